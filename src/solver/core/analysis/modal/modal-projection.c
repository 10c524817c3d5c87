#include "analysis/modal/modal-projection.h"

#include "analysis/modal/modal-system.h"
#include "linalg/dense.h"

#include <math.h>

/* A damper holds its node still once its rate is this multiple of the highest frequency, and a stronger one
 * would only lose digits. */
#define MAX_DAMPER_RATE 1e8

static int
count_supports (const PlModalBasis *self)
{
  return self->size - self->count;
}

static const double *
get_participation (const PlModalBasis *self, int support)
{
  return PL_COLUMN (self->participation, self->count, support);
}

double *
pl_modal_basis_project_force (const PlModalBasis *self, const double *force)
{
  double *reduced = pl_dense_new (self->count, 1);

  pl_dense_apply_transposed (self->full->system->n_velocities, self->count, self->vectors, force, reduced);
  pl_vector_multiply (self->count, self->scales, reduced);
  return reduced;
}

double *
pl_modal_basis_get_total_motion (const PlModalBasis *self, const double *coordinates)
{
  int n = self->full->system->n_velocities;
  g_autofree double *a = pl_dense_new (n, 1);
  g_autofree double *supports = pl_dense_new (self->full->count, 1);

  pl_dense_apply (n, self->size, self->vectors, coordinates, a);
  for (int k = 0; k < count_supports (self); k++)
    supports[self->support_ports[k]] = coordinates[self->count + k];
  return pl_ports_get_total_motion (self->full, a, supports);
}

double *
pl_modal_basis_get_total_vector (const PlModalBasis *self, int index)
{
  g_autofree double *supports = pl_dense_new (self->full->count, 1);

  if (index >= self->count)
    supports[self->support_ports[index - self->count]] = 1;
  return pl_ports_get_total_motion (
      self->full, PL_COLUMN (self->vectors, self->full->system->n_velocities, index), supports);
}

double *
pl_modal_basis_project_outputs (const PlModalBasis *self, const PlSparse *outputs)
{
  int n_outputs = pl_sparse_get_arrays (outputs).n_columns;
  double *matrix = pl_dense_new (self->size, n_outputs);

  for (int j = 0; j < self->size; j++)
    {
      g_autofree double *total = pl_modal_basis_get_total_vector (self, j);
      g_autofree double *values = pl_dense_new (n_outputs, 1);

      pl_sparse_apply_transposed (outputs, 1, total, values);
      for (int i = 0; i < n_outputs; i++)
        PL_COLUMN (matrix, self->size, i)[j] = values[i];
    }
  return matrix;
}

/* The velocity of each damped node, as a column over (q', u), with its gain. */
static PlLowRank
project_dampers (const PlModalBasis *self)
{
  const PlSystem *system = pl_ports_get_total_system (self->full);
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = 0; i < system->n_velocities; i++)
    if (system->dampers[i] > 0)
      g_array_append_val (nodes, i);

  PlLowRank dampers = pl_low_rank_make (self->size, (int) nodes->len);

  for (int j = 0; j < self->size && dampers.rank > 0; j++)
    {
      g_autofree double *total = pl_modal_basis_get_total_vector (self, j);

      for (int i = 0; i < dampers.rank; i++)
        PL_COLUMN (dampers.columns, self->size, i)[j] = total[g_array_index (nodes, int, i)];
    }
  for (int i = 0; i < dampers.rank; i++)
    {
      double *column = PL_COLUMN (dampers.columns, self->size, i);

      pl_vector_multiply (self->count, self->scales, column);
      for (int k = 0; k < count_supports (self); k++)
        column[self->count + k] -= pl_vector_dot (self->count, column, get_participation (self, k));
      dampers.weights[i] = fmin (system->dampers[g_array_index (nodes, int, i)],
                                 MAX_DAMPER_RATE * self->omegas[self->count - 1]
                                     / pl_vector_dot (self->count, column, column));
    }
  return dampers;
}

/* β and the damping ratio act on η', at the diagonal rates βω² + 2ζω. */
static void
set_damping (const PlModalBasis *self, const PlLowRank *dampers, PlSystem *system)
{
  const PlSystem *full = self->full->system;
  g_autofree double *rates = pl_dense_new (self->count, 1);

  for (int j = 0; j < self->count; j++)
    rates[j] = (full->beta * self->omegas[j] + 2 * full->damping_ratio) * self->omegas[j];
  pl_system_set_damping (system, full->viscous, rates);
  system->coupling = pl_low_rank_make (self->count, dampers->rank);
  pl_vector_add (dampers->rank, 1, dampers->weights, system->coupling.weights);
  for (int i = 0; i < dampers->rank; i++)
    pl_vector_add (self->count, 1, PL_COLUMN (dampers->columns, self->size, i),
                   PL_COLUMN (system->coupling.columns, self->count, i));
}

