/* The words and scales over the 3D view: its captions, colour bar, axes, names and read-out. */
#pragma once

#include "scene/scene.h"

/* The size is in logical pixels. */
void pl_overlay_draw (cairo_t *cr, const PlScene *scene, double width, double height);

/* Its captions, a line each. */
char *pl_overlay_describe (const PlScene *scene);
