/* Times the window, for the benchmark. With PLATELAB_STOPWATCH set, each event is a line of the standard
 * error: the monotonic clock, a word and a length, with both numbers in µs.
 *
 * edit      the plate has changed
 * rough     modes have come; the length is since the edit that they belong to
 * accurate  the same, for the final ones
 * poles     poles have come; the length is since the earliest move that they are the first to show
 * run       the run has come so far; in place of a length, thousandths of its reference period
 * drawing   the widgets have drawn their parts of a frame, which GTK has yet to compose
 * frame     GTK has laid the window out and painted it, which took over a millisecond
 * turn      the main loop was kept from its events for over a millisecond, not counting a frame's painting */
#pragma once

#include "state/comparison.h"

#include <gtk/gtk.h>

/* Only the first window is profiled. */
void pl_frame_profiler_attach (GtkWidget *window, PlSolvers solvers);
