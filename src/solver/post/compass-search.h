/* Follows a function of place uphill to its very top. */
#pragma once

#include "mesh/mesh.h"

typedef double (*PlObjectiveFunc) (gconstpointer data, PlVec2 point);

/* Moves `point`, which is near a summit and on the plate, and returns the height there. That is positive. */
double pl_compass_search (const PlMesh *mesh, PlObjectiveFunc objective, gconstpointer data, PlVec2 *point);
