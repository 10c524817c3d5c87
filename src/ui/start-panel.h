/* The part of the sidebar that says what sets the plate moving. */
#pragma once

#include "session.h"

#include <adwaita.h>

#define PL_TYPE_START_PANEL (pl_start_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlStartPanel, pl_start_panel, PL, START_PANEL, AdwBin)

void pl_start_panel_attach (PlStartPanel *self, PlSession *session);

/* Commits `plate`, which has another start. If that drops loads of the user's own, a toast offers them back.
 */
void pl_commit_start (GtkWidget *widget, PlEditor *editor, const PlPlate *plate);
