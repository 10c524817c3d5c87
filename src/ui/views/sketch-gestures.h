/* The pointer and the keys on the drawing board, and the handles and marks that go with them. "changed" is
 * emitted when the board must be redrawn, or has another hint or scale. */
#pragma once

#include "state/editor.h"
#include "views/drawing-tools.h"
#include "views/viewport.h"

#define PL_TYPE_SKETCH_GESTURES (pl_sketch_gestures_get_type ())
G_DECLARE_FINAL_TYPE (PlSketchGestures, pl_sketch_gestures, PL, SKETCH_GESTURES, GObject)

/* `board` takes the keys and the popover, and the viewport's area the pointer. The board must dispose of it
 * first. */
PlSketchGestures *pl_sketch_gestures_new (GtkWidget *board, PlViewport *viewport, PlDrawingTools *tools,
                                          PlEditor *editor);

/* Whether the view must stay as it is through a change of the plate, which is then the user's work on the
 * board. */
gboolean pl_sketch_gestures_hold_view (PlSketchGestures *self);

/* The tag of the edge or the support to highlight, or PL_NO_TAG. */
int pl_sketch_gestures_get_highlight (PlSketchGestures *self);

/* Why the latest edit was refused, or NULL. */
const GError *pl_sketch_gestures_get_refusal (PlSketchGestures *self);

void pl_sketch_gestures_draw (PlSketchGestures *self, cairo_t *cr);
