/* The summary of a static solution: its largest values, reactions and probe deflections, beside two sections
 * through the peak of the scene's quantity. */
#pragma once

#include "scene/scene.h"

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_statics_summary_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x);

/* The summary's values as text. */
char *pl_statics_summary_describe (const PlScene *scene);

/* The PlFieldKind whose row is at `pixel`, or −1. */
int pl_statics_summary_pick (const PlScene *scene, cairo_rectangle_t box, PlVec2 pixel);
