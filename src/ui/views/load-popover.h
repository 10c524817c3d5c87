/* The popover that adds a load, with its signal, to a clicked face or edge. "support-requested" is emitted if
 * the user would rather change the edge's support. */
#pragma once

#include "model/edit/attachments.h"
#include "state/editor.h"

#include <gtk/gtk.h>

#define PL_TYPE_LOAD_POPOVER (pl_load_popover_get_type ())
G_DECLARE_FINAL_TYPE (PlLoadPopover, pl_load_popover, PL, LOAD_POPOVER, GtkPopover)

/* The parent must unparent the popover when it is disposed of. */
PlLoadPopover *pl_load_popover_new (GtkWidget *parent, PlEditor *editor);

/* `pixel` is in the parent. */
void pl_load_popover_open (PlLoadPopover *self, PlLocation location, PlVec2 pixel, gboolean with_signal);
