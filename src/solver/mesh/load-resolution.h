/* How well a mesh resolves the surveyed loads. */
#pragma once

#include "mesh/load-survey.h"
#include "mesh/mesh.h"

/* The grading that resolves a zone: its cell ends within this many radii of its centre, and each further line
 * is at most so many times as far from there as the one before. */
#define PL_MAX_ZONE_SIDE 1.3
#define PL_ZONE_GROWTH 8

#define PL_VARIATION_WIDTH 1.5 /* of a cell that resolves a variation, over its interval */

/* By how many times the cells in and around a zone are too wide for it. It is resolved up to 1. */
double pl_mesh_get_coarseness (const PlMesh *mesh, const PlPlate *plate, const PlRefinementZone *zone);

/* What a mesh misses of the loads in a zone, as a force: each counts with the logarithm of the number of
 * times that it is nearer than the cells resolve. A point force's bending moment grows by (1 + ν) / 4π of
 * that. */
#define PL_MOMENT_PER_MISSED_LOAD 0.11

double pl_mesh_estimate_missed_load (const PlMesh *mesh, const PlLoadSurvey *survey,
                                     const PlRefinementZone *zone);

/* The longer side of the cell at a point. */
double pl_mesh_get_cell_width (const PlMesh *mesh, const PlPlate *plate, PlVec2 point);

/* The coarseness for a variation. */
double pl_mesh_get_variation_coarseness (const PlMesh *mesh, const PlPlate *plate,
                                         const PlLoadVariation *variation);
