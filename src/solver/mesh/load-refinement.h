/* Refines grid lines to follow the loads: a line on each border, and geometric grading towards each zone. */
#pragma once

#include "mesh/grid-lines.h"
#include "mesh/load-survey.h"

typedef struct
{
  const PlLoadSurvey *survey;
  const GArray *zones; /* of PlRefinementZone, the most important first */
  gboolean is_local;   /* the solution matters in those zones alone */
} PlRefinement;

/* A refined copy. It takes what it can in the order of importance, as long as it has at most `max_cells`; the
 * first zone may take it up to `limit`. With `is_finer` the cells that follow the loads are smaller. */
PlGridLines *pl_refine_for_loads (const PlGridLines *lines, PlRefinement refinement, gboolean is_finer,
                                  int max_cells, int limit);

/* By how many times the cells in and around a zone are too wide for it. It is resolved up to 1. */
double pl_mesh_get_coarseness (const PlMesh *mesh, const PlPlate *plate, const PlRefinementZone *zone);

/* The same for a variation. */
double pl_mesh_get_variation_coarseness (const PlMesh *mesh, const PlLoadVariation *variation);
