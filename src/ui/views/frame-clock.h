/* Lets time pass for a player, once for each frame of a widget. It runs only while
 * something moves, so a paused window is idle. */
#pragma once

#include "state/playback.h"

#include <gtk/gtk.h>

#define PL_TYPE_TICKER (pl_ticker_get_type ())
G_DECLARE_FINAL_TYPE (PlTicker, pl_ticker, PL, TICKER, GObject)

/* The widget must free it when it is disposed of. */
PlTicker *pl_ticker_new (GtkWidget *widget, PlPlayer *player);
