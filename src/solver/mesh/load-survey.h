/* What a mesh has to resolve of a plate's loads, found before there is one: where they are concentrated,
 * where they jump and where they vary quickly. Nothing in it depends on the order of the loads. */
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
  double moment; /* roughly, the bending moment that the profile's variation within it causes */
  int load;
} PlLoadVariation;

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
  double max_radius;      /* of a zone; every mesh resolves a larger one */

  GArray *samples;    /* of PlLoadSample */
  GArray *clusters;   /* of PlRefinementZone: point forces and their like, the strongest first */
  GArray *borders;    /* of PlLoadBorder, the strongest first */
  GArray *variations; /* of PlLoadVariation */
} PlLoadSurvey;

/* It borrows the plate. Profiles are taken at t = 0. Only the loads that `includes` accepts are surveyed, or
 * all if it is NULL. */
typedef gboolean (*PlLoadFilter) (const PlLoad *load, const PlPlate *plate);

PlLoadSurvey *pl_load_survey_new (const PlPlate *plate, double period, PlLoadFilter includes);
void pl_load_survey_free (PlLoadSurvey *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLoadSurvey, pl_load_survey_free)

/* Finds the zone that makes the solution right at `point`. Returns FALSE if that needs none. */
gboolean pl_load_survey_find_zone (const PlLoadSurvey *self, PlVec2 point, PlRefinementZone *zone);

/* A new array of the zones of some probes, the strongest first. */
GArray *pl_load_survey_list_zones (const PlLoadSurvey *self, const PlProbe *probes, int n_probes);
