/* The curves of SVG's paths and basic shapes. */
#pragma once

#include "formats/svg-values.h"

gboolean pl_svg_is_shape (const xmlNode *node);

/* Appends them in the element's own coordinates, and stops soon after there are more than a drawing may
 * have. Percentages are of `viewport`. FALSE if an attribute cannot be read. */
gboolean pl_svg_list_curves (const xmlNode *element, PlVec2 viewport, GArray *curves);

/* Closes each open subpath with a line, as filling it does. */
void pl_svg_close_subpaths (GArray *curves);
