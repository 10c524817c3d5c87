/* The choice of the GSK renderer that draws the windows. */
#pragma once

#include <gtk/gtk.h>

/* Where OpenGL runs in software, cairo puts a window together much more quickly. GSK_RENDERER still
 * decides, if it is set. Call this before the first window is shown. */
void pl_choose_renderer (GdkDisplay *display);
