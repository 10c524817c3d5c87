/* Refines grid lines to follow the loads: a line on each border, and geometric grading towards each zone. */
#pragma once

#include "mesh/grid-lines.h"
#include "mesh/load-resolution.h"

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
