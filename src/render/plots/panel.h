/* What stands below the view of a scene: its section or its sweep, or else its page's plots or its strip of
 * modes. */
#pragma once

#include "scene/scene.h"

/* In logical pixels, in an exported picture. */
double pl_panel_get_height (const PlScene *scene);

/* Whether it is only the strip. */
gboolean pl_panel_is_strip (const PlScene *scene);

/* `pointer` is the x of the read-out, or NAN for none. */
void pl_panel_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x);
