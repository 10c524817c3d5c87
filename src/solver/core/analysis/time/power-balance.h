/* The power balance of a time stepper, in watts, as the means over its next step:
 *
 *     H' = Σ inputs + touch + Σ (supplied − dissipated) of the controllers − damping + error
 *
 * Each term is found on its own, so `error` is the integrator's. */
#pragma once

#include "analysis/time/time-stepper.h"

typedef struct
{
  double rate;     /* H' */
  double exchange; /* from the kinetic energy to the strain energy, vᵀDᵀσ */
  double touch;    /* of the PlFeedback */
  double supports; /* of all the velocity ports together */
  double damping, error;
  double kinetic_energy, strain_energy; /* in joules, before the step */

  int n_inputs, n_controllers;
  double *inputs;                    /* y u for each port; 0 for a velocity port */
  PlControllerEnergies *controllers; /* the rates of their energies */
} PlPowerBalance;

/* Takes a step, and then returns to the present state. `feedback` is nullable. Returns NULL if the step
 * fails.
 */
PlPowerBalance *pl_power_balance_new (PlTimeStepper *stepper, const PlFeedback *feedback);
void pl_power_balance_free (PlPowerBalance *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPowerBalance, pl_power_balance_free)
