#include "analysis/time/pilot-run.h"

#include "analysis/time/modal-recovery.h"
#include "analysis/time/time-stepper.h"
#include "linalg/dense.h"

#include <math.h>

#define MAX_PHASE 1.0 /* of the highest frequency in a step */
#define MIN_STEPS 500

/* A run that needs more of Verlet's steps than the first takes the second, by the midpoint rule. */
#define MAX_STEPS 200000
#define IMPLICIT_STEPS 30000

/* The whole body is looked at this many times, and whenever the norm of its deflection has grown by this
 * factor. */
#define N_LOOKS 200
#define GROWTH 1.02

/* An unstable loop is followed until it has multiplied the energy by this, or is about to overflow. */
#define MAX_GAIN 1e6
#define MAX_NORM 1e100

/* Below this fraction of the rigid motion, bending is round-off. */
#define NOISE 1e-6

typedef struct
{
  const PlModalBasis *basis;
  const PlSignalTable *const *signals;
  PlObservation observation;
  double dt;
  int *cursors;
  double *coordinates;
  double *amplitudes;   /* the largest |η| */
  double *modal_probes; /* the largest deflections by the modes alone */
  double max_norm;
} Pilot;

static gboolean
evaluate_inputs (gpointer data, double time, double *u, G_GNUC_UNUSED GError **error)
{
  const Pilot *pilot = data;
  double from = floor (time / pilot->dt) * pilot->dt;

  for (int k = 0; k < pilot->basis->reduced->count; k++)
    pl_signal_table_find_mean (pilot->signals[k], from, from + pilot->dt, &pilot->cursors[k], &u[k]);
  return TRUE;
}

static void
look_at_body (PlPilotRun *self, const Pilot *pilot)
{
  int size = pilot->basis->size, n_rigid = pilot->basis->reduced->system->n_rigid;

  for (int i = 0; i < pilot->observation.count; i++)
    {
      const double *column = PL_COLUMN (pilot->observation.columns, size, i);
      double elastic = pl_vector_dot (size - n_rigid, column + n_rigid, pilot->coordinates + n_rigid);
      double rigid = pl_vector_dot (n_rigid, column, pilot->coordinates);

      self->deflection = fmax (self->deflection, fmax (fabs (elastic), NOISE * fabs (rigid)));
    }
}

static void
observe (PlPilotRun *self, Pilot *pilot, const PlTimeState *state, gboolean must_look)
{
  const PlModalBasis *basis = pilot->basis;
  int n_rigid = state->system->n_rigid;
  double energy = pl_vector_dot (basis->count, state->v, state->v), norm = 0;

  pl_modal_recover_coordinates (basis, state, pilot->coordinates);
  for (int j = n_rigid; j < basis->count; j++)
    {
      double eta = pilot->coordinates[j] / basis->scales[j], stiffness = basis->omegas[j] * basis->omegas[j];

      self->vibrations[j] = MAX (self->vibrations[j], fabs (eta - state->load_acceleration[j] / stiffness));
      pilot->amplitudes[j] = MAX (pilot->amplitudes[j], fabs (eta));
      energy += stiffness * eta * eta;
      norm += state->a[j] * state->a[j];
    }
  self->energy = fmax (self->energy, energy / 2);
  for (int k = 0; k < pl_ports_count_controllers (basis->reduced); k++)
    {
      PlShockResponse *force = &self->control_forces[k];

      force->total = fmax (force->total, fabs (state->control_forces[k]));
      force->free = state->steps == 1 ? force->total : force->free;
      if (basis->reduced->loop->controllers[k].law == PL_LAW_ABSORBER)
        self->absorber_displacement =
            fmax (self->absorber_displacement,
                  fabs (pl_feedback_loop_read (basis->reduced->loop, PL_LOOP_POSITION_SENSOR, k, state->a,
                                               state->input_integrals)));
    }
  for (int i = 0; i < pilot->observation.n_probes; i++)
    {
      const double *column = PL_COLUMN (pilot->observation.columns, basis->size, i);
      double w = pl_vector_dot (basis->size, column, pilot->coordinates);
      double static_part = pl_vector_dot (basis->count - basis->n_modes, column + basis->n_modes,
                                          pilot->coordinates + basis->n_modes);

      self->probes[i] = fmax (self->probes[i], fabs (w));
      pilot->modal_probes[i] = fmax (pilot->modal_probes[i], fabs (w - static_part));
    }
  if (!must_look && norm <= GROWTH * GROWTH * pilot->max_norm)
    return;
  pilot->max_norm = fmax (pilot->max_norm, norm);
  look_at_body (self, pilot);
}

PlPilotRun *
pl_pilot_run_new (const PlModalBasis *basis, const PlSignalTable *const *signals, PlObservation observation,
                  double end, GCancellable *cancellable, GError **error)
{
  double wanted = fmax (ceil (end * basis->omegas[basis->count - 1] / MAX_PHASE), MIN_STEPS);
  int n_steps = wanted <= MAX_STEPS ? (int) wanted : IMPLICIT_STEPS;
  g_autofree int *cursors = g_new0 (int, basis->reduced->count + 1);
  g_autofree double *work = pl_dense_new (2 * basis->size + observation.n_probes, 1);
  Pilot pilot = { basis,   signals, observation,        end / n_steps,
                  cursors, work,    work + basis->size, PL_COLUMN (work, basis->size, 2),
                  0 };
  g_autoptr (PlTimeStepper) stepper =
      pl_time_stepper_new (basis->reduced, (PlInputs){ evaluate_inputs, &pilot },
                           wanted <= MAX_STEPS ? &pl_verlet : &pl_midpoint, pilot.dt, cancellable, error);
  g_autoptr (PlPilotRun) self = g_new0 (PlPilotRun, 1);
  gboolean is_active = !pl_feedback_loop_is_passive (basis->reduced->loop);

  if (stepper == NULL)
    return NULL;
  self->vibrations = pl_dense_new (basis->count, 1);
  self->probes = pl_dense_new (observation.n_probes, 1);
  self->control_forces = g_new0 (PlShockResponse, pl_ports_count_controllers (basis->reduced) + 1);
  pl_time_stepper_start (stepper, basis->displacement, basis->velocity);
  for (int step = 0; step <= n_steps; step++)
    {
      gboolean must_look = step % (n_steps / N_LOOKS) == 0 || step == n_steps;

      observe (self, &pilot, pl_time_stepper_get_state (stepper), must_look);
      if (must_look && g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;

      PlEnergyBalance energy =
          must_look ? pl_time_stepper_get_energy_balance (stepper) : (PlEnergyBalance){ 0 };

      self->energy = fmax (self->energy, energy.hamiltonian);
      if (is_active && (energy.hamiltonian > MAX_GAIN * energy.external || pilot.max_norm > MAX_NORM))
        break;
      if (step < n_steps && !pl_time_stepper_step (stepper, NULL, error))
        return NULL;
    }

  /* A static vector may resonate with a signal where the many modes that it stands for would not. */
  for (int i = 0; i < observation.n_probes; i++)
    self->probes[i] = fmin (self->probes[i], pilot.modal_probes[i]);

  /* A mode that is slower than its load stays far below its static value. */
  for (int j = 0; j < basis->count; j++)
    self->vibrations[j] = fmin (self->vibrations[j], pilot.amplitudes[j]);
  return g_steal_pointer (&self);
}

void
pl_pilot_run_free (PlPilotRun *self)
{
  g_free (self->vibrations);
  g_free (self->probes);
  g_free (self->control_forces);
  g_free (self);
}
