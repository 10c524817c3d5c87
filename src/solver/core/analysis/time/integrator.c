#include "analysis/time/integrator.h"

#include "linalg/dense.h"

void
pl_time_state_move_supports (PlTimeState *self, double dt, const double *u, const double *s)
{
  for (int k = 0; k < self->ports->count; k++)
    {
      const double *b = pl_ports_get_stress_column (self->ports, k);

      if (b == NULL)
        continue;
      self->supplied += dt * u[k] * pl_vector_dot (self->system->n_stresses, b, s);
      self->input_integrals[k] += dt * u[k];
    }
}

/* Damping acts on the total velocity, and dissipates vᵀC v + 2 uᵀLᵀC v + uᵀLᵀC L u. The supports supply the
 * last two. */
void
pl_time_state_dissipate (PlTimeState *self, double dt, const double *v, const double *u)
{
  const PlPorts *ports = self->ports;

  self->dissipated += dt * pl_system_get_dissipated_power (self->system, v);
  if (ports->prescribed == NULL)
    return;

  double power = pl_dense_get_quadratic_form (ports->count, ports->prescribed->damping, u);

  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] == PL_PORT_VELOCITY)
      power -= 2 * u[k] * pl_vector_dot (self->system->n_velocities, pl_ports_get_column (ports, k), v);
  self->supplied += dt * power;
  self->dissipated += dt * power;
}

/* The part of the work that goes into a moving support is that support's to supply. A spring's work is in its
 * stored energy. An active controller supplies energy while its work is positive, and else dissipates it. */
void
pl_time_state_count_control_work (PlTimeState *self, double dt, const double *v, const double *u)
{
  const PlFeedbackLoop *loop = self->ports->loop;

  for (int k = 0; k < loop->count; k++)
    {
      double impulse = dt * self->control_forces[k];
      double on_supports =
          impulse
          * pl_vector_dot (loop->n_inputs, pl_feedback_loop_get_feedthrough (loop, PL_LOOP_PORT, k), u);
      double work = impulse * pl_feedback_loop_read (loop, PL_LOOP_PORT, k, v, NULL) + on_supports;

      self->supplied -= on_supports;
      if (pl_controller_is_spring (&loop->controllers[k]))
        continue;
      if (work > 0 && !pl_controller_is_passive (&loop->controllers[k]))
        self->control_supplied[k] += work;
      else
        self->control_dissipated[k] -= work;
    }
}
