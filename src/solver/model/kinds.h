/* The tables of supports, materials and loads, which the parser, the solver and the window all read. */
#pragma once

#include "model/keywords.h"
#include "model/units.h"

/* What can move at an edge: the deflection, and the rotations θ·n and θ·s. */
typedef enum
{
  PL_DEFLECTION = 1 << 0,
  PL_NORMAL_ROTATION = 1 << 1,
  PL_TANGENT_ROTATION = 1 << 2,
} PlDof;

typedef enum
{
  PL_FREE,
  PL_CLAMPED,
  PL_SUPPORTED_HARD,
  PL_SUPPORTED_SOFT,
  PL_GUIDED,
} PlSupportType;

const PlKeyword *pl_support_keyword (int support);
gboolean pl_support_constrains (int support, PlDof freedom);

/* The solution continues smoothly across a hard support or a guide, as its own mirror image. */
gboolean pl_support_is_symmetry_line (int support);

/* Typical values at room temperature, as they would stand in a file. */
typedef struct
{
  PlKeyword word;
  const char *young, *poisson, *density;
} PlNamedMaterial;

/* The keys of [material] that a name stands for; NULL-terminated. */
extern const char *const pl_material_constants[];

const PlNamedMaterial *pl_material_get (int index);
const PlKeyword *pl_material_keyword (int index);

typedef enum
{
  PL_LOAD_GRAVITY,
  PL_LOAD_PRESSURE,
  PL_LOAD_POINT,
  PL_LOAD_EDGE_SHEAR,
  PL_LOAD_EDGE_MOMENT,
  PL_LOAD_EDGE_TWIST,
  PL_LOAD_EDGE_VELOCITY,
  PL_LOAD_EDGE_ROTATION,
} PlLoadType;

typedef enum
{
  PL_ON_FACE,
  PL_AT_POINT,
  PL_ON_EDGE,
} PlLoadPlace;

typedef struct
{
  PlKeyword word;
  PlDimension dimension; /* of its value */
  PlLoadPlace place;
  PlDof freedom;   /* what it does work on */
  gboolean drives; /* it gives that a velocity, and not a force */
} PlLoadKind;

const PlLoadKind *pl_load_kind_get (int type);
const PlKeyword *pl_load_kind_keyword (int type);

typedef enum
{
  PL_ACCURACY_NORMAL,
  PL_ACCURACY_DRAFT,
  PL_ACCURACY_FINE,
} PlAccuracy;

typedef enum
{
  PL_SCHEME_SPECTRAL,
  PL_SCHEME_LAGRANGE,
} PlScheme;

typedef enum
{
  PL_FORM_FORCE,
  PL_FORM_VELOCITY,
} PlWeakForm;

#define PL_MAX_LAGRANGE_ORDER 2
#define PL_MAX_VELOCITY_ORDER 11

/* The mode that sets a run's automatic end and places its automatic probe. */
typedef enum
{
  PL_WATCH_FUNDAMENTAL,
  PL_WATCH_INITIAL,
} PlWatch;

typedef enum
{
  PL_VERLET,
  PL_MIDPOINT,
  PL_RK4,
  PL_EULER,
} PlIntegratorKind;

const PlKeyword *pl_watch_keyword (int watch);
const PlKeyword *pl_accuracy_keyword (int accuracy);
const PlKeyword *pl_scheme_keyword (int scheme);
const PlKeyword *pl_form_keyword (int form);
const PlKeyword *pl_integrator_keyword (int integrator);
