#include "model/kinds.h"

#include <glib/gi18n.h>

#define WORD_AT(table, index)                                                                                \
  ((index) < (int) G_N_ELEMENTS (table) ? (const PlKeyword *) &(table)[index] : NULL)

static const struct
{
  PlKeyword word;
  unsigned held;
} supports[] = {
  [PL_FREE] = { { "free", N_ ("Free") }, 0 },
  [PL_CLAMPED] = { { "clamped", N_ ("Clamped") }, PL_DEFLECTION | PL_NORMAL_ROTATION | PL_TANGENT_ROTATION },
  [PL_SUPPORTED_HARD] = { { "simply-supported", N_ ("Simply supported") },
                          PL_DEFLECTION | PL_TANGENT_ROTATION },
  [PL_SUPPORTED_SOFT] = { { "simply-supported-soft", N_ ("Simply supported, soft") }, PL_DEFLECTION },
  [PL_GUIDED] = { { "guided", N_ ("Guided") }, PL_NORMAL_ROTATION },
};

static const PlNamedMaterial materials[] = {
  { { "aluminium", N_ ("Aluminium") }, "70 GPa", "0.33", "2700 kg/m³" },
  { { "steel", N_ ("Steel") }, "200 GPa", "0.3", "7850 kg/m³" },
  { { "brass", N_ ("Brass") }, "100 GPa", "0.34", "8500 kg/m³" },
  { { "copper", N_ ("Copper") }, "120 GPa", "0.34", "8960 kg/m³" },
  { { "titanium", N_ ("Titanium") }, "110 GPa", "0.34", "4500 kg/m³" },
  { { "glass", N_ ("Glass") }, "70 GPa", "0.22", "2500 kg/m³" },
  { { "concrete", N_ ("Concrete") }, "30 GPa", "0.2", "2400 kg/m³" },
  { { "acrylic", N_ ("Acrylic") }, "3.2 GPa", "0.37", "1190 kg/m³" },
  { { "polysilicon", N_ ("Polysilicon") }, "160 GPa", "0.22", "2330 kg/m³" },
};

const char *const pl_material_constants[] = { "young", "poisson", "density", NULL };

static const PlLoadKind loads[] = {
  [PL_LOAD_GRAVITY] = { { "gravity", N_ ("Gravity") }, PL_ACCELERATION, PL_ON_FACE, PL_DEFLECTION, FALSE },
  [PL_LOAD_PRESSURE] = { { "pressure", N_ ("Pressure") }, PL_PRESSURE, PL_ON_FACE, PL_DEFLECTION, FALSE },
  [PL_LOAD_POINT] = { { "point", N_ ("Point force") }, PL_FORCE, PL_AT_POINT, PL_DEFLECTION, FALSE },
  [PL_LOAD_EDGE_SHEAR] = { { "edge-shear", N_ ("Edge shear") },
                           PL_LINE_FORCE,
                           PL_ON_EDGE,
                           PL_DEFLECTION,
                           FALSE },
  [PL_LOAD_EDGE_MOMENT] = { { "edge-moment", N_ ("Edge moment") },
                            PL_LINE_MOMENT,
                            PL_ON_EDGE,
                            PL_NORMAL_ROTATION,
                            FALSE },
  [PL_LOAD_EDGE_TWIST] = { { "edge-twist", N_ ("Edge twist") },
                           PL_LINE_MOMENT,
                           PL_ON_EDGE,
                           PL_TANGENT_ROTATION,
                           FALSE },
  [PL_LOAD_EDGE_VELOCITY] = { { "edge-velocity", N_ ("Edge velocity") },
                              PL_VELOCITY,
                              PL_ON_EDGE,
                              PL_DEFLECTION,
                              TRUE },
  [PL_LOAD_EDGE_ROTATION] = { { "edge-rotation", N_ ("Edge rotation") },
                              PL_ANGULAR_VELOCITY,
                              PL_ON_EDGE,
                              PL_NORMAL_ROTATION,
                              TRUE },
};

static const PlKeyword accuracies[] = {
  [PL_ACCURACY_NORMAL] = { "normal", N_ ("Normal") },
  [PL_ACCURACY_DRAFT] = { "draft", N_ ("Draft") },
  [PL_ACCURACY_FINE] = { "fine", N_ ("Fine") },
};

static const PlKeyword watches[] = {
  [PL_WATCH_FUNDAMENTAL] = { "fundamental", N_ ("The fundamental") },
  [PL_WATCH_INITIAL] = { "this-mode", N_ ("This mode") },
};

static const PlKeyword schemes[] = {
  [PL_SCHEME_SPECTRAL] = { "spectral", N_ ("Spectral") },
  [PL_SCHEME_LAGRANGE] = { "lagrange", N_ ("Lagrange (the paper’s)") },
};
static const PlKeyword forms[] = {
  [PL_FORM_FORCE] = { "force", N_ ("Force") },
  [PL_FORM_VELOCITY] = { "velocity", N_ ("Velocity") },
};
static const PlKeyword integrators[] = {
  [PL_VERLET] = { "verlet", N_ ("Störmer–Verlet") },
  [PL_MIDPOINT] = { "midpoint", N_ ("Implicit midpoint") },
  [PL_RK4] = { "rk4", N_ ("Runge–Kutta 4") },
  [PL_EULER] = { "euler", N_ ("Explicit Euler") },
};

const PlKeyword *
pl_support_keyword (int support)
{
  return WORD_AT (supports, support);
}

gboolean
pl_support_constrains (int support, PlDof freedom)
{
  return (supports[support].held & freedom) != 0;
}

gboolean
pl_support_is_symmetry_line (int support)
{
  return support == PL_SUPPORTED_HARD || support == PL_GUIDED;
}

const PlNamedMaterial *
pl_material_get (int index)
{
  return &materials[index];
}

const PlKeyword *
pl_material_keyword (int index)
{
  return WORD_AT (materials, index);
}

const PlLoadKind *
pl_load_kind_get (int type)
{
  return &loads[type];
}

const PlKeyword *
pl_load_kind_keyword (int type)
{
  return WORD_AT (loads, type);
}

const PlKeyword *
pl_watch_keyword (int watch)
{
  return WORD_AT (watches, watch);
}

const PlKeyword *
pl_accuracy_keyword (int accuracy)
{
  return WORD_AT (accuracies, accuracy);
}

const PlKeyword *
pl_scheme_keyword (int scheme)
{
  return WORD_AT (schemes, scheme);
}

const PlKeyword *
pl_form_keyword (int form)
{
  return WORD_AT (forms, form);
}

const PlKeyword *
pl_integrator_keyword (int integrator)
{
  return WORD_AT (integrators, integrator);
}
