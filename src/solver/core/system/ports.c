#include "system/ports.h"

#include "linalg/dense.h"

#include <string.h>

/* Moves the columns of the velocity ports to the prescribed motion. */
static void
prescribe (PlPorts *self)
{
  int n = self->constraints->unconstrained->n_velocities;
  double *velocities = NULL;

  for (int k = 0; k < self->count; k++)
    if (self->kinds[k] == PL_PORT_VELOCITY)
      {
        double *column = PL_COLUMN (self->unconstrained_columns, n, k);

        velocities = velocities != NULL ? velocities : pl_dense_new (n, self->count);
        memcpy (PL_COLUMN (velocities, n, k), column, sizeof (double) * n);
        memset (column, 0, sizeof (double) * n);
      }
  if (velocities != NULL)
    self->prescribed = pl_prescribed_motion_new (self->system, self->constraints, self->count, velocities,
                                                 self->unconstrained_columns, self->columns);
}

PlPorts *
pl_ports_new (const PlSystem *system, const PlConstraints *constraints, int count, const PlPortKind *kinds,
              double *columns)
{
  PlPorts *self = g_atomic_rc_box_new0 (PlPorts);
  int n = system->n_velocities;

  self->system = pl_system_ref (system);
  self->count = count;
  self->kinds = g_memdup2 (kinds, sizeof (PlPortKind) * count);
  self->columns = columns;
  if (constraints == NULL)
    return self;

  self->constraints = pl_constraints_ref (constraints);
  self->unconstrained_columns = columns;
  self->columns = pl_dense_new (n, count);
  prescribe (self);
  for (int k = 0; k < count; k++)
    if (kinds[k] != PL_PORT_VELOCITY)
      pl_constraints_restrict (constraints, 1,
                               PL_COLUMN (columns, constraints->unconstrained->n_velocities, k),
                               PL_COLUMN (self->columns, n, k));
  return self;
}

PlPorts *
pl_ports_copy_onto (const PlPorts *self, const PlSystem *system)
{
  PlPorts *copy = pl_ports_new (system, NULL, self->count, self->kinds,
                                pl_dense_copy (system->n_velocities, self->count, self->columns));

  if (self->loop != NULL)
    copy->loop = pl_feedback_loop_copy (self->loop);
  if (self->constraints == NULL)
    return copy;

  int n = self->constraints->unconstrained->n_velocities;

  copy->constraints = pl_constraints_ref (self->constraints);
  copy->unconstrained_columns = pl_dense_copy (n, self->count, self->unconstrained_columns);
  if (self->prescribed != NULL)
    copy->prescribed = pl_prescribed_motion_copy (self->prescribed, n, system->n_stresses);
  return copy;
}

PlPorts *
pl_ports_ref (const PlPorts *self)
{
  return g_atomic_rc_box_acquire ((PlPorts *) self);
}

static void
ports_clear (gpointer data)
{
  PlPorts *self = data;

  pl_system_unref (self->system);
  g_free (self->kinds);
  g_free (self->columns);
  g_clear_pointer (&self->constraints, pl_constraints_unref);
  g_free (self->unconstrained_columns);
  g_clear_pointer (&self->prescribed, pl_prescribed_motion_free);
  g_clear_pointer (&self->loop, pl_feedback_loop_free);
}

void
pl_ports_unref (PlPorts *self)
{
  g_atomic_rc_box_release_full (self, ports_clear);
}

const double *
pl_ports_get_column (const PlPorts *self, int index)
{
  return PL_COLUMN (self->columns, self->system->n_velocities, index);
}

int
pl_ports_count_controllers (const PlPorts *self)
{
  return self->loop != NULL ? self->loop->count : 0;
}

const double *
pl_ports_get_stress_column (const PlPorts *self, int index)
{
  if (self->kinds[index] != PL_PORT_VELOCITY)
    return NULL;
  return PL_COLUMN (self->prescribed->input_matrix, self->system->n_stresses, index);
}

void
pl_ports_add_stresses (const PlPorts *self, double factor, const double *u, double *s)
{
  for (int k = 0; k < self->count; k++)
    if (self->kinds[k] == PL_PORT_VELOCITY)
      pl_vector_add (self->system->n_stresses, factor * u[k], pl_ports_get_stress_column (self, k), s);
}

const PlSystem *
pl_ports_get_total_system (const PlPorts *self)
{
  return self->prescribed != NULL ? self->constraints->unconstrained : self->system;
}

double *
pl_ports_get_total_motion (const PlPorts *self, const double *v, const double *u)
{
  int n = pl_ports_get_total_system (self)->n_velocities;
  double *total = pl_dense_new (n, 1);

  if (self->prescribed == NULL)
    return v != NULL ? memcpy (total, v, sizeof (double) * n) : total;

  for (int k = 0; k < self->count; k++)
    pl_vector_add (n, u[k], PL_COLUMN (self->prescribed->lifting, n, k), total);
  if (v != NULL)
    pl_constraints_expand (self->constraints, 1, v, total);
  return total;
}
