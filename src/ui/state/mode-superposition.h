/* What swings on the page of the modes: the session's chosen mode, or the user's mix of several. Choosing a
 * mode ends the mix. It emits "changed" when a weight does. */
#pragma once

#include "state/session.h"

#define PL_TYPE_MODE_SUPERPOSITION (pl_mode_superposition_get_type ())
G_DECLARE_FINAL_TYPE (PlModeSuperposition, pl_mode_superposition, PL, MODE_SUPERPOSITION, GObject)

PlModeSuperposition *pl_mode_superposition_new (PlSession *session);

/* From −1 to 1. With no mix, the chosen mode has 1. */
double pl_mode_superposition_get_weight (PlModeSuperposition *self, int index);
void pl_mode_superposition_set_weight (PlModeSuperposition *self, int index, double weight);
void pl_mode_superposition_reset (PlModeSuperposition *self);

/* As pl_session_get_mode_scene, with a swing. */
gboolean pl_mode_superposition_get_scene (PlModeSuperposition *self, PlScene *scene);
