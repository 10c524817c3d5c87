/* What a mesh has to resolve of a plate's loads, found before there is one: where they are concentrated,
 * where they jump and where they vary quickly. Nothing in it depends on the order of the loads. */
#pragma once

#include "mesh/load-survey-data.h"

/* It borrows the plate. Profiles are taken at t = 0. Only the loads that `includes` accepts are surveyed, or
 * all if it is NULL. */
typedef gboolean (*PlLoadFilter) (const PlLoad *load, const PlPlate *plate);

PlLoadSurvey *pl_load_survey_new (const PlPlate *plate, double period, PlLoadFilter includes);
void pl_load_survey_free (PlLoadSurvey *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLoadSurvey, pl_load_survey_free)

/* The section of a zone's load. The actuators count as loads, after the last one. */
const char *pl_load_survey_get_id (const PlLoadSurvey *self, int load);

/* Finds the zone that makes the solution right at `point`. Returns FALSE if that needs none. */
gboolean pl_load_survey_find_zone (const PlLoadSurvey *self, PlVec2 point, PlRefinementZone *zone);

/* For sorting zones, the strongest first. */
int pl_compare_zones (gconstpointer first, gconstpointer second);

/* A new array of the zones of some probes and then of the clusters, each the strongest first. */
GArray *pl_load_survey_list_zones (const PlLoadSurvey *self, const PlProbe *probes, int n_probes);
