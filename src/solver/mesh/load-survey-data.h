/* The findings of a survey of a plate's loads. */
#pragma once

#include "mesh/load-samples.h"
#include "model/formula.h"

/* A grid line of a patch along which a load ends, jumps or acts. */
typedef struct
{
  int patch, axis;
  double position;
  double force; /* of that load */
} PlLoadBorder;

/* An interval of a patch's coordinate over which a polynomial only just follows a smooth profile. */
typedef struct
{
  int patch, axis;
  PlInterval interval;
  PlVec2 point;  /* its middle on the plate */
  double length; /* and its length there */
  double moment; /* roughly, the bending moment that the profile's variation within it causes */
  int load;
} PlLoadVariation;

/* A point where a load along a line or an edge ends or jumps. The shear forces there have no bound or no
 * single value, and nor have the moments if the load is a moment. */
typedef struct
{
  PlVec2 point;
  gboolean is_moment;
} PlLoadEnd;

typedef enum
{
  PL_LOAD_INTEGRATED,
  PL_LOAD_VANISHES,   /* its profile is zero wherever it acts */
  PL_LOAD_INACCURATE, /* its quadrature ran out of work */
} PlLoadStatus;

typedef struct
{
  const PlPlate *plate;
  PlLoadStatus *statuses; /* of each load */
  double max_radius;      /* of a zone about a point; every mesh resolves a larger one */

  GArray *samples;    /* of PlLoadSample */
  GArray *clusters;   /* of PlRefinementZone: point forces and their like, the strongest first */
  GArray *borders;    /* of PlLoadBorder, the strongest first */
  GArray *variations; /* of PlLoadVariation */
  GArray *ends;       /* of PlLoadEnd */
} PlLoadSurvey;
