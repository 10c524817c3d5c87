#include "model/file/keys.h"

#include "model/devices.h"
#include "model/file/view-settings.h"

#include <glib/gi18n.h>
#include <string.h>

#define PLATE(member) offsetof (PlPlate, member)
#define VIEW(member) offsetof (PlViewSettings, member)
#define LOAD(member) offsetof (PlLoad, member)
#define HOLE(member) offsetof (PlHole, member)
#define REGION(member) offsetof (PlRegion, member)
#define LOCAL(member) offsetof (PlLocalSupport, member)
#define MASS(member) offsetof (PlMass, member)
#define DEVICE(member) offsetof (PlDevice, member)
#define DAMPER(member) offsetof (PlDamper, member)
#define PROBE(member) offsetof (PlProbe, member)

#define TEXT(type_, offset_, default_text_)                                                                  \
  .type = (type_), .offset = (offset_), .default_text = (default_text_)
#define CHOICE(offset, default_text, list) TEXT (PL_KEY_CHOICE, offset, default_text), .choices = (list)
#define INTEGER(offset, default_text, max_)                                                                  \
  TEXT (PL_KEY_INTEGER, offset, default_text), .min = 1, .max = (max_)
#define QUANTITY(offset, default_text, dimension_, min_, max_)                                               \
  TEXT (PL_KEY_QUANTITY, offset, default_text), .dimension = (dimension_), .min = (min_), .max = (max_)
#define SIZE(offset, default_text) QUANTITY (offset, default_text, PL_LENGTH, 1e-9, 1e4)
#define COORDINATE(offset) QUANTITY (offset, NULL, PL_LENGTH, -1e4, 1e4)
#define SPOT(offset) QUANTITY (offset, "auto", PL_LENGTH, 0, 1e4)
#define SPRING(offset, dimension) QUANTITY (offset, "rigid", dimension, 1e-40, 1e30)
#define DURATION(offset) QUANTITY (offset, "auto", PL_TIME, 1e-18, 1e9)
#define SUPPORT CHOICE (offsetof (PlSupport, type), "free", pl_support_keyword)

#define ANGLE(offset, default_text) QUANTITY (offset, default_text, PL_ANGLE, -20 * G_PI, 20 * G_PI)

