/* Sweeps the editor's plate while that is wanted, and again after each edit that would change the curves. It
 * emits "changed" with each row. */
#pragma once

#include "state/editor.h"
#include "study/sweep.h"

#define PL_TYPE_SWEEPER (pl_sweeper_get_type ())
G_DECLARE_FINAL_TYPE (PlSweeper, pl_sweeper, PL, SWEEPER, GObject)

PlSweeper *pl_sweeper_new (PlEditor *editor);
void pl_sweeper_set_wanted (PlSweeper *self, gboolean wanted);

/* A request that the plate cannot meet is refused. One that a later plate cannot meet gives way to the usual
 * one. */
PlSweepRequest pl_sweeper_get_request (PlSweeper *self);
gboolean pl_sweeper_set_request (PlSweeper *self, PlSweepRequest request, GError **error);

/* As far as it has come; NULL if it is not wanted, or could not begin. */
const PlSweep *pl_sweeper_get_sweep (PlSweeper *self);

/* Why it has stopped short, or NULL. */
const char *pl_sweeper_get_problem (PlSweeper *self);
