/* A time stepper: it advances a system under its inputs with an integrator, and keeps its energy balance. */
#pragma once

#include "analysis/time/integrator.h"

typedef struct PlTimeStepper PlTimeStepper;

/* The energy balance, in joules. `balance` is H + potential − supplied + dissipated − H(0), the integrator's
 * error. All of it is that of the closed loop, with the controllers. */
typedef struct
{
  double hamiltonian;
  PlEnergies parts;
  double potential, supplied, dissipated, balance;
  double external; /* the size of what came from the start and the inputs, and not from a controller */
} PlEnergyBalance;

/* A controller's part in that. What it stores is in H. */
typedef struct
{
  double stored, supplied, dissipated;
} PlControllerEnergies;

/* A force that depends on the state, and is constant over each step. `get_force` fills it in, or returns
 * FALSE if there is none. */
typedef struct
{
  gboolean (*get_force) (gconstpointer data, const PlTimeState *state, double *force);
  gconstpointer data;
} PlFeedback;

/* Call pl_time_stepper_start before the first step. */
PlTimeStepper *pl_time_stepper_new (const PlPorts *ports, PlInputs inputs, const PlIntegrator *integrator,
                                    double dt, GCancellable *cancellable, GError **error);
void pl_time_stepper_free (PlTimeStepper *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTimeStepper, pl_time_stepper_free)

/* Sets the initial conditions, at t = 0. */
void pl_time_stepper_start (PlTimeStepper *self, const double *displacement, const double *velocity);

/* `feedback` is nullable, and its work counts as supplied. Fails if the inputs do. */
gboolean pl_time_stepper_step (PlTimeStepper *self, const PlFeedback *feedback, GError **error);

/* The complete state, from which the steps repeat to the last bit. */
GBytes *pl_time_stepper_save (const PlTimeStepper *self);
void pl_time_stepper_restore (PlTimeStepper *self, GBytes *saved);

/* The stresses of this state are current only after pl_time_stepper_get_energy_balance. */
const PlTimeState *pl_time_stepper_get_state (const PlTimeStepper *self);

gint64 pl_time_stepper_get_steps (const PlTimeStepper *self);
PlEnergyBalance pl_time_stepper_get_energy_balance (PlTimeStepper *self);
PlControllerEnergies pl_time_stepper_get_controller_energies (const PlTimeStepper *self, int index);

/* New vectors of the total motion, as in pl_ports_get_total_motion, and of the stresses. They are
 * extrapolated by the time `ahead`, which should be less than a step. The velocity has no rigid part. */
double *pl_time_stepper_get_displacement (const PlTimeStepper *self, double ahead, gboolean with_rigid);
double *pl_time_stepper_get_velocity (const PlTimeStepper *self);
double *pl_time_stepper_get_stresses (PlTimeStepper *self, double ahead);
