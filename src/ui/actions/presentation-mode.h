/* Presentation mode, with the window's actions "present" and "stop-presenting". A presentation fills the
 * screen, with large type and thick lines, and its arrow keys go to the next mode or frame. */
#pragma once

#include <gtk/gtk.h>

/* `hidden` are the widgets that a presentation hides; NULL-terminated. */
void pl_presentation_mode_add (GtkWindow *window, GtkWidget *const *hidden);
