#include "analysis/static/reactions.h"

#include "linalg/dense.h"

/* G λ = Dᵀσ − f, or the boundary term Tᵀs where the supports are imposed weakly. */
double *
pl_reactions_find (const PlConstraints *constraints, const double *f, const double *s)
{
  int n = constraints->unconstrained->n_velocities;
  double *reactions = pl_dense_new (n, 1);

  if (constraints->trace != NULL)
    {
      pl_sparse_apply_transposed (constraints->trace, 1, s, reactions);
      return reactions;
    }
  pl_system_apply_divergence (constraints->unconstrained, s, reactions);
  pl_vector_add (n, 1, f, reactions);
  pl_vector_scale (n, -1, reactions);
  return reactions;
}