/* The damping force of a support on q', and its row of LᵀC L. `stiffness` is the supports' static one. */
static void
damp_support (const PlModalBasis *self, const PlLowRank *dampers, const double *stiffness, int support,
              PlPorts *ports)
{
  const PlSystem *full = self->full->system;
  PlPrescribedMotion *prescribed = ports->prescribed;
  int n = self->count, port = self->support_ports[support];
  double *column = PL_COLUMN (ports->columns, n, port);
  g_autofree double *unit = pl_dense_new (self->size, 1);
  g_autofree double *force = pl_dense_new (self->size, 1);

  pl_vector_add (n, 1, get_participation (self, support), column);
  pl_vector_multiply (n, ports->system->dampers, column);
  unit[n + support] = 1;
  pl_low_rank_apply (dampers, self->size, 1, unit, force);
  for (int k = 0; k < count_supports (self); k++)
    {
      int entry = port * ports->count + self->support_ports[k];

      prescribed->damping[entry] =
          force[n + k] + pl_vector_dot (n, get_participation (self, k), column)
          + full->viscous * (prescribed->translation[entry] + prescribed->rotation[entry])
          + full->beta * PL_COLUMN (stiffness, count_supports (self), support)[k];
    }
  pl_vector_add (n, -1, force, column);
}

/* The loads work on the part of S that q does not carry. */
static void
add_load_work (const PlModalBasis *self, int support, PlPorts *ports)
{
  int n = self->full->system->n_velocities;
  double *work = PL_COLUMN (ports->prescribed->load_work, ports->count, self->support_ports[support]);

  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] != PL_PORT_VELOCITY)
      work[k] +=
          pl_vector_dot (n, pl_ports_get_column (self->full, k),
                         PL_COLUMN (self->vectors, n, self->count + support))
          - pl_vector_dot (self->count, pl_ports_get_column (ports, k), get_participation (self, support));
}

/* The supports' own stresses are a square root of their static stiffness. */
static gboolean
prescribe (const PlModalBasis *self, const PlLowRank *dampers, const double *support_stresses, PlPorts *ports,
           GError **error)
{
  const PlPrescribedMotion *full = self->full->prescribed;
  int count = count_supports (self), n_rigid = ports->system->n_rigid, m = ports->system->n_stresses;
  g_autofree double *stiffness = pl_dense_gram (self->full->system->n_stresses, count, support_stresses);
  g_autofree double *directions = pl_dense_copy (count, count, stiffness);
  g_autofree double *values = pl_dense_new (count, 1);

  if (!pl_dense_eigen (count, directions, values, error))
    return FALSE;
  ports->prescribed = pl_prescribed_motion_new_empty (m, ports->count);
  pl_vector_add (ports->count * ports->count, 1, full->translation, ports->prescribed->translation);
  pl_vector_add (ports->count * ports->count, 1, full->rotation, ports->prescribed->rotation);
  pl_vector_add (ports->count * ports->count, 1, full->load_work, ports->prescribed->load_work);
  for (int k = 0; k < count; k++)
    {
      double *b = PL_COLUMN (ports->prescribed->input_matrix, m, self->support_ports[k]);

      for (int j = n_rigid; j < self->count; j++)
        *b++ = -self->omegas[j] * get_participation (self, k)[j];
      for (int i = 0; i < count; i++)
        *b++ = sqrt (fabs (values[i])) * PL_COLUMN (directions, count, i)[k];
      damp_support (self, dampers, stiffness, k, ports);
      add_load_work (self, k, ports);
    }
  return TRUE;
}

/* As with the loads, a column reads the part of S that q does not carry. */
static PlFeedbackLoop *
project_loop (const PlModalBasis *self, const PlFeedbackLoop *full)
{
  PlFeedbackLoop *loop = pl_feedback_loop_new_like (full, self->count);
  int n = full->n_velocities;

  for (int j = 0; j < PL_N_LOOP_COLUMNS * full->count; j++)
    {
      const double *column = PL_COLUMN (full->columns, n, j);
      g_autofree double *projected = pl_modal_basis_project_force (self, column);

      pl_vector_add (self->count, 1, projected, PL_COLUMN (loop->columns, self->count, j));
      for (int k = 0; k < count_supports (self); k++)
        PL_COLUMN (loop->feedthrough, loop->n_inputs, j)
      [self->support_ports[k]] += pl_vector_dot (n, column, PL_COLUMN (self->vectors, n, self->count + k))
                                  - pl_vector_dot (self->count, projected, get_participation (self, k));
    }
  return loop;
}

PlPorts *
pl_modal_basis_project_ports (const PlModalBasis *self, const double *support_stresses, GError **error)
{
  const PlPorts *full = self->full;
  g_autoptr (PlSystem) system =
      pl_system_new_modal (full->system, self->omegas, self->count, count_supports (self));
  g_autoptr (PlPorts) ports =
      pl_ports_new (system, NULL, full->count, full->kinds, pl_dense_new (self->count, full->count));
  PlLowRank dampers = project_dampers (self);

  set_damping (self, &dampers, system);
  if (full->loop != NULL)
    ports->loop = project_loop (self, full->loop);
  for (int k = 0; k < full->count; k++)
    if (full->kinds[k] != PL_PORT_VELOCITY)
      {
        g_autofree double *force = pl_modal_basis_project_force (self, pl_ports_get_column (full, k));

        pl_vector_add (self->count, 1, force, PL_COLUMN (ports->columns, self->count, k));
      }

  gboolean succeeded = full->prescribed == NULL || prescribe (self, &dampers, support_stresses, ports, error);

  pl_low_rank_clear (&dampers);
  return succeeded ? g_steal_pointer (&ports) : NULL;
}
