/* The input ports of a system: for each load of its plate, a column of B and a signal u (t).
 * It holds compiled formulas, so it belongs to one thread. */
#pragma once

#include "system/prescribed-motion.h"

typedef struct PlPorts PlPorts;

/* `period` is the value of that variable in the signals. */
PlPorts *pl_ports_new (const PlSystem *system, double period, GError **error);
void pl_ports_free (PlPorts *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPorts, pl_ports_free)

/* The force of a load on the velocities. For a driven support it is only the drag of a damper. */
const double *pl_ports_get_column (const PlPorts *self, int index);

/* NULL if no support is driven. */
const PlPrescribedMotion *pl_ports_get_drives (const PlPorts *self);

/* If one is, the same force on the velocities of the drives' whole system. */
const double *pl_ports_get_whole_column (const PlPorts *self, int index);

/* Fills u, with one number for each load. Fails if a signal is not finite. */
gboolean pl_ports_evaluate (PlPorts *self, double time, double *u, GError **error);

/* Refuses a signal such as 1 / t, which the steps may pass over. sin (t) / t has a limit there, and passes.
 */
gboolean pl_ports_check_start (PlPorts *self, GError **error);
