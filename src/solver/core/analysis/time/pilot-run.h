/* A pilot run: a rough integration of a reduced system, with long steps, which tells how large its motion
 * gets. */
#pragma once

#include "analysis/modal/modal-projection.h"
#include "analysis/time/signal-table.h"

#include <gio/gio.h>

/* Outputs of the displacement, as pl_modal_basis_project_outputs gives them. The probes come first, and the
 * others are spread evenly over the body. */
typedef struct
{
  int n_probes, count;
  const double *columns;
} PlObservation;

/* The largest values over the run. */
typedef struct
{
  double *vibrations; /* of each η about its static value */
  double *probes;
  double deflection;            /* of any output, without the rigid motion */
  double absorber_displacement; /* of any */
  double energy;
  PlShockResponse *control_forces; /* of each controller: its jump at the start, and its peak */
} PlPilotRun;

/* `signals` has a table for each port. */
PlPilotRun *pl_pilot_run_new (const PlModalBasis *basis, const PlSignalTable *const *signals,
                              PlObservation observation, double end, GCancellable *cancellable,
                              GError **error);
void pl_pilot_run_free (PlPilotRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPilotRun, pl_pilot_run_free)
