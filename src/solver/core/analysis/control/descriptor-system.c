#include "analysis/control/descriptor-system.h"

#include "linalg/dense.h"

#include <float.h>
#include <math.h>

PlDescriptorSystem *
pl_descriptor_system_new_empty (int n_velocities, int n_stresses, const PlPorts *ports, int n_positions,
                                int n_constraints, int n_outputs)
{
  PlDescriptorSystem *self = g_new0 (PlDescriptorSystem, 1);
  int size = n_velocities + n_stresses + n_positions, n_loops = pl_ports_count_controllers (ports);

  *self = (PlDescriptorSystem){
    .n_velocities = n_velocities,
    .size = size,
    .m = pl_sparse_new_entries (size, size),
    .j = pl_sparse_new_entries (size, size),
    .r = pl_sparse_new_entries (size, size),
    .b = pl_sparse_new_entries (size, ports->count),
    .g = pl_sparse_new_entries (size, n_constraints),
    .c = pl_sparse_new_entries (n_outputs, size),
    .n_loops = n_loops,
    .actuators = pl_dense_new (size, n_loops),
    .gains = pl_dense_new (size, n_loops),
    .n_positions = n_positions,
    .position_rates = pl_dense_new (size, n_positions),
  };
  for (int i = size - n_positions; i < size; i++)
    pl_sparse_add (self->m, i, i, 1);
  return self;
}

/* What a sensor reads of a moving support goes into B. */
void
pl_descriptor_system_set_loop (PlDescriptorSystem *self, const PlFeedbackLoop *loop, int index, int position)
{
  const double *port = pl_feedback_loop_get_column (loop, PL_LOOP_PORT, index);
  double *gains = PL_COLUMN (self->gains, self->size, index);
  double d = loop->velocity_gains[index], root = sqrt (fabs (loop->position_gains[index]));
  int n = self->n_velocities, row = self->size - self->n_positions + position;

  pl_vector_add (n, 1, port, PL_COLUMN (self->actuators, self->size, index));
  pl_vector_add (n, d, pl_feedback_loop_get_column (loop, PL_LOOP_VELOCITY_SENSOR, index), gains);
  for (int k = 0; k < loop->n_inputs; k++)
    for (int i = 0; i < n; i++)
      pl_sparse_add (self->b, i, k,
                     -d * port[i]
                         * pl_feedback_loop_get_feedthrough (loop, PL_LOOP_VELOCITY_SENSOR, index)[k]);
  if (position < 0)
    return;
  gains[row] = copysign (root, loop->position_gains[index]);
  pl_vector_add (n, root, pl_feedback_loop_get_column (loop, PL_LOOP_POSITION_SENSOR, index),
                 PL_COLUMN (self->position_rates, self->size, position));
  for (int k = 0; k < loop->n_inputs; k++)
    pl_sparse_add (self->b, row, k,
                   root * pl_feedback_loop_get_feedthrough (loop, PL_LOOP_POSITION_SENSOR, index)[k]);
}

void
pl_descriptor_system_compress (PlDescriptorSystem *self)
{
  PlSparse **matrices[] = { &self->m, &self->j, &self->r, &self->b, &self->g, &self->c };

  for (gsize i = 0; i < G_N_ELEMENTS (matrices); i++)
    {
      g_autoptr (PlSparse) entries = *matrices[i];

      *matrices[i] = pl_sparse_compress (entries);
    }
}

void
pl_descriptor_system_free (PlDescriptorSystem *self)
{
  PlSparse *matrices[] = { self->m, self->j, self->r, self->b, self->g, self->c };

  for (gsize i = 0; i < G_N_ELEMENTS (matrices); i++)
    pl_sparse_free (matrices[i]);
  g_free (self->actuators);
  g_free (self->gains);
  g_free (self->position_rates);
  g_free (self);
}

static void
add_low_rank (PlSparse *entries, int n, const PlLowRank *term, double factor)
{
  for (int k = 0; k < term->rank; k++)
    {
      const double *column = PL_COLUMN (term->columns, n, k);

      for (int j = 0; j < n; j++)
        for (int i = 0; i < n && column[j] != 0; i++)
          pl_sparse_add (entries, i, j, factor * term->weights[k] * (column[i] * column[j]));
    }
}

