/* Paints for another thread. GTK's OpenGL belongs to the main loop, so each band is painted there while that
 * thread waits. */
#pragma once

#include "easel.h"

#include <gtk/gtk.h>

typedef struct PlStudio PlStudio;

/* Both in the main loop. */
PlStudio *pl_studio_new (GdkDisplay *display);
void pl_studio_free (PlStudio *self);

PlEasel pl_studio_get_easel (PlStudio *self);
