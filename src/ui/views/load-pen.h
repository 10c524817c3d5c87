/* The tools of the drawing board that draw a new line load or patch, and the row of buttons that chooses one.
 * A tool is put down when its load is complete. "changed" is emitted when the board must be redrawn. */
#pragma once

#include "state/editor.h"
#include "state/sketch.h"

#include <adwaita.h>

#define PL_TYPE_LOAD_PEN (pl_load_pen_get_type ())
G_DECLARE_FINAL_TYPE (PlLoadPen, pl_load_pen, PL, LOAD_PEN, AdwBin)

void pl_load_pen_attach (PlLoadPen *self, PlEditor *editor);

/* How to use the chosen tool, or NULL if none is chosen. The rest is only for while one is. */
const char *pl_load_pen_get_hint (PlLoadPen *self);

/* A press at the pixel `from` has been released at `to`. */
void pl_load_pen_release (PlLoadPen *self, const PlSketch *sketch, PlVec2 from, PlVec2 to);

/* Returns whether the key was for the tool. */
gboolean pl_load_pen_press_key (PlLoadPen *self, guint key);

/* The load under way. `from` is the pixel of a drag's start, and NAN if there is none; so may `pointer` be.
 */
void pl_load_pen_draw (PlLoadPen *self, cairo_t *cr, const PlSketch *sketch, PlVec2 from, PlVec2 pointer);
