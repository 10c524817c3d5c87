/* The state of a system as its plate's integrator moves it, with the ledger of its energy. */
#pragma once

#include "study/simulation/interactive-load.h"
#include "system/ports.h"

#include <gio/gio.h>

typedef struct PlTimeStepper PlTimeStepper;

/* In joules. The balance, H + potential − supplied + dissipated − H (0), is the integrator's error. */
typedef struct
{
  double hamiltonian;
  PlEnergies parts;
  double potential, supplied, dissipated, balance;
} PlEnergyBalance;

/* The ports must outlive it. Start it before the first step. */
PlTimeStepper *pl_time_stepper_new (const PlSystem *system, PlPorts *ports, double step,
                                    GCancellable *cancellable, GError **error);
void pl_time_stepper_free (PlTimeStepper *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTimeStepper, pl_time_stepper_free)

/* Goes to t = 0. */
void pl_time_stepper_start (PlTimeStepper *self, const double *displacement, const double *velocity);

/* `hand` is nullable, and its work counts as supplied. Fails if a signal is not finite. */
gboolean pl_time_stepper_step (PlTimeStepper *self, const PlInteractiveLoad *hand, GError **error);

/* All of its state, from which it goes on exactly as it did. */
GBytes *pl_time_stepper_save (const PlTimeStepper *self);
void pl_time_stepper_restore (PlTimeStepper *self, GBytes *saved);

/* To be read only. Its stresses are up to date after a look at the ledger. */
const PlTimeState *pl_time_stepper_get_state (const PlTimeStepper *self);

gint64 pl_time_stepper_get_steps (const PlTimeStepper *self);
PlEnergyBalance pl_time_stepper_get_energy_balance (PlTimeStepper *self);

/* The space of the displacements below, which takes in any driven supports. */
const PlDofMap *pl_time_stepper_get_space (const PlTimeStepper *self);

/* A new vector of the displacement a time `ahead` from now, which should be less than a step. */
double *pl_time_stepper_get_displacement (const PlTimeStepper *self, double ahead, gboolean with_rigid);

/* The same for the velocity, without the rigid motion, and for the stresses. */
double *pl_time_stepper_get_velocity (const PlTimeStepper *self);
double *pl_time_stepper_get_stresses (PlTimeStepper *self, double ahead);
