/* What swings on the page of the modes: the session's chosen mode, or the user's mix of several. Choosing a
 * mode ends the mix. It emits "changed" when a weight does. */
#pragma once

#include "state/session.h"

#define PL_TYPE_MIX (pl_mix_get_type ())
G_DECLARE_FINAL_TYPE (PlMix, pl_mix, PL, MIX, GObject)

PlMix *pl_mix_new (PlSession *session);

/* From −1 to 1. With no mix, the chosen mode has 1. */
double pl_mix_get_weight (PlMix *self, int index);
void pl_mix_set_weight (PlMix *self, int index, double weight);
void pl_mix_end (PlMix *self);

/* As pl_session_get_mode_scene, with a swing. */
gboolean pl_mix_get_scene (PlMix *self, PlScene *scene);
