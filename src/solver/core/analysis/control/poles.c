#include "analysis/control/poles.h"

#include "analysis/control/modal-truncation.h"
#include "error.h"
#include "linalg/dense-lu.h"
#include "linalg/dense.h"

#include <glib/gi18n.h>
#include <math.h>

#define SHIFT 2.7 /* in typical frequencies; no round number, so that it meets no pole */

/* Of the shift. The repeated poles at zero scatter by the root of the round-off. */
#define ZERO 1e-6

/* The error of an eigenvalue of the resolvent, over the largest. */
#define ROUND_OFF 1e-11

static double *
make_identity (int n)
{
  double *identity = pl_dense_new (n, n);

  for (int k = 0; k < n; k++)
    PL_COLUMN (identity, n, k)[k] = 1;
  return identity;
}

/* R ← R − R B (I + KᵀR B)⁻¹ KᵀR, by the Woodbury identity. A huge gain so costs no digits. */
static gboolean
close_loops (const PlDescriptorSystem *model, double *resolvent)
{
  int n = model->size, count = model->n_loops;
  g_autofree double *responses = pl_dense_multiply (n, n, count, resolvent, model->actuators);
  g_autofree double *readings = pl_dense_multiply_transposed (n, count, n, model->gains, resolvent);
  g_autofree double *matrix = pl_dense_multiply (count, n, count, readings, model->actuators);

  for (int k = 0; k < count; k++)
    PL_COLUMN (matrix, count, k)[k] += 1;

  g_autoptr (PlDenseLu) factors = pl_dense_lu_new (count, matrix);

  if (factors == NULL)
    return FALSE;
  pl_dense_lu_solve (factors, n, readings);

  g_autofree double *correction = pl_dense_multiply (n, count, n, responses, readings);

  pl_vector_add (n * n, -1, correction, resolvent);
  return TRUE;
}

/* (σI − A)⁻¹, whose largest eigenvalues are those of the lowest poles; or NULL. */
static double *
make_resolvent (const PlDescriptorSystem *model, double shift)
{
  int n = model->size;
  g_autofree double *dynamics = pl_descriptor_system_get_dynamics (model);
  g_autofree double *resolvent = make_identity (n);

  pl_vector_scale (n * n, -1, dynamics);
  pl_vector_add (n * n, shift, resolvent, dynamics);

  g_autoptr (PlDenseLu) factors = pl_dense_lu_new (n, dynamics);

  if (factors == NULL)
    return NULL;
  pl_dense_lu_solve (factors, n, resolvent);
  return model->n_loops == 0 || close_loops (model, resolvent) ? g_steal_pointer (&resolvent) : NULL;
}

static int
compare_poles (gconstpointer first, gconstpointer second)
{
  double a = cabs (*(const double complex *) first), b = cabs (*(const double complex *) second);

  return pl_compare_doubles (&a, &b);
}

GArray *
pl_poles_solve (const PlPorts *ports, const PlModes *modes, GError **error)
{
  g_autoptr (PlDescriptorSystem) model = pl_truncate_to_modes (ports, NULL, modes, modes->count);
  double shift = SHIFT * ports->system->typical_omega;
  g_autofree double *resolvent = make_resolvent (model, shift);
  g_autofree double complex *values = g_new0 (double complex, model->size);

  if (resolvent == NULL || !pl_dense_find_eigenvalues (model->size, resolvent, values))
    {
      g_set_error_literal (error, PL_ERROR, PL_ERROR_FAILED,
                           _ ("the poles were not found; check the size of the gains and of the damping"));
      return NULL;
    }

  GArray *poles = g_array_new (FALSE, FALSE, sizeof (double complex));

  for (int k = 0; k < model->size; k++)
    {
      double complex pole = shift - 1 / values[k];
      double uncertainty = ROUND_OFF * pow (cabs (pole - shift), 2) / shift;

      if (cimag (pole) < 0 || !(cabs (pole) > fmax (ZERO * shift, uncertainty)))
        continue;
      if (fabs (creal (pole)) <= uncertainty)
        pole = I * cimag (pole);
      g_array_append_val (poles, pole);
    }
  g_array_sort (poles, compare_poles);
  return poles;
}

double
pl_pole_get_damping_ratio (double complex pole)
{
  return 0 - creal (pole) / cabs (pole);
}

static double
find_upper_reading (const PlFeedbackLoop *loop, PlLoopColumn kind, int index, const PlModes *modes, int count)
{
  double largest = 0;

  for (int k = count / 2; k < count; k++)
    largest =
        fmax (largest, fabs (pl_feedback_loop_read (loop, kind, index, pl_modes_get_shape (modes, k), NULL)));
  return largest;
}

/* An LQR reads its own modes alone, and a collocated spring of either sign does no net work in a cycle. */
gboolean
pl_poles_may_spill_over (const PlPorts *ports, const PlModes *modes, int count)
{
  const PlFeedbackLoop *loop = ports->loop;
  double omega = modes->omegas[count - 1], growth = 0;

  for (int j = 0; loop != NULL && j < loop->count; j++)
    {
      const PlController *controller = &loop->controllers[j];

      if (pl_controller_is_passive (controller) || controller->law == PL_LAW_LQR
          || (controller->law == PL_LAW_POSITION && controller->is_collocated))
        continue;
      growth += find_upper_reading (loop, PL_LOOP_PORT, j, modes, count)
                * (fabs (loop->velocity_gains[j])
                       * find_upper_reading (loop, PL_LOOP_VELOCITY_SENSOR, j, modes, count)
                   + fabs (loop->position_gains[j]) / omega
                         * find_upper_reading (loop, PL_LOOP_POSITION_SENSOR, j, modes, count))
                / 2;
    }
  return growth > pl_system_get_decay_rate (modes->system, omega);
}
