#include "analysis/static/statics.h"

#include "error.h"
#include "linalg/dense-lu.h"
#include "linalg/dense.h"
#include "system/dynamic-stiffness.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* The preconditioner is K + z²M, with z this fraction of the typical frequency. */
#define SHIFT 0.3

/* The energy of the error over that of the solution: the target, and what is accepted if the iteration
 * stagnates. */
#define TARGET_TOLERANCE 1e-32
#define TOLERANCE 1e-18

#define MAX_ITERATIONS 200
#define MAX_STAGNATIONS 3 /* iterations within TOLERANCE that do not halve the error */

/* Preconditioned conjugate gradients. The stresses are accumulated on their own and give the residual, so
 * they balance the load to round-off even where a thin plate's K has lost digits. */
static gboolean
iterate (const PlSystem *system, PlDynamicStiffness *preconditioner, const double *f, double *a, double *s,
         GError **error)
{
  int n = system->n_velocities, m = system->n_stresses;
  g_autofree double *residual = pl_dense_new (n, 1);
  g_autofree double *direction = pl_dense_new (n, 1);
  g_autofree double *correction = pl_dense_new (n, 1);
  g_autofree double *direction_stress = pl_dense_new (m, 1);
  g_autofree double *correction_stress = pl_dense_new (m, 1);
  double min_energy = INFINITY, curvature = 0;

  for (int i = 0, stagnations = 0; i < MAX_ITERATIONS && stagnations < MAX_STAGNATIONS; i++)
    {
      pl_system_apply_divergence (system, s, residual);
      pl_vector_add (n, 1, f, residual);
      pl_spd_matrix_constrain_force (system->mass, residual);
      memcpy (correction, residual, sizeof (double) * n);
      if (!pl_dynamic_stiffness_solve (preconditioner, correction, error))
        return FALSE;
      pl_system_remove_rigid (system, correction);

      double energy = fabs (pl_vector_dot (n, residual, correction)),
             solution_energy = pl_vector_dot (m, s, s);

      if (energy <= TARGET_TOLERANCE * solution_energy)
        return TRUE;
      stagnations += energy > min_energy / 2 && energy <= TOLERANCE * solution_energy;
      min_energy = fmin (min_energy, energy);

      memset (correction_stress, 0, sizeof (double) * m);
      pl_system_apply_gradient (system, 1, correction, correction_stress);

      double beta = i > 0 ? -pl_vector_dot (m, correction_stress, direction_stress) / curvature : 0;

      pl_vector_scale (n, beta, direction);
      pl_vector_add (n, 1, correction, direction);
      pl_vector_scale (m, beta, direction_stress);
      pl_vector_add (m, 1, correction_stress, direction_stress);
      curvature = pl_vector_dot (m, direction_stress, direction_stress);

      double alpha = pl_vector_dot (n, residual, direction) / curvature;

      pl_vector_add (n, alpha, direction, a);
      pl_vector_add (m, alpha, direction_stress, s);
    }
  if (min_energy <= TOLERANCE * pl_vector_dot (m, s, s) && isfinite (curvature))
    return TRUE;
  g_set_error_literal (
      error, PL_ERROR, PL_ERROR_FAILED,
      _ ("the static solution did not converge; check the size of the loads, or change the mesh"));
  return FALSE;
}

gboolean
pl_statics_solve (const PlSystem *system, const double *f, double *a, double *s, GCancellable *cancellable,
                  GError **error)
{
  g_autoptr (PlDynamicStiffness) preconditioner =
      pl_dynamic_stiffness_new (system, SHIFT * system->typical_omega, PL_UNDAMPED, cancellable, error);

  memset (a, 0, sizeof (double) * system->n_velocities);
  memset (s, 0, sizeof (double) * system->n_stresses);
  return preconditioner != NULL && iterate (system, preconditioner, f, a, s, error)
         && !g_cancellable_set_error_if_cancelled (cancellable, error);
}

gboolean
pl_statics_solve_for_support (const PlPorts *ports, int port, double *a, double *s, GCancellable *cancellable,
                              GError **error)
{
  const PlSystem *system = ports->system;
  const double *b = pl_ports_get_stress_column (ports, port);
  g_autofree double *f = pl_dense_new (system->n_velocities, 1);

  pl_system_apply_divergence (system, b, f);
  if (!pl_statics_solve (system, f, a, s, cancellable, error))
    return FALSE;
  pl_vector_add (system->n_stresses, 1, b, s);
  return TRUE;
}

/* With the response A = K⁻¹B to the actuators, (I + k PᵀA) u = −k Pᵀa₀. */
gboolean
pl_statics_close_loops (const PlPorts *ports, double *a, double *s, double *forces, GCancellable *cancellable,
                        GError **error)
{
  const PlFeedbackLoop *loop = ports->loop;
  int n = loop->n_velocities, m = ports->system->n_stresses, count = loop->count;
  g_autofree double *displacements = pl_dense_new (n, count);
  g_autofree double *stresses = pl_dense_new (m, count);
  g_autofree double *matrix = pl_dense_new (count, count);

  for (int j = 0; j < count; j++)
    {
      double *response = PL_COLUMN (displacements, n, j);

      if (loop->position_gains[j] != 0
          && !pl_statics_solve (ports->system, pl_feedback_loop_get_column (loop, PL_LOOP_PORT, j), response,
                                PL_COLUMN (stresses, m, j), cancellable, error))
        return FALSE;
      for (int i = 0; i < count; i++)
        PL_COLUMN (matrix, count, j)
      [i] = (i == j)
            + loop->position_gains[i]
                  * pl_feedback_loop_read (loop, PL_LOOP_POSITION_SENSOR, i, response, NULL);
      forces[j] =
          -loop->position_gains[j] * pl_feedback_loop_read (loop, PL_LOOP_POSITION_SENSOR, j, a, NULL);
    }

  g_autoptr (PlDenseLu) factors = pl_dense_lu_new (count, matrix);

  if (factors == NULL)
    return PL_REFUSE (error, NULL,
                      _ ("the feedback cancels the plate’s stiffness, so it has no static deflection"));
  pl_dense_lu_solve (factors, 1, forces);
  for (int j = 0; j < count; j++)
    {
      pl_vector_add (n, forces[j], PL_COLUMN (displacements, n, j), a);
      pl_vector_add (m, forces[j], PL_COLUMN (stresses, m, j), s);
    }
  return TRUE;
}
