/* The bar below the picture of a run: its buttons, its speed, and its live plots, along which a drag
 * seeks. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_MOTION_BAR (pl_motion_bar_get_type ())
G_DECLARE_FINAL_TYPE (PlMotionBar, pl_motion_bar, PL, MOTION_BAR, AdwBin)

void pl_motion_bar_attach (PlMotionBar *self, PlWorkspace *workspace);
void pl_motion_bar_show_plots (PlMotionBar *self, gboolean shown);

/* In large type there is no room for the buttons that have keys and are seldom used. */
void pl_motion_bar_set_presenting (PlMotionBar *self, gboolean presenting);