/* The mean of the mass matrix and its transpose is symmetric to the last bit. */
static void
add_mass_and_damping (PlDescriptorSystem *self, const PlSystem *system)
{
  const PlSparse *mass = pl_spd_matrix_get_matrix (system->mass);
  g_autoptr (PlSparse) transposed = pl_sparse_transpose (mass);
  int n = system->n_velocities;

  pl_sparse_add_block (self->m, 0, 0, 0.5, mass);
  pl_sparse_add_block (self->m, 0, 0, 0.5, transposed);
  add_low_rank (self->m, n, pl_spd_matrix_get_low_rank (system->mass), 1);
  add_low_rank (self->r, n, pl_spd_matrix_get_low_rank (system->mass), system->viscous);
  if (system->stress_mass != NULL)
    pl_sparse_add_block (self->m, n, n, 1, pl_spd_matrix_get_matrix (system->stress_mass));
  for (int i = n; i < n + system->n_stresses && system->stress_mass == NULL; i++)
    pl_sparse_add (self->m, i, i, 1);

  pl_sparse_add_block (self->r, 0, 0, system->viscous / 2, mass);
  pl_sparse_add_block (self->r, 0, 0, system->viscous / 2, transposed);
  for (int i = 0; i < n; i++)
    pl_sparse_add (self->r, i, i, system->dampers[i]);
  if (system->beta == 0)
    return;

  g_autoptr (PlSparse) stiffness = pl_sparse_multiply (system->gradient_transposed, system->gradient);

  pl_sparse_add_block (self->r, 0, 0, system->beta, stiffness);
}

static void
add_column (PlSparse *entries, int first_row, int column, int n, const double *values)
{
  for (int i = 0; i < n; i++)
    pl_sparse_add (entries, first_row + i, column, values[i]);
}

static void
add_velocity_port (PlDescriptorSystem *self, const PlPorts *ports, int port)
{
  const PlSystem *system = ports->constraints->unconstrained;
  g_autofree double *force = pl_dense_new (system->n_velocities, 1);
  g_autofree double *b =
      g_memdup2 (pl_ports_get_stress_column (ports, port), sizeof (double) * system->n_stresses);

  pl_constraints_expand (ports->constraints, 1, pl_ports_get_column (ports, port), force);
  if (system->stress_mass != NULL)
    pl_spd_matrix_apply_root (system->stress_mass, PL_ROOT_TRANSPOSED, b);
  add_column (self->b, 0, port, system->n_velocities, force);
  add_column (self->b, system->n_velocities, port, system->n_stresses, b);
}

gboolean
pl_descriptor_system_is_sparse (const PlSystem *system)
{
  return system->damping_ratio == 0 && system->coupling.rank == 0
         && (system->beta == 0 || system->stress_mass == NULL);
}

static int
count_positions (const PlFeedbackLoop *loop)
{
  int count = 0;

  for (int k = 0; loop != NULL && k < loop->count; k++)
    count += loop->position_gains[k] != 0;
  return count;
}

static void
add_loops (PlDescriptorSystem *self, const PlPorts *ports)
{
  const PlFeedbackLoop *loop = ports->loop;
  g_autoptr (PlFeedbackLoop) expanded = pl_feedback_loop_new_like (loop, self->n_velocities);

  for (int j = 0; j < PL_N_LOOP_COLUMNS * loop->count; j++)
    pl_constraints_expand (ports->constraints, 1, PL_COLUMN (loop->columns, loop->n_velocities, j),
                           PL_COLUMN (expanded->columns, self->n_velocities, j));
  for (int k = 0, position = 0; k < loop->count; k++)
    pl_descriptor_system_set_loop (self, expanded, k, loop->position_gains[k] != 0 ? position++ : -1);
}

PlDescriptorSystem *
pl_descriptor_system_new (const PlPorts *ports, const PlSparse *outputs)
{
  const PlSystem *system = ports->constraints->unconstrained;
  int n = system->n_velocities;
  g_autoptr (PlSparse) c = pl_sparse_transpose (outputs);
  PlDescriptorSystem *self = pl_descriptor_system_new_empty (
      n, system->n_stresses, ports, count_positions (ports->loop),
      pl_sparse_get_arrays (ports->constraints->g).n_columns, pl_sparse_get_arrays (c).n_rows);

  add_mass_and_damping (self, system);
  pl_sparse_add_block (self->j, 0, n, -1, system->gradient_transposed);
  pl_sparse_add_block (self->j, n, 0, 1, system->gradient);
  pl_sparse_add_block (self->g, 0, 0, 1, ports->constraints->g);
  pl_sparse_add_block (self->c, 0, 0, 1, c);
  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] == PL_PORT_VELOCITY)
      add_velocity_port (self, ports, k);
    else
      add_column (self->b, 0, k, n, PL_COLUMN (ports->unconstrained_columns, n, k));
  if (ports->loop != NULL)
    add_loops (self, ports);
  pl_descriptor_system_compress (self);
  return self;
}

