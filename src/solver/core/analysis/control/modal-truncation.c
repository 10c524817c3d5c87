#include "analysis/control/modal-truncation.h"

#include "linalg/dense.h"

/* ΦᵀC Φ + 2ζω */
static void
add_damping (PlDescriptorSystem *reduced, const PlModes *modes, int count)
{
  const PlSystem *system = modes->system;

  for (int k = 0; k < count && system->damping_ratio > 0; k++)
    pl_sparse_add (reduced->r, k, k, 2 * system->damping_ratio * modes->omegas[k]);
  for (int k = 0; k < count && pl_system_is_damped (system); k++)
    {
      g_autofree double *force = pl_dense_new (system->n_velocities, 1);

      pl_system_apply_damping (system, 1, pl_modes_get_shape (modes, k), force);
      for (int j = 0; j <= k; j++)
        {
          double entry = pl_vector_dot (system->n_velocities, pl_modes_get_shape (modes, j), force);

          pl_sparse_add (reduced->r, j, k, entry);
          pl_sparse_add (reduced->r, k, j, j < k ? entry : 0);
        }
    }
}

/* State `row` is the stress D φ / ω of the elastic mode `mode`. */
static void
add_modal_stress (PlDescriptorSystem *reduced, const PlPorts *ports, const PlModes *modes, int mode, int row)
{
  int n_stresses = modes->system->n_stresses;
  double omega = modes->omegas[mode];
  g_autofree double *stress = pl_dense_new (n_stresses, 1);

  pl_sparse_add (reduced->j, mode, row, -omega);
  pl_sparse_add (reduced->j, row, mode, omega);
  pl_system_apply_gradient (modes->system, 1 / omega, pl_modes_get_shape (modes, mode), stress);
  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] == PL_PORT_VELOCITY)
      {
        double b = pl_vector_dot (n_stresses, stress, pl_ports_get_stress_column (ports, k));

        /* The damping ratio acts on the rate of that stress, ω q' + b u. */
        pl_sparse_add (reduced->b, row, k, b);
        pl_sparse_add (reduced->b, mode, k, -2 * modes->system->damping_ratio * b);
      }
}

static gboolean
has_position_state (const PlFeedbackLoop *loop, int index)
{
  return loop->position_gains[index] != 0 && loop->controllers[index].law != PL_LAW_LQR;
}

/* An LQR reads the stresses ωq themselves. */
static void
add_loops (PlDescriptorSystem *reduced, const PlFeedbackLoop *loop, const PlModes *modes, int count)
{
  g_autoptr (PlFeedbackLoop) projected = pl_feedback_loop_new_like (loop, count);
  int n_rigid = modes->system->n_rigid;

  for (int j = 0; j < PL_N_LOOP_COLUMNS * loop->count; j++)
    pl_dense_apply_transposed (loop->n_velocities, count, modes->shapes,
                               PL_COLUMN (loop->columns, loop->n_velocities, j),
                               PL_COLUMN (projected->columns, count, j));
  for (int j = 0, position = 0; j < loop->count; j++)
    {
      const double *sensor = pl_feedback_loop_get_column (projected, PL_LOOP_POSITION_SENSOR, j);
      double *gains = PL_COLUMN (reduced->gains, reduced->size, j);

      pl_descriptor_system_set_loop (reduced, projected, j, has_position_state (loop, j) ? position++ : -1);
      for (int k = n_rigid; k < count && loop->controllers[j].law == PL_LAW_LQR; k++)
        gains[count + k - n_rigid] = sensor[k] / modes->omegas[k];
    }
}

PlDescriptorSystem *
pl_truncate_to_modes (const PlPorts *ports, const PlSparse *outputs, const PlModes *modes, int count)
{
  int n = modes->system->n_velocities, n_rigid = MIN (modes->system->n_rigid, count);
  int n_outputs = outputs != NULL ? pl_sparse_get_arrays (outputs).n_columns : 0, n_positions = 0;

  for (int k = 0; k < pl_ports_count_controllers (ports); k++)
    n_positions += has_position_state (ports->loop, k);

  PlDescriptorSystem *reduced =
      pl_descriptor_system_new_empty (count, count - n_rigid, ports, n_positions, 0, n_outputs);

  for (int i = 0; i < 2 * count - n_rigid; i++)
    pl_sparse_add (reduced->m, i, i, 1);
  add_damping (reduced, modes, count);
  for (int k = 0; k < count; k++)
    {
      const double *shape = pl_modes_get_shape (modes, k);
      g_autofree double *values = pl_dense_new (n_outputs, 1);

      for (int port = 0; port < ports->count; port++)
        pl_sparse_add (reduced->b, k, port, pl_vector_dot (n, shape, pl_ports_get_column (ports, port)));
      if (outputs != NULL)
        pl_sparse_apply_transposed (outputs, 1, shape, values);
      for (int i = 0; i < n_outputs; i++)
        pl_sparse_add (reduced->c, i, k, values[i]);
      if (k >= n_rigid)
        add_modal_stress (reduced, ports, modes, k, count + k - n_rigid);
    }
  if (ports->loop != NULL)
    add_loops (reduced, ports->loop, modes, count);
  pl_descriptor_system_compress (reduced);
  return reduced;
}
