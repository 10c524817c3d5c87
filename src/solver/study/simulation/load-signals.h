/* The ports of a run and their signals u (t). A load has one port, or several if it travels. It holds
 * compiled formulas, so it belongs to one thread. */
#pragma once

#include "analysis/time/signal-table.h"
#include "fem/discretisation.h"

#include <gio/gio.h>

#define PL_NO_LOAD (-1)

typedef struct PlLoadSignals PlLoadSignals;

/* `period` is the value of that variable in the formulas. Refuses a signal such as 1 / t, whose pole the
 * steps would miss. sin(t) / t has a limit at 0, and passes. */
PlLoadSignals *pl_load_signals_new (const PlDiscretisation *discretisation, double period, double end,
                                    GCancellable *cancellable, GError **error);
void pl_load_signals_free (PlLoadSignals *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLoadSignals, pl_load_signals_free)

const PlPorts *pl_load_signals_get_ports (const PlLoadSignals *self);

/* The index of a port's load. */
int pl_load_signals_get_load (const PlLoadSignals *self, int port);

/* A table for each port, up to the end. */
const PlSignalTable *const *pl_load_signals_get_tables (const PlLoadSignals *self);

/* The first load that changes too often to be followed at all, or PL_NO_LOAD. */
int pl_load_signals_find_unresolved (const PlLoadSignals *self);

/* The first load whose signal depends on the time and yet is zero up to the end, or PL_NO_LOAD. */
int pl_load_signals_find_silent (const PlLoadSignals *self);

/* Fills u, with one number for each port. Fails if a signal is not finite. */
gboolean pl_load_signals_evaluate (PlLoadSignals *self, double time, double *u, GError **error);

/* The same as the inputs of a time stepper, which borrow it. Unless `step` is 0, a step that holds a jump or
 * a short pulse gets the signal's mean, and so its whole impulse. */
PlInputs pl_load_signals_as_inputs (PlLoadSignals *self, double step);
