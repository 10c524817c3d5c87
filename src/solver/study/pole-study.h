/* The poles of a plate, with its devices and without them.
 *
 * The bare plate is reduced to its modes and a few static vectors for each device, and the devices are joined
 * to that small system. So a device can move with no new eigenproblem. */
#pragma once

#include "analysis/control/poles.h"
#include "model/plate.h"

#include <gio/gio.h>

#define PL_DEFAULT_POLES 12
#define PL_MAX_POLES 200

/* Immutable, so threads may share it. */
typedef struct
{
  PlPlate *plate;
  int count; /* of the conjugate pairs that were asked for */

  /* As pl_poles_solve lists them, up to the last of those pairs. */
  GArray *open, *closed;

  double complex unstable; /* the pole that grows fastest, which may lie past those; or 0 */
  double checked_omega;    /* up to which it was sought */
  gboolean may_spill_over; /* so a mode above that may be unstable */

  PlController *controllers; /* for each device, as it is tuned */
  int *tuned_modes;          /* for each absorber, from 0 */
  double lqr_cost;

  GPtrArray *warnings;          /* of strings, and first of all that the loop is unstable */
  const char *accuracy_warning; /* on the poles themselves, or NULL */
} PlPoleStudy;

/* The bare plate's modes, on a mesh that follows the devices where they are now. For one thread at a time. */
typedef struct PlPoleSolver PlPoleSolver;

PlPoleSolver *pl_pole_solver_new (const PlPlate *plate, int count, GCancellable *cancellable, GError **error);
void pl_pole_solver_free (PlPoleSolver *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPoleSolver, pl_pole_solver_free)

/* Whether it can take a plate, which may differ from its own in the devices and in what changes no pole. It
 * fits exactly if the devices are at the same spots too; else its mesh is coarser than they would get. */
gboolean pl_pole_solver_accepts (const PlPoleSolver *self, const PlPlate *plate);
gboolean pl_pole_solver_fits (const PlPoleSolver *self, const PlPlate *plate);

PlPoleStudy *pl_pole_solver_solve (PlPoleSolver *self, const PlPlate *plate, GCancellable *cancellable,
                                   GError **error);

/* Both steps at once. */
PlPoleStudy *pl_pole_study_solve (const PlPlate *plate, int count, GCancellable *cancellable, GError **error);
PlPoleStudy *pl_pole_study_ref (const PlPoleStudy *self);
void pl_pole_study_unref (PlPoleStudy *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPoleStudy, pl_pole_study_unref)
