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
} PlFreedom;

typedef enum
{
  PL_FREE,
  PL_CLAMPED,
  PL_SUPPORTED_HARD,
  PL_SUPPORTED_SOFT,
  PL_GUIDED,
} PlSupport;

const PlWord *pl_support_word (int support);
gboolean pl_support_holds (int support, PlFreedom freedom);

/* The solution continues smoothly across a hard support or a guide, as its own mirror image. */
gboolean pl_support_is_mirror (int support);

/* Typical values at room temperature, as they would stand in a file. */
typedef struct
{
  PlWord word;
  const char *young, *poisson, *density;
} PlNamedMaterial;

/* The keys of [material] that a name stands for; NULL-terminated. */
extern const char *const pl_material_constants[];

const PlNamedMaterial *pl_material_get (int index);
const PlWord *pl_material_word (int index);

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
  PL_ON_SPOT,
  PL_ON_EDGE,
} PlLoadPlace;

typedef struct
{
  PlWord word;
  PlDimension dimension; /* of its value */
  PlLoadPlace place;
  PlFreedom freedom; /* what it does work on */
  gboolean drives;   /* it gives that a velocity, and not a force */
} PlLoadKind;

const PlLoadKind *pl_load_kind_get (int type);
const PlWord *pl_load_kind_word (int type);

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

const PlWord *pl_watch_word (int watch);
const PlWord *pl_accuracy_word (int accuracy);
const PlWord *pl_scheme_word (int scheme);
const PlWord *pl_form_word (int form);
const PlWord *pl_integrator_word (int integrator);
