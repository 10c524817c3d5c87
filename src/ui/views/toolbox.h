/* What a click on the plate does: it strikes it, loads it or places a probe. Only a run can be touched, and
 * the modes, which show no loads, offer no choice. */
#pragma once

#include "model/edit/attachments.h"
#include "state/playback.h"

#include <adwaita.h>

#define PL_TYPE_TOOLBOX (pl_toolbox_get_type ())
G_DECLARE_FINAL_TYPE (PlToolbox, pl_toolbox, PL, TOOLBOX, AdwBin)

/* Its popovers open on `view`, which must detach it when it is disposed of. */
void pl_toolbox_attach (PlToolbox *self, PlPlayback *playback, GtkWidget *view);
void pl_toolbox_detach (PlToolbox *self);

/* `pixel` is in the view. */
void pl_toolbox_use (PlToolbox *self, PlLocation location, PlVec2 pixel);

/* What a click would do, or NULL if the page has no tools. It emits "changed" when that is another. */
const char *pl_toolbox_get_hint (PlToolbox *self);

/* Whether its tool is the hand. */
gboolean pl_toolbox_is_strike_active (PlToolbox *self);

/* The edge that a popover is open on, or else `fallback`. It emits "closed" when one closes. */
int pl_toolbox_get_edge (PlToolbox *self, int fallback);
