/* The frame clock, which advances playback once for each frame of a widget. The clock runs only while
 * something moves, so a paused window is idle. */
#pragma once

#include "state/workspace.h"

#include <gtk/gtk.h>

#define PL_TYPE_FRAME_CLOCK (pl_frame_clock_get_type ())
G_DECLARE_FINAL_TYPE (PlFrameClock, pl_frame_clock, PL, FRAME_CLOCK, GObject)

/* The widget must release the clock when it is disposed of. */
PlFrameClock *pl_frame_clock_new (GtkWidget *widget, PlWorkspace *workspace);
