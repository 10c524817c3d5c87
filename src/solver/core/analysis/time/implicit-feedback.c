#include "analysis/time/implicit-feedback.h"

#include "error.h"
#include "linalg/dense-lu.h"
#include "linalg/dense.h"

#include <glib/gi18n.h>
#include <string.h>

struct PlImplicitFeedback
{
  double *responses;  /* Γ */
  PlDenseLu *factors; /* of I + (d sᵀ + h k pᵀ) Γ */
  double *change;
};

/* d sᵀv + h k pᵀv */
static double
read_rate (const PlFeedbackLoop *loop, int index, double h, const double *v, const double *u)
{
  double d = loop->velocity_gains[index], k = loop->position_gains[index];

  return (d != 0 ? d * pl_feedback_loop_read (loop, PL_LOOP_VELOCITY_SENSOR, index, v, u) : 0)
         + (k != 0 ? h * k * pl_feedback_loop_read (loop, PL_LOOP_POSITION_SENSOR, index, v, u) : 0);
}

PlImplicitFeedback *
pl_implicit_feedback_new (const PlTimeState *state, const PlOperator *mobility, GError **error)
{
  const PlFeedbackLoop *loop = state->ports->loop;
  int n = loop->n_velocities, count = loop->count;
  g_autoptr (PlImplicitFeedback) self = g_new0 (PlImplicitFeedback, 1);
  g_autofree double *matrix = pl_dense_new (count, count);

  self->responses = pl_dense_new (n, count);
  self->change = pl_dense_new (n, 1);
  for (int j = 0; j < count; j++)
    {
      double *response = PL_COLUMN (self->responses, n, j);

      if (!mobility->apply (mobility->data, pl_feedback_loop_get_column (loop, PL_LOOP_PORT, j), response,
                            error))
        return NULL;
      for (int i = 0; i < count; i++)
        PL_COLUMN (matrix, count, j)[i] = (i == j) + read_rate (loop, i, state->dt / 2, response, NULL);
    }
  self->factors = pl_dense_lu_new (count, matrix);
  if (self->factors != NULL)
    return g_steal_pointer (&self);
  g_set_error_literal (error, PL_ERROR, PL_ERROR_FAILED,
                       _ ("the feedback loop is so unstable that it blows up within one step"));
  return NULL;
}

void
pl_implicit_feedback_free (PlImplicitFeedback *self)
{
  g_clear_pointer (&self->factors, pl_dense_lu_free);
  g_free (self->responses);
  g_free (self->change);
  g_free (self);
}

const double *
pl_implicit_feedback_apply (PlImplicitFeedback *self, PlTimeState *state, double *mean_velocity)
{
  const PlFeedbackLoop *loop = state->ports->loop;
  int n = loop->n_velocities;
  double *forces = state->control_forces;

  for (int j = 0; j < loop->count; j++)
    {
      forces[j] = -read_rate (loop, j, state->dt / 2, mean_velocity, state->u);
      if (loop->position_gains[j] != 0)
        forces[j] -=
            loop->position_gains[j]
            * pl_feedback_loop_read (loop, PL_LOOP_POSITION_SENSOR, j, state->a, state->input_integrals);
    }
  pl_dense_lu_solve (self->factors, 1, forces);
  memset (self->change, 0, sizeof (double) * n);
  for (int j = 0; j < loop->count; j++)
    pl_vector_add (n, forces[j], PL_COLUMN (self->responses, n, j), self->change);
  pl_vector_add (n, 1, self->change, mean_velocity);
  return self->change;
}
