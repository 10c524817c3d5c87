#include "system/feedback-loop.h"

#include "linalg/dense.h"

#include <math.h>
#include <string.h>

static PlFeedbackLoop *
allocate (int n_velocities, int n_inputs, const PlController *controllers, int count)
{
  PlFeedbackLoop *self = g_new0 (PlFeedbackLoop, 1);

  *self = (PlFeedbackLoop){ count,
                            n_velocities,
                            n_inputs,
                            g_memdup2 (controllers, sizeof (PlController) * count),
                            pl_dense_new (count, 1),
                            pl_dense_new (count, 1),
                            pl_dense_new (n_velocities, PL_N_LOOP_COLUMNS * count),
                            pl_dense_new (n_inputs, PL_N_LOOP_COLUMNS * count) };
  return self;
}

static void
set_column (PlFeedbackLoop *self, PlLoopColumn kind, int index, const double *values)
{
  memcpy (pl_feedback_loop_get_column (self, kind, index), values, sizeof (double) * self->n_velocities);
}

/* `mass` is the index of its own velocity. */
static void
connect_absorber (PlFeedbackLoop *self, int index, int mass)
{
  const PlController *absorber = &self->controllers[index];
  double *port = pl_feedback_loop_get_column (self, PL_LOOP_PORT, index);

  port[mass] = -1;
  set_column (self, PL_LOOP_VELOCITY_SENSOR, index, port);
  pl_feedback_loop_get_column (self, PL_LOOP_POSITION_SENSOR, index)[mass] = 1;
  self->velocity_gains[index] = 2 * absorber->ratio * absorber->mass * absorber->omega;
}

PlFeedbackLoop *
pl_feedback_loop_new (int n_velocities, int n_inputs, const PlController *controllers, int count,
                      const double *spots, const double *sensors)
{
  PlFeedbackLoop *self = allocate (n_velocities, n_inputs, controllers, count);
  int first_mass = n_velocities;

  for (int k = 0; k < count; k++)
    first_mass -= controllers[k].law == PL_LAW_ABSORBER;
  for (int k = 0; k < count; k++)
    {
      set_column (self, PL_LOOP_PORT, k, PL_COLUMN (spots, n_velocities, k));
      switch (controllers[k].law)
        {
        case PL_LAW_VELOCITY:
          set_column (self, PL_LOOP_VELOCITY_SENSOR, k, PL_COLUMN (sensors, n_velocities, k));
          self->velocity_gains[k] = controllers[k].gain;
          break;
        case PL_LAW_POSITION:
          set_column (self, PL_LOOP_POSITION_SENSOR, k, PL_COLUMN (sensors, n_velocities, k));
          self->position_gains[k] = controllers[k].gain;
          break;
        case PL_LAW_LQR:
          self->velocity_gains[k] = self->position_gains[k] = 1;
          break;
        case PL_LAW_ABSORBER:
          connect_absorber (self, k, first_mass + k);
          break;
        }
    }
  return self;
}

PlFeedbackLoop *
pl_feedback_loop_new_like (const PlFeedbackLoop *other, int n_velocities)
{
  PlFeedbackLoop *self = allocate (n_velocities, other->n_inputs, other->controllers, other->count);

  pl_vector_add (self->count, 1, other->velocity_gains, self->velocity_gains);
  pl_vector_add (self->count, 1, other->position_gains, self->position_gains);
  pl_vector_add (self->n_inputs * PL_N_LOOP_COLUMNS * self->count, 1, other->feedthrough, self->feedthrough);
  return self;
}

PlFeedbackLoop *
pl_feedback_loop_copy (const PlFeedbackLoop *self)
{
  PlFeedbackLoop *copy = pl_feedback_loop_new_like (self, self->n_velocities);

  memcpy (copy->columns, self->columns,
          sizeof (double) * self->n_velocities * PL_N_LOOP_COLUMNS * self->count);
  return copy;
}

PlFeedbackLoop *
pl_feedback_loop_restrict (const PlFeedbackLoop *self, const PlConstraints *constraints,
                           const double *lifting)
{
  PlFeedbackLoop *restricted =
      pl_feedback_loop_new_like (self, pl_sparse_get_arrays (constraints->z).n_columns);

  for (int j = 0; j < PL_N_LOOP_COLUMNS * self->count; j++)
    {
      const double *column = PL_COLUMN (self->columns, self->n_velocities, j);

      pl_constraints_restrict (constraints, 1, column,
                               PL_COLUMN (restricted->columns, restricted->n_velocities, j));
      if (lifting != NULL)
        pl_dense_apply_transposed (self->n_velocities, self->n_inputs, lifting, column,
                                   PL_COLUMN (restricted->feedthrough, self->n_inputs, j));
    }
  return restricted;
}

void
pl_feedback_loop_free (PlFeedbackLoop *self)
{
  g_free (self->controllers);
  g_free (self->velocity_gains);
  g_free (self->position_gains);
  g_free (self->columns);
  g_free (self->feedthrough);
  g_free (self);
}

double *
pl_feedback_loop_get_column (const PlFeedbackLoop *self, PlLoopColumn kind, int index)
{
  return PL_COLUMN (self->columns, self->n_velocities, kind * self->count + index);
}

double *
pl_feedback_loop_get_feedthrough (const PlFeedbackLoop *self, PlLoopColumn kind, int index)
{
  return PL_COLUMN (self->feedthrough, self->n_inputs, kind * self->count + index);
}

double
pl_feedback_loop_read (const PlFeedbackLoop *self, PlLoopColumn kind, int index, const double *motion,
                       const double *inputs)
{
  double reading =
      pl_vector_dot (self->n_velocities, pl_feedback_loop_get_column (self, kind, index), motion);

  if (inputs == NULL)
    return reading;
  return reading
         + pl_vector_dot (self->n_inputs, pl_feedback_loop_get_feedthrough (self, kind, index), inputs);
}

gboolean
pl_feedback_loop_is_passive (const PlFeedbackLoop *self)
{
  for (int k = 0; self != NULL && k < self->count; k++)
    if (!pl_controller_is_passive (&self->controllers[k]))
      return FALSE;
  return TRUE;
}

/* √(cᵀM⁻¹c) */
static double
get_norm (const PlFeedbackLoop *self, const PlSystem *system, PlLoopColumn kind, int index)
{
  g_autofree double *x =
      pl_dense_copy (self->n_velocities, 1, pl_feedback_loop_get_column (self, kind, index));

  pl_spd_matrix_solve (system->mass, x);
  return sqrt (fabs (pl_feedback_loop_read (self, kind, index, x, NULL)));
}

double
pl_feedback_loop_bound_rate (const PlFeedbackLoop *self, const PlSystem *system)
{
  double rate = 0, square = 0;

  for (int k = 0; k < self->count; k++)
    {
      double port = get_norm (self, system, PL_LOOP_PORT, k);

      rate += fabs (self->velocity_gains[k]) * port * get_norm (self, system, PL_LOOP_VELOCITY_SENSOR, k);
      square += fabs (self->position_gains[k]) * port * get_norm (self, system, PL_LOOP_POSITION_SENSOR, k);
    }
  return rate + sqrt (square);
}
