/* The state of a system as its plate's integrator moves it, with the ledger of its energy. */
#pragma once

#include "study/simulation/interactive-load.h"
#include "system/ports.h"

#include <gio/gio.h>

typedef struct PlMotion PlMotion;

/* In joules. The balance, H + potential − supplied + dissipated − H (0), is the integrator's error. */
typedef struct
{
  double hamiltonian;
  PlEnergies parts;
  double potential, supplied, dissipated, balance;
} PlLedger;

/* The ports must outlive it. Start it before the first step. */
PlMotion *pl_motion_new (const PlSystem *system, PlPorts *ports, double step, GCancellable *cancellable,
                         GError **error);
void pl_motion_free (PlMotion *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlMotion, pl_motion_free)

/* Goes to t = 0. */
void pl_motion_start (PlMotion *self, const double *displacement, const double *velocity);

/* `hand` is nullable, and its work counts as supplied. Fails if a signal is not finite. */
gboolean pl_motion_step (PlMotion *self, const PlHand *hand, GError **error);

/* All of its state, from which it goes on exactly as it did. */
GBytes *pl_motion_save (const PlMotion *self);
void pl_motion_restore (PlMotion *self, GBytes *saved);

/* To be read only. Its stresses are up to date after a look at the ledger. */
const PlState *pl_motion_get_state (const PlMotion *self);

gint64 pl_motion_get_steps (const PlMotion *self);
PlLedger pl_motion_get_ledger (PlMotion *self);

/* The space of the displacements below, which takes in any driven supports. */
const PlSpace *pl_motion_get_space (const PlMotion *self);

/* A new vector of the displacement a time `ahead` from now, which should be less than a step. */
double *pl_motion_get_displacement (const PlMotion *self, double ahead, gboolean with_rigid);

/* The same for the velocity, without the rigid motion, and for the stresses. */
double *pl_motion_get_velocity (const PlMotion *self);
double *pl_motion_get_stresses (PlMotion *self, double ahead);