/* [material] and [core] have these keys in common. Each fills the member of the plate that has its name. */
#define IN(section, member) (PLATE (section) + offsetof (PlMaterial, member))
#define MODULUS(section, member) QUANTITY (IN (section, member), NULL, PL_PRESSURE, 1e-3, 1e15)
#define MATERIAL(section, default_name, default_angle)                                                       \
  { #section, { "name", N_ ("Material") }, CHOICE (IN (section, name), default_name, pl_material_keyword) }, \
      { #section, { "young", N_ ("Young’s modulus") }, MODULUS (section, young) },                           \
      { #section,                                                                                            \
        { "poisson", N_ ("Poisson’s ratio") },                                                               \
        QUANTITY (IN (section, poisson), NULL, PL_NUMBER, -0.999, 0.5) },                                    \
      { #section, { "young-1", N_ ("Modulus E1") }, MODULUS (section, young_1) },                            \
      { #section, { "young-2", N_ ("Modulus E2") }, MODULUS (section, young_2) },                            \
      { #section, { "shear-12", N_ ("Shear G12") }, MODULUS (section, shear_12) },                           \
      { #section, { "shear-13", N_ ("Shear G13") }, MODULUS (section, shear_13) },                           \
      { #section, { "shear-23", N_ ("Shear G23") }, MODULUS (section, shear_23) },                           \
      { #section,                                                                                            \
        { "poisson-12", N_ ("Poisson’s ν12") },                                                              \
        QUANTITY (IN (section, poisson_12), NULL, PL_NUMBER, -1e3, 1e3) },                                   \
      { #section,                                                                                            \
        { "density", N_ ("Density") },                                                                       \
        QUANTITY (IN (section, density), NULL, PL_DENSITY, 1e-6, 1e9) },                                     \
      { #section, { "angle", N_ ("Grain angle") }, ANGLE (IN (section, angle), default_angle) },             \
  {                                                                                                          \
#section, { "layup", N_("Lay-up") }, TEXT(PL_KEY_TEXT, IN(section, layup), "")                           \
  }

#define SWITCH(member) CHOICE (VIEW (member), "auto", pl_switch_keyword)

static const PlKey keys[] = {
  { "plate", { "format", N_ ("Format") }, INTEGER (PLATE (format), "1", G_MAXINT) },
  { "plate", { "title", N_ ("Title") }, TEXT (PL_KEY_TEXT, PLATE (title), ""), .is_description = TRUE },
  { "plate", { "notes", N_ ("Notes") }, TEXT (PL_KEY_TEXT, PLATE (notes), ""), .is_description = TRUE },
  { "plate", { "shape", N_ ("Shape") }, CHOICE (PLATE (shape), "rectangle", pl_shape_keyword) },
  { "plate", { "length", N_ ("Length") }, SIZE (PLATE (sizes.length), NULL) },
  { "plate", { "width", N_ ("Width") }, SIZE (PLATE (sizes.width), NULL) },
  { "plate", { "height", N_ ("Height") }, SIZE (PLATE (sizes.height), NULL) },
  { "plate", { "radius", N_ ("Radius") }, SIZE (PLATE (sizes.radius), NULL) },
  { "plate", { "inner-radius", N_ ("Inner radius") }, SIZE (PLATE (sizes.inner_radius), NULL) },
  { "plate", { "path", N_ ("Path") }, TEXT (PL_KEY_TEXT, PLATE (path_data), NULL) },
  { "plate", { "thickness", N_ ("Thickness") }, SIZE (PLATE (thickness), NULL) },
  { "plate",
    { "unit", N_ ("Unit of paths") },
    TEXT (PL_KEY_TEXT, PLATE (unit_name), "m"),
    .is_description = TRUE },

  MATERIAL (material, "aluminium", "0 deg"),
  { "material",
    { "shear-factor", N_ ("Shear factor") },
    QUANTITY (PLATE (material.shear_factor), "auto", PL_NUMBER, 1e-6, 100) },

  { "core", { "thickness", N_ ("Core thickness") }, SIZE (PLATE (core_thickness), NULL) },
  MATERIAL (core, "foam", "same"),

  { "edges",
    { "all", N_ ("All edges") },
    CHOICE (PLATE (all_edges), "free", pl_support_keyword),
    .is_description = TRUE },
  { "edges", { "left", N_ ("Left") }, SUPPORT },
  { "edges", { "bottom", N_ ("Bottom") }, SUPPORT },
  { "edges", { "right", N_ ("Right") }, SUPPORT },
  { "edges", { "top", N_ ("Top") }, SUPPORT },
  { "edges", { "outer", N_ ("Outer") }, SUPPORT },
  { "edges", { "inner", N_ ("Inner") }, SUPPORT },

  { "mesh", { "scheme", N_ ("Scheme") }, CHOICE (PLATE (scheme), "spectral", pl_scheme_keyword) },
  { "mesh", { "form", N_ ("Weak form") }, CHOICE (PLATE (form), "force", pl_form_keyword) },
  { "mesh", { "accuracy", N_ ("Accuracy") }, CHOICE (PLATE (accuracy), "normal", pl_accuracy_keyword) },
  { "mesh", { "order", N_ ("Order") }, INTEGER (PLATE (order), "auto", 12) },
  { "mesh", { "divisions", N_ ("Divisions") }, INTEGER (PLATE (divisions), "auto", 400) },

  { "time",
    { "integrator", N_ ("Integrator") },
    CHOICE (PLATE (integrator), "verlet", pl_integrator_keyword) },
  { "time", { "basis", N_ ("Basis") }, CHOICE (PLATE (basis), "auto", pl_basis_keyword) },
  { "time", { "step", N_ ("Time step") }, DURATION (PLATE (step)) },
  { "time", { "end", N_ ("Duration") }, DURATION (PLATE (end)) },
  { "time", { "samples", N_ ("Samples") }, INTEGER (PLATE (samples), "1000", 1e6) },

  { "initial", { "mode", N_ ("Mode") }, INTEGER (PLATE (initial_mode), "none", PL_MAX_MODES) },
  { "initial",
    { "amplitude", N_ ("Amplitude") },
    QUANTITY (PLATE (amplitude), "auto", PL_LENGTH, -1e4, 1e4) },
  { "initial", { "watch", N_ ("Watch") }, CHOICE (PLATE (watch), "fundamental", pl_watch_keyword) },
  { "initial",
    { "displacement", N_ ("Deflection") },
    TEXT (PL_KEY_PROFILE, PLATE (displacement), "0"),
    .dimension = PL_LENGTH },
  { "initial",
    { "velocity", N_ ("Velocity") },
    TEXT (PL_KEY_PROFILE, PLATE (velocity), "0"),
    .dimension = PL_VELOCITY },

  { "damping", { "ratio", N_ ("Damping ratio") }, QUANTITY (PLATE (damping_ratio), "0", PL_NUMBER, 0, 10) },
  { "damping", { "viscous", N_ ("Viscous α") }, QUANTITY (PLATE (viscous), "0", PL_RATE, 0, 1e18) },
  { "damping",
    { "rayleigh-beta", N_ ("Rayleigh β") },
    QUANTITY (PLATE (rayleigh_beta), "0", PL_TIME, 0, 1e9) },

  { "lqr", { "modes", N_ ("Modes in the design") }, INTEGER (PLATE (lqr_modes), "6", PL_MAX_LQR_MODES) },
  { "lqr",
    { "cost", N_ ("Cost of force") },
    QUANTITY (PLATE (lqr_cost), "auto", PL_COMPLIANCE, 1e-30, 1e30) },

  { "measured",
    { "frequencies", N_ ("Measured frequencies") },
    TEXT (PL_KEY_TEXT, PLATE (measured_frequencies), ""),
    .is_description = TRUE },
  { "measured",
    { "modes", N_ ("Paired modes") },
    TEXT (PL_KEY_TEXT, PLATE (measured_modes), ""),
    .is_description = TRUE },
  { "measured",
    { "vary", N_ ("Constants to fit") },
    TEXT (PL_KEY_TEXT, PLATE (varied_keys), ""),
    .is_description = TRUE },

  { "view", { .name = "page" }, CHOICE (VIEW (page), "auto", pl_page_keyword) },
  { "view", { .name = "mode" }, INTEGER (VIEW (mode), "auto", PL_MAX_MODES) },
  { "view", { "frequency", N_ ("Drive at") }, QUANTITY (VIEW (frequency), "auto", PL_FREQUENCY, 1e-9, 1e15) },
  { "view", { .name = "plot-from" }, QUANTITY (VIEW (limits[0]), "auto", PL_FREQUENCY, 1e-9, 1e15) },
  { "view", { .name = "plot-to" }, QUANTITY (VIEW (limits[1]), "auto", PL_FREQUENCY, 1e-9, 1e15) },
  { "view", { "colour", N_ ("Colour") }, CHOICE (VIEW (quantity), "w", pl_field_keyword) },
  { "view", { .name = "panel" }, CHOICE (VIEW (panel), "none", pl_panel_keyword) },
  { "view", { .name = "contours" }, SWITCH (contours) },
  { "view", { .name = "nodal-lines" }, SWITCH (nodal_lines) },
  { "view", { .name = "sand" }, SWITCH (sand) },
  { "view", { .name = "energy-bars" }, SWITCH (bars) },
  { "view", { .name = "balance" }, SWITCH (balance) },
  { "view", { .name = "mesh" }, SWITCH (mesh) },
  { "view", { .name = "energy-flow" }, SWITCH (energy_flow) },
  { "view", { .name = "sweep-modes" }, CHOICE (VIEW (sweep_modes), "all", pl_sweep_modes_keyword) },
  { "view", { .name = "speed" }, QUANTITY (VIEW (speed), "auto", PL_NUMBER, PL_MIN_SPEED, PL_MAX_SPEED) },
  { "view", { .name = "top" }, SWITCH (top) },
  { "view", { .name = "turn" }, QUANTITY (VIEW (turn), "0", PL_NUMBER, -360, 360) },
  { "view", { .name = "tilt" }, QUANTITY (VIEW (tilt), "0", PL_NUMBER, -180, 180) },
  { "view", { .name = "zoom" }, QUANTITY (VIEW (zoom), "auto", PL_NUMBER, PL_MIN_ZOOM, PL_MAX_ZOOM) },

  { "hole", { "x", N_ ("Position x") }, COORDINATE (HOLE (centre.x)) },
  { "hole", { "y", N_ ("Position y") }, COORDINATE (HOLE (centre.y)) },
  { "hole", { "radius", N_ ("Radius") }, SIZE (HOLE (radius), NULL) },
  { "hole", { "path", N_ ("Path") }, TEXT (PL_KEY_TEXT, HOLE (path_data), NULL) },
  { "hole", { "support", N_ ("Support") }, CHOICE (HOLE (support), "free", pl_support_keyword) },

  { "region", { "x", N_ ("Position x") }, COORDINATE (REGION (centre.x)) },
  { "region", { "y", N_ ("Position y") }, COORDINATE (REGION (centre.y)) },
  { "region", { "radius", N_ ("Radius") }, SIZE (REGION (radius), NULL) },
  { "region", { "path", N_ ("Path") }, TEXT (PL_KEY_TEXT, REGION (path_data), NULL) },
  { "region", { "thickness", N_ ("Thickness") }, SIZE (REGION (thickness), "same") },
  { "region", { "material", N_ ("Material") }, CHOICE (REGION (choice), "same", pl_region_material_keyword) },
  { "region", { "angle", N_ ("Grain angle") }, ANGLE (REGION (angle), "same") },

  { "support", { "type", N_ ("Type") }, CHOICE (LOCAL (type), "simply-supported", pl_support_keyword) },
  { "support", { "edge", N_ ("Edge") }, TEXT (PL_KEY_EDGE, LOCAL (edge), NULL) },
  { "support", { "from", N_ ("From") }, TEXT (PL_KEY_TEXT, LOCAL (from), "0%") },
  { "support", { "to", N_ ("To") }, TEXT (PL_KEY_TEXT, LOCAL (to), "100%") },
  { "support", { "x", N_ ("Position x") }, COORDINATE (LOCAL (point.x)) },
  { "support", { "y", N_ ("Position y") }, COORDINATE (LOCAL (point.y)) },
  { "support", { "radius", N_ ("Spot radius") }, SPOT (LOCAL (radius)) },
  { "support", { "path", N_ ("Path") }, TEXT (PL_KEY_TEXT, LOCAL (path_data), NULL) },
  { "support", { "stiffness", N_ ("Stiffness") }, SPRING (LOCAL (stiffness), PL_STIFFNESS) },
  { "support",
    { "rotation-stiffness", N_ ("Rotation stiffness") },
    SPRING (LOCAL (rotation_stiffness), PL_ROTATION_STIFFNESS) },

  { "mass", { "mass", N_ ("Mass") }, QUANTITY (MASS (mass), NULL, PL_MASS, 0, 1e15) },
  { "mass", { "x", N_ ("Position x") }, COORDINATE (MASS (point.x)) },
  { "mass", { "y", N_ ("Position y") }, COORDINATE (MASS (point.y)) },
  { "mass", { "radius", N_ ("Spot radius") }, SPOT (MASS (radius)) },

  { "absorber", { "mass", N_ ("Mass") }, QUANTITY (DEVICE (mass), NULL, PL_MASS, 1e-30, 1e15) },
  { "absorber",
    { "frequency", N_ ("Frequency") },
    QUANTITY (DEVICE (frequency), "auto", PL_FREQUENCY, 1e-9, 1e15) },
  { "absorber", { "ratio", N_ ("Damping ratio") }, QUANTITY (DEVICE (ratio), "auto", PL_NUMBER, 0, 1e3) },
  { "absorber", { "mode", N_ ("Tuned to mode") }, INTEGER (DEVICE (mode), "auto", PL_MAX_MODES) },
  { "absorber", { "x", N_ ("Position x") }, COORDINATE (DEVICE (point.x)) },
  { "absorber", { "y", N_ ("Position y") }, COORDINATE (DEVICE (point.y)) },
  { "absorber", { "radius", N_ ("Spot radius") }, SPOT (DEVICE (radius)) },

  { "load", { "type", N_ ("Type") }, CHOICE (LOAD (type), NULL, pl_load_kind_keyword) },
  { "load", { "edge", N_ ("Edge") }, TEXT (PL_KEY_EDGE, LOAD (edge), NULL) },
  { "load", { "value", N_ ("Value") }, TEXT (PL_KEY_LOAD, LOAD (value), NULL), .min = -1e18, .max = 1e18 },
  { "load", { "x", N_ ("Position x") }, COORDINATE (LOAD (point.x)) },
  { "load", { "y", N_ ("Position y") }, COORDINATE (LOAD (point.y)) },
  { "load", { "radius", N_ ("Spot radius") }, SPOT (LOAD (radius)) },
  { "load", { "path", N_ ("Path") }, TEXT (PL_KEY_TEXT, LOAD (path_data), NULL) },
  { "load", { "profile", N_ ("Profile") }, TEXT (PL_KEY_PROFILE, LOAD (profile), "1") },
  { "load", { "signal", N_ ("Signal") }, TEXT (PL_KEY_SIGNAL, LOAD (signal), "1") },
  { "load", { "analysis", N_ ("Acts in") }, CHOICE (LOAD (analysis), "all", pl_load_analysis_keyword) },

  { "damper", { "edge", N_ ("Edge") }, TEXT (PL_KEY_EDGE, DAMPER (edge), NULL) },
  { "damper", { "gain", N_ ("Gain") }, QUANTITY (DAMPER (gain), NULL, PL_LINE_DAMPING, 0, 1e30) },

  { "probe", { "x", N_ ("Position x") }, COORDINATE (PROBE (point.x)) },
  { "probe", { "y", N_ ("Position y") }, COORDINATE (PROBE (point.y)) },

  { "actuator", { "law", N_ ("Control law") }, CHOICE (DEVICE (law), "velocity", pl_law_keyword) },
  { "actuator", { "gain", N_ ("Gain") }, QUANTITY (DEVICE (gain), NULL, PL_DAMPING, -1e30, 1e30) },
  { "actuator", { "sensor", N_ ("Sensor") }, TEXT (PL_KEY_SENSOR, DEVICE (sensor), "collocated") },
  { "actuator", { "x", N_ ("Position x") }, COORDINATE (DEVICE (point.x)) },
  { "actuator", { "y", N_ ("Position y") }, COORDINATE (DEVICE (point.y)) },
  { "actuator", { "radius", N_ ("Spot radius") }, SPOT (DEVICE (radius)) },
};

const PlKey *
pl_key_get (int index)
{
  return index < (int) G_N_ELEMENTS (keys) ? &keys[index] : NULL;
}

const PlKey *
pl_key_get_numbered_edge (int number)
{
  static struct
  {
    PlKey key;
    char name[8];
  } numbered[PL_MAX_CURVES];
  static gsize is_filled;

  if (g_once_init_enter (&is_filled))
    {
      for (int k = 0; k < PL_MAX_CURVES; k++)
        {
          g_snprintf (numbered[k].name, sizeof numbered[k].name, "%d", k + 1);
          numbered[k].key = (PlKey){ "edges", { numbered[k].name, numbered[k].name }, SUPPORT };
        }
      g_once_init_leave (&is_filled, TRUE);
    }
  return &numbered[number - 1].key;
}

const PlKey *
pl_key_find (const char *id, const char *name)
{
  g_autofree char *kind = g_strndup (id, strcspn (id, " "));
  guint64 number;

  if (g_str_equal (kind, "edges") && *name != '0'
      && g_ascii_string_to_unsigned (name, 10, 1, PL_MAX_CURVES, &number, NULL))
    return pl_key_get_numbered_edge ((int) number);
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (g_str_equal (keys[i].section, kind) && g_str_equal (keys[i].keyword.name, name))
      return &keys[i];
  return NULL;
}

static gboolean
is_support (const PlKey *key)
{
  return g_str_equal (key->section, "edges") && !key->is_description;
}

static gboolean
is_size (const PlKey *key)
{
  for (int i = 0; pl_shape_keyword (i) != NULL; i++)
    if (g_str_equal (key->section, "plate") && g_strv_contains (pl_shape_get (i)->sizes, key->keyword.name))
      return TRUE;
  return FALSE;
}

/* A pressure has the keys of a path or of a disc only if it gives them. Both at once are refused later. */
static gboolean
applies_to_load (const PlKey *key, const PlPlate *plate, const PlLoad *load)
{
  PlLoadPlace place = pl_load_kind_get (load->type)->place;
  gboolean has_path = pl_document_get (plate->document, load->id, "path") != NULL;

  if (key->type == PL_KEY_EDGE)
    return place == PL_ON_EDGE;
  if (key->offset == LOAD (path_data))
    return place == PL_ON_LINE ? has_path || pl_shape_get (plate->shape) != &pl_shape_beam
                               : has_path && load->type == PL_LOAD_PRESSURE;
  if (key->dimension != PL_LENGTH || place == PL_AT_POINT)
    return TRUE;
  return load->type == PL_LOAD_PRESSURE
         && (has_path ? pl_document_get (plate->document, load->id, key->keyword.name) != NULL
                      : pl_plate_gives_disc (plate, load));
}

static gboolean
applies_to_support (const PlKey *key, const PlLocalSupport *support)
{
  if (key->type == PL_KEY_EDGE || key->offset == LOCAL (from) || key->offset == LOCAL (to))
    return support->place == PL_SUPPORT_ON_EDGE;
  if (key->offset == LOCAL (path_data))
    return support->place == PL_SUPPORT_WALL;
  return key->dimension != PL_LENGTH || support->place == PL_SUPPORT_POST;
}

/* A hole or a region is a path if it gives one, and else a disc. */
static gboolean
applies_to_loop (const PlKey *key, const PlPlate *plate, const char *id)
{
  gboolean has_path = pl_document_get (plate->document, id, "path") != NULL;

  if (g_strv_contains ((const char *const[]){ "x", "y", "radius", NULL }, key->keyword.name))
    return !has_path;
  return has_path || key->type != PL_KEY_TEXT;
}

static gboolean
applies_to_material (const PlKey *key, const PlPlate *plate)
{
  int constant = pl_material_find_constant (key->keyword.name);

  if (g_str_equal (key->section, "core") && pl_document_find (plate->document, "core") == NULL)
    return FALSE;
  return constant < 0 || pl_constant_applies (constant, pl_plate_states_orthotropy (plate, key->section));
}

gboolean
pl_key_applies (const PlKey *self, const PlPlate *plate, gconstpointer record)
{
  const PlShape *shape = pl_shape_get (plate->shape);

  if (is_support (self))
    return (guint) pl_plate_find_edge (plate, self->keyword.name) < (guint) plate->n_shape_edges;
  if (is_size (self))
    return g_strv_contains (shape->sizes, self->keyword.name);
  if (g_str_equal (self->section, "plate"))
    return self->offset != PLATE (path_data) || shape == &pl_shape_outline;
  if (record != NULL && g_str_equal (self->section, "support"))
    return applies_to_support (self, record);
  if (record != NULL && g_str_equal (self->section, "hole"))
    return applies_to_loop (self, plate, ((const PlHole *) record)->id);
  if (record != NULL && g_str_equal (self->section, "region"))
    return applies_to_loop (self, plate, ((const PlRegion *) record)->id);
  if (record != NULL && g_str_equal (self->section, "actuator"))
    return ((const PlDevice *) record)->law != PL_LAW_LQR
           || (self->offset != DEVICE (gain) && self->type != PL_KEY_SENSOR);
  if (pl_plate_get_material (plate, self->section) != NULL)
    return applies_to_material (self, plate);
  return record == NULL || !g_str_equal (self->section, "load") || applies_to_load (self, plate, record);
}

PlDimension
pl_key_get_dimension (const PlKey *self, gconstpointer record)
{
  if (record != NULL && self->type == PL_KEY_LOAD)
    return pl_load_kind_get (((const PlLoad *) record)->type)->dimension;
  if (record != NULL && self->dimension == PL_DAMPING)
    return ((const PlDevice *) record)->law == PL_LAW_POSITION ? PL_STIFFNESS : PL_DAMPING;
  if (record != NULL && (self->dimension == PL_STIFFNESS || self->dimension == PL_ROTATION_STIFFNESS)
      && ((const PlLocalSupport *) record)->place != PL_SUPPORT_POST)
    return self->dimension == PL_STIFFNESS ? PL_LINE_STIFFNESS : PL_LINE_ROTATION_STIFFNESS;
  return self->dimension;
}

const char *
pl_key_get_text (const PlKey *self, const PlPlate *plate, const char *id)
{
  const char *given = pl_document_get (plate->document, id, self->keyword.name);
  const PlMaterial *material = pl_plate_get_material (plate, self->section);
  int constant = pl_material_find_constant (self->keyword.name);

  if (given != NULL)
    return given;
  if (is_support (self))
    {
      const char *all = pl_document_get (plate->document, id, "all");

      return all != NULL ? all : pl_key_find (id, "all")->default_text;
    }
  if (g_str_equal (self->keyword.name, "y"))
    return pl_shape_get (plate->shape)->default_y;
  if (material == NULL || constant < 0)
    return self->default_text;

  const PlNamedMaterial *named = pl_material_get (material->name);

  /* An isotropic name gives an orthotropic material its density alone, and only if the file has that name. */
  if (!pl_named_material_is_orthotropic (named) && pl_plate_states_orthotropy (plate, id)
      && pl_document_get (plate->document, id, "name") == NULL)
    return NULL;
  return named->constants[constant].text;
}

const PlKeyword *
pl_key_get_choice (const PlKey *self, const PlPlate *plate, int index)
{
  if (self->type == PL_KEY_CHOICE)
    return self->choices (index);
  if (self->type == PL_KEY_SENSOR)
    return pl_plate_get_sensor_choice (plate, index);
  return index < plate->n_edges ? pl_plate_get_edge (plate, index) : NULL;
}

gpointer
pl_key_locate (const PlKey *self, const PlPlate *plate, gconstpointer record)
{
  /* The plate has a support for each of its edges, in the order of their tags. */
  if (is_support (self))
    record = &plate->supports[pl_plate_find_edge (plate, self->keyword.name)];
  return (char *) record + self->offset;
}

gboolean
pl_key_replaces (const PlKey *self, const char *name)
{
  const PlKey *other = self != NULL ? pl_key_find (self->section, name) : NULL;

  if (other == NULL)
    return FALSE;
  if (self->choices == pl_material_keyword)
    return g_strv_contains (pl_material_constants, name);
  return is_support (other) && !is_support (self);
}

PlEntry *
pl_document_replace (PlDocument *self, const char *id, const char *name, const char *value)
{
  PlEntry *entry = pl_document_set (self, id, name, value);
  const PlKey *key = entry != NULL ? pl_key_find (id, entry->key) : NULL;

  GPtrArray *entries = key != NULL ? pl_document_find (self, id)->entries : NULL;

  for (guint i = key != NULL ? entries->len : 0; i > 0; i--)
    if (pl_key_replaces (key, ((PlEntry *) entries->pdata[i - 1])->key))
      g_ptr_array_remove_index (entries, i - 1);
  return entry;
}

gboolean
pl_key_has_same_value (const PlKey *self, gconstpointer a, gconstpointer b)
{
  switch (self->type)
    {
    case PL_KEY_TEXT:
    case PL_KEY_PROFILE:
    case PL_KEY_SIGNAL:
      return g_strcmp0 (*(const char *const *) a, *(const char *const *) b) == 0;
    case PL_KEY_CHOICE:
    case PL_KEY_EDGE:
    case PL_KEY_SENSOR:
    case PL_KEY_INTEGER:
      return *(const int *) a == *(const int *) b;
    case PL_KEY_QUANTITY:
    case PL_KEY_LOAD:
      return *(const double *) a == *(const double *) b;
    }
  return FALSE;
}