static double
count_nonzeros (int n, const double *x)
{
  double count = 0;

  for (int i = 0; i < n; i++)
    count += x[i] != 0;
  return count;
}

/* Entry (i, j) of what the loops add to J − R. */
static double
get_loop_entry (const PlDescriptorSystem *self, int i, int j)
{
  int first = self->size - self->n_positions;
  double entry = i >= first ? PL_COLUMN (self->position_rates, self->size, i - first)[j] : 0;

  for (int k = 0; k < self->n_loops; k++)
    entry -= PL_COLUMN (self->actuators, self->size, k)[i] * PL_COLUMN (self->gains, self->size, k)[j];
  return entry;
}

/* The mean of two entries, unless they cancel but for round-off. */
static double
get_mean (double a, double b)
{
  return fabs (a + b) > 8 * DBL_EPSILON * fabs (a) ? (a + b) / 2 : 0;
}

/* Only the rows of the ports and of the positions have entries. */
static gboolean
has_loop_row (const PlDescriptorSystem *self, int i)
{
  for (int k = 0; k < self->n_loops; k++)
    if (PL_COLUMN (self->actuators, self->size, k)[i] != 0)
      return TRUE;
  return i >= self->size - self->n_positions;
}

static void
add_entries (PlSparse **matrix, PlSparse *entries)
{
  pl_sparse_add_block (entries, 0, 0, 1, *matrix);
  pl_sparse_free (*matrix);
  *matrix = pl_sparse_compress (entries);
}

gboolean
pl_descriptor_system_close_loops (PlDescriptorSystem *self, double max_entries)
{
  int n = self->size;
  double n_entries = 0;

  for (int k = 0; k < self->n_loops; k++)
    n_entries += 4 * count_nonzeros (n, PL_COLUMN (self->actuators, n, k))
                 * count_nonzeros (n, PL_COLUMN (self->gains, n, k));
  if (self->n_loops == 0 || n_entries > max_entries)
    return self->n_loops == 0;

  g_autoptr (PlSparse) skew = pl_sparse_new_entries (n, n);
  g_autoptr (PlSparse) symmetric = pl_sparse_new_entries (n, n);
  g_autofree gboolean *is_done = g_new0 (gboolean, n);

  for (int i = 0; i < n; i++)
    {
      if (!has_loop_row (self, i))
        continue;
      for (int j = 0; j < n; j++)
        if (!is_done[j])
          {
            double entry = get_loop_entry (self, i, j), mirrored = get_loop_entry (self, j, i);

            pl_sparse_add (skew, i, j, get_mean (entry, -mirrored));
            pl_sparse_add (skew, j, i, -get_mean (entry, -mirrored));
            pl_sparse_add (symmetric, i, j, -get_mean (entry, mirrored));
            pl_sparse_add (symmetric, j, i, i != j ? -get_mean (entry, mirrored) : 0);
          }
      is_done[i] = TRUE;
    }
  add_entries (&self->j, skew);
  add_entries (&self->r, symmetric);
  return TRUE;
}

static void
add_to_dense (const PlSparse *matrix, double factor, double *dense)
{
  PlCscArrays arrays = pl_sparse_get_arrays (matrix);

  for (int j = 0; j < arrays.n_columns; j++)
    for (int k = arrays.starts[j]; k < arrays.starts[j + 1]; k++)
      PL_COLUMN (dense, arrays.n_rows, j)[arrays.rows[k]] += factor * arrays.values[k];
}

double *
pl_descriptor_system_get_dynamics (const PlDescriptorSystem *self)
{
  int n = self->size;
  double *dynamics = pl_dense_new (n, n);

  add_to_dense (self->j, 1, dynamics);
  add_to_dense (self->r, -1, dynamics);
  for (int k = 0; k < self->n_positions; k++)
    for (int j = 0; j < n; j++)
      PL_COLUMN (dynamics, n, j)[n - self->n_positions + k] = PL_COLUMN (self->position_rates, n, k)[j];
  return dynamics;
}
