/* An unstructured mesh with no grading, on which fields are shown and loads are surveyed. */

#pragma once

#include "mesh/mesh.h"
#include "model/plate.h"

/* A mesh of order 1 with about `n_cells` cells or more, whose triangles have this size and turn. NULL if the
 * plate cannot be meshed. */
PlMesh *pl_even_grid_new (const PlPlate *plate, double size, double max_turn, int n_cells);
