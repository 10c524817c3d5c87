/* The types of load: where each acts, and what it does work on. */
#pragma once

#include "model/supports.h"
#include "model/units.h"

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
  PL_LOAD_LINE,
} PlLoadType;

typedef enum
{
  PL_ON_FACE,
  PL_AT_POINT,
  PL_ON_EDGE,
  PL_ON_LINE,
} PlLoadPlace;

/* The analyses that a load acts in. */
typedef enum
{
  PL_ANALYSIS_ALL,
  PL_ANALYSIS_RUN, /* as a strike does: the statics and the frequency response leave it out */
} PlLoadAnalysis;

typedef struct
{
  PlKeyword keyword;
  PlDimension dimension; /* of its value */
  PlLoadPlace place;
  PlDof dof;              /* what it does work on */
  gboolean is_prescribed; /* a prescribed velocity of that, and not a force */
} PlLoadKind;

const PlLoadKind *pl_load_kind_get (int type);
const PlKeyword *pl_load_kind_keyword (int type);
const PlKeyword *pl_load_analysis_keyword (int analysis);

/* The sign of a value that lifts the plate. Only gravity is positive downwards. */
int pl_load_type_get_upward_sign (int type);

/* Whether a load of this type pushes up or down. A twist does neither. */
gboolean pl_load_type_has_direction (int type);
