/* Selecting, moving, resizing and removing the line loads and patches on the drawing board. */
#pragma once

#include "state/editor.h"
#include "state/load-sketch.h"

#include <gtk/gtk.h>

/* What a press would take hold of. The load, which is NULL for none, belongs to the sketch's plate. */
typedef struct
{
  const PlLoad *load;
  int handle;
} PlLoadPick;

/* The editor's selection if it has a path, or else NULL. */
const PlLoad *pl_load_handles_get_selected (PlEditor *editor);

PlLoadPick pl_load_handles_pick (PlEditor *editor, const PlSketch *sketch, PlVec2 pixel);
void pl_load_handles_draw (PlEditor *editor, cairo_t *cr, const PlSketch *sketch, int highlighted);

/* Returns whether the key was for a load. A refusal is shown in the window of `widget`. */
gboolean pl_load_handles_press_key (GtkWidget *widget, PlEditor *editor, const PlSketch *sketch, guint key,
                                    GdkModifierType state);
