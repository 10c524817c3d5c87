/* The compass search, a derivative-free method for a local maximum of a function of position. */
#pragma once

#include "mesh/mesh.h"

typedef double (*PlObjectiveFunc) (gconstpointer data, PlVec2 point);

/* Moves `point`, which is on the plate near a maximum, to that maximum and returns its value, which must be
 * positive. */
double pl_compass_search (const PlMesh *mesh, PlObjectiveFunc objective, gconstpointer data, PlVec2 *point);
