/* The window's own additions to the high-contrast style. */
#pragma once

#include <gtk/gtk.h>

/* Applies high-contrast.css whenever the desktop asks for that style. libadwaita would do so itself for a
 * style-hc.css, but 1.9 warns of that file, and GTK 4.8 lacks the media query that replaces it. */
void pl_high_contrast_init (GdkDisplay *display);
