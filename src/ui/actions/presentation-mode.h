/* Presentation mode, with the window's actions "present" and "stop-presenting"; the latter is enabled while
 * it lasts. A presentation fills the screen, with large type and thick lines, and its arrow keys go to the
 * next step or mode. */
#pragma once

#include <gtk/gtk.h>

void pl_presentation_mode_add (GtkWindow *window);
