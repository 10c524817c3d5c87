#include "system/constraints.h"

PlConstraints *
pl_constraints_new (const PlSystem *unconstrained, PlSparse *g, PlSparse *z, PlSparse *trace)
{
  PlConstraints *self = g_atomic_rc_box_new0 (PlConstraints);

  *self = (PlConstraints){ pl_system_ref (unconstrained), g, z, pl_sparse_transpose (z), trace };
  return self;
}

PlConstraints *
pl_constraints_ref (const PlConstraints *self)
{
  return g_atomic_rc_box_acquire ((PlConstraints *) self);
}

static void
constraints_clear (gpointer data)
{
  PlConstraints *self = data;

  pl_system_unref (self->unconstrained);
  pl_sparse_free (self->g);
  pl_sparse_free (self->z);
  pl_sparse_free (self->z_transposed);
  g_clear_pointer (&self->trace, pl_sparse_free);
}

void
pl_constraints_unref (PlConstraints *self)
{
  g_atomic_rc_box_release_full (self, constraints_clear);
}

void
pl_constraints_expand (const PlConstraints *self, double factor, const double *x, double *v)
{
  pl_sparse_apply_transposed (self->z_transposed, factor, x, v);
}

void
pl_constraints_restrict (const PlConstraints *self, double factor, const double *force, double *reduced)
{
  pl_sparse_apply_transposed (self->z, factor, force, reduced);
}
