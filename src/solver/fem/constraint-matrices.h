/* The supports of a mesh as the matrices of Gᵀv = 0 and v = Z x. `dofs` numbers x, and `all_dofs`, which has
 * no support, numbers v. */
#pragma once

#include "fem/dof-map.h"

/* An array of the PlNodalDof that each Lagrange multiplier, or column of the constraint matrix G, acts on. */
GArray *pl_list_multipliers (const PlDofMap *dofs, const PlDofMap *all_dofs);

PlSparse *pl_assemble_constraint_matrix (const PlDofMap *dofs, const PlDofMap *all_dofs); /* G */
PlSparse *pl_assemble_null_space (const PlDofMap *dofs, const PlDofMap *all_dofs);        /* Z */
