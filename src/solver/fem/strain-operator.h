/* The rows of D that all schemes write alike. */
#pragma once

#include "system/system.h"

/* Adds to a row of `entries` the term `weight` · (w, θ) of one node. */
void pl_dof_map_add_entries (const PlDofMap *space, PlSparse *entries, int row, int node,
                             PlDisplacement weight);

/* Adds a node's part to the three moment rows from `row` on. `g` is the weighted gradient of its shape
 * function. */
void pl_strain_add_bending (const PlSystem *system, PlSparse *entries, int row, int node, PlVec2 g);

/* The same for the two shear rows, where `value` is the weighted shape function itself. */
void pl_strain_add_shear (const PlSystem *system, PlSparse *entries, int row, int node, PlVec2 g,
                          double value);
