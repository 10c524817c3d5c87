/* Solves the poles of the editor's plate in the background: whenever it has a device, since an unstable loop
 * must be named, and otherwise on request.
 *
 * A device that has only moved is joined to the modes at hand, which is quick. The mesh follows it once it
 * rests. "changed" is emitted for every result, and when the runner becomes busy. */
#pragma once

#include "state/editor.h"
#include "study/pole-study.h"

#define PL_TYPE_POLE_RUNNER (pl_pole_runner_get_type ())
G_DECLARE_FINAL_TYPE (PlPoleRunner, pl_pole_runner, PL, POLE_RUNNER, GObject)

PlPoleRunner *pl_pole_runner_new (PlEditor *editor);

void pl_pole_runner_set_wanted (PlPoleRunner *self, gboolean wanted);
gboolean pl_pole_runner_is_wanted (PlPoleRunner *self);

/* Solves `plate` in place of the editor's, until this is called with NULL. */
void pl_pole_runner_preview (PlPoleRunner *self, const PlPlate *plate);

/* The latest study, which may be of a preview or of an earlier plate; or NULL. */
const PlPoleStudy *pl_pole_runner_get_study (PlPoleRunner *self);

/* The latest that is of no preview, and has a mesh of its own; or NULL. */
const PlPoleStudy *pl_pole_runner_get_accurate_study (PlPoleRunner *self);

/* Why there is no study, or NULL. */
const char *pl_pole_runner_get_error_message (PlPoleRunner *self);

gboolean pl_pole_runner_is_busy (PlPoleRunner *self);
