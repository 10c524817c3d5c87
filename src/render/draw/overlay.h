/* The 2D overlay on the 3D view: captions, colour bar, axes, labels and read-out. */
#pragma once

#include "scene/scene.h"

/* The size is in logical pixels. */
void pl_overlay_draw (cairo_t *cr, const PlScene *scene, double width, double height);

/* The captions as text, one per line. */
char *pl_overlay_describe (const PlScene *scene);

/* Only those that stay the same throughout a run. */
char *pl_overlay_describe_plates (const PlScene *scene);
