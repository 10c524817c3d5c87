/* The toolbox, which sets what a click on the plate does: strike it, load it or place a probe. Only a run
 * takes interactive loads, and the Modes page, which shows no loads, offers no choice. */
#pragma once

#include "model/edit/attachments.h"
#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_TOOLBOX (pl_toolbox_get_type ())
G_DECLARE_FINAL_TYPE (PlToolbox, pl_toolbox, PL, TOOLBOX, AdwBin)

/* The popovers open on `view`, which must detach the toolbox when it is disposed of. */
void pl_toolbox_attach (PlToolbox *self, PlWorkspace *workspace, GtkWidget *view);
void pl_toolbox_detach (PlToolbox *self);

/* `pixel` is in the view. */
void pl_toolbox_use (PlToolbox *self, PlLocation location, PlVec2 pixel);

/* What a click would do, or NULL if the page has no tools. "changed" is emitted when the tool changes. */
const char *pl_toolbox_get_hint (PlToolbox *self);

/* Whether a click strikes the plate and a drag pulls it. */
gboolean pl_toolbox_is_strike_active (PlToolbox *self);

/* The edge that a popover is open on, or else `fallback`. "closed" is emitted when one closes. */
int pl_toolbox_get_edge (PlToolbox *self, int fallback);
