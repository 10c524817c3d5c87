/* The supports of a mesh as the matrices of Gᵀv = 0 and v = Z x. `dofs` numbers x, and `all_dofs`, which has
 * no support, numbers v. */
#pragma once

#include "fem/dof-map.h"

/* What one Lagrange multiplier acts on: the deflection of a node, or its rotation along a unit vector. */
typedef struct
{
  int node;
  PlDisplacement direction;
} PlMultiplier;

/* An array of PlMultiplier, one for each column of the constraint matrix G. */
GArray *pl_list_multipliers (const PlDofMap *dofs, const PlDofMap *all_dofs);

PlSparse *pl_assemble_constraint_matrix (const PlDofMap *dofs, const PlDofMap *all_dofs); /* G */
PlSparse *pl_assemble_null_space (const PlDofMap *dofs, const PlDofMap *all_dofs);        /* Z */
