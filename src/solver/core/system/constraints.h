/* The constraints that supports put on a system, and the system as it is without them:
 *
 *     M v' = −Dᵀσ − C v + G λ + B u        Gᵀv = 0
 *
 * The constrained system has the velocities x of v = Z x, where the columns of Z span the null space of Gᵀ.
 * Its matrices are ZᵀM Z, D Z and ZᵀC Z, and its stresses are the same. Immutable, so threads may share it.
 */
#pragma once

#include "system/system.h"

typedef struct
{
  PlSystem *unconstrained;
  PlSparse *g, *z; /* together their columns are an orthonormal basis, but for those of G that the constrained
                      M keeps */
  PlSparse *z_transposed;

  /* NULL unless the supports are imposed weakly. Then G is empty, their velocities v_Γ are inputs, and this
   * is the T of s' = D v + T v_Γ. */
  PlSparse *trace;
} PlConstraints;

/* Takes ownership of the three matrices. */
PlConstraints *pl_constraints_new (const PlSystem *unconstrained, PlSparse *g, PlSparse *z, PlSparse *trace);
PlConstraints *pl_constraints_ref (const PlConstraints *self);
void pl_constraints_unref (PlConstraints *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlConstraints, pl_constraints_unref)

/* v += factor Z x */
void pl_constraints_expand (const PlConstraints *self, double factor, const double *x, double *v);

/* reduced += factor Zᵀforce */
void pl_constraints_restrict (const PlConstraints *self, double factor, const double *force, double *reduced);
