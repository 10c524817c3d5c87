/* The modal superposition on the Modes page: the session's selected mode, or the user's weighted sum of
 * several. Selecting a mode resets the weights. "changed" is emitted when a weight changes. */
#pragma once

#include "state/session.h"

#define PL_TYPE_MODE_SUPERPOSITION (pl_mode_superposition_get_type ())
G_DECLARE_FINAL_TYPE (PlModeSuperposition, pl_mode_superposition, PL, MODE_SUPERPOSITION, GObject)

PlModeSuperposition *pl_mode_superposition_new (PlSession *session);

/* From −1 to 1. Until a weight is set, the selected mode has 1 and the others 0. */
double pl_mode_superposition_get_weight (PlModeSuperposition *self, int index);
void pl_mode_superposition_set_weight (PlModeSuperposition *self, int index, double weight);
void pl_mode_superposition_reset (PlModeSuperposition *self);

/* As pl_session_get_mode_scene, with the harmonic field of the superposition. */
gboolean pl_mode_superposition_get_scene (PlModeSuperposition *self, PlScene *scene);
