#include "analysis/time/implicit-damping.h"

#include "linalg/dense.h"
#include "system/dynamic-stiffness.h"

#include <string.h>

struct PlImplicitDamping
{
  const PlSystem *system;
  double dt;
  double *work;

  /* M + dt C, if C has no part βK. Its coupling is nullable. */
  PlSpdMatrix *matrix;
  PlWoodbury *coupling;

  PlDynamicStiffness *stiffness; /* or else (M + dt C) / dt² */
};

static gboolean
apply_inverse (gpointer data, const double *x, double *y, G_GNUC_UNUSED GError **error)
{
  const PlImplicitDamping *self = data;

  pl_spd_matrix_solve (self->matrix, memcpy (y, x, sizeof (double) * self->system->n_velocities));
  return TRUE;
}

PlImplicitDamping *
pl_implicit_damping_new (const PlSystem *system, double dt, GCancellable *cancellable, GError **error)
{
  int n = system->n_velocities;
  g_autoptr (PlImplicitDamping) self = g_new0 (PlImplicitDamping, 1);

  *self = (PlImplicitDamping){ .system = system, .dt = dt, .work = pl_dense_new (n, 1) };
  if (system->beta > 0)
    {
      self->stiffness = pl_dynamic_stiffness_new (system, 1 / dt, PL_DAMPING_ONLY, cancellable, error);
      return self->stiffness != NULL ? g_steal_pointer (&self) : NULL;
    }

  g_autoptr (PlSparse) entries = pl_sparse_new_entries (n, n);

  pl_system_assemble_mass_damping (system, 1, dt, entries);
  self->matrix = pl_spd_matrix_new (entries);
  pl_spd_matrix_add_low_rank (self->matrix, pl_spd_matrix_get_low_rank (system->mass),
                              1 + dt * system->viscous);
  if (system->coupling.rank == 0)
    return g_steal_pointer (&self);
  self->coupling = pl_woodbury_new (&(PlOperator){ n, apply_inverse, self }, &system->coupling, dt, error);
  return self->coupling != NULL ? g_steal_pointer (&self) : NULL;
}

void
pl_implicit_damping_free (PlImplicitDamping *self)
{
  g_clear_pointer (&self->matrix, pl_spd_matrix_free);
  g_clear_pointer (&self->coupling, pl_woodbury_free);
  g_clear_pointer (&self->stiffness, pl_dynamic_stiffness_free);
  g_free (self->work);
  g_free (self);
}

static gboolean
solve (PlImplicitDamping *self, double *x, GError **error)
{
  if (self->stiffness != NULL)
    {
      pl_vector_scale (self->system->n_velocities, 1 / (self->dt * self->dt), x);
      return pl_dynamic_stiffness_solve (self->stiffness, x, error);
    }
  pl_spd_matrix_solve (self->matrix, x);
  if (self->coupling != NULL)
    pl_woodbury_correct (self->coupling, x);
  return TRUE;
}

const double *
pl_implicit_damping_apply (PlImplicitDamping *self, double *v, GError **error)
{
  pl_system_apply_mass (self->system, v, self->work);
  if (!solve (self, self->work, error))
    return NULL;
  for (int i = 0; i < self->system->n_velocities; i++)
    {
      double damped = self->work[i];

      self->work[i] = v[i] - damped;
      v[i] = damped;
    }
  return self->work;
}
