/* The signals u (t) of a plate's loads. It holds compiled formulas, so it belongs to one thread. */
#pragma once

#include "model/plate.h"
#include "system/ports.h"

typedef struct PlLoadSignals PlLoadSignals;

/* `period` is the value of that variable in the formulas. */
PlLoadSignals *pl_load_signals_new (const PlPlate *plate, double period, GError **error);
void pl_load_signals_free (PlLoadSignals *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLoadSignals, pl_load_signals_free)

/* Fills u, with one number for each load. Fails if a signal is not finite. */
gboolean pl_load_signals_evaluate (PlLoadSignals *self, double time, double *u, GError **error);

/* The same as the inputs of a time stepper, which borrow it. */
PlInputs pl_load_signals_as_inputs (PlLoadSignals *self);

/* Refuses a signal such as 1 / t, whose pole the steps would miss. sin(t) / t has a limit at 0, and
 * passes. */
gboolean pl_load_signals_check_start (PlLoadSignals *self, GError **error);
