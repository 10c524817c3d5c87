/* The values of SVG's attributes: lists of numbers, lengths and transforms. */
#pragma once

#include "geometry/affine.h"

#include <libxml/tree.h>

/* In metres: the px of CSS. */
#define PL_SVG_PIXEL (0.0254 / 96)

/* NULL if the element lacks it. */
char *pl_svg_get_attribute (const xmlNode *element, const char *name);

/* Whether it is an element of SVG with that name. */
gboolean pl_svg_is (const xmlNode *node, const char *name);

/* Reads up to `max` numbers, and returns how many. `*text` moves past them and the separators after them. */
int pl_svg_read_numbers (const char **text, double *numbers, int max);

/* Reads a length in px; 100% is `whole`. `unit` is nullable, and gets the length of its unit in metres, or 0
 * if that is not a physical one. */
gboolean pl_svg_parse_length (const char *text, double whole, double *length, double *unit);

/* Reads an attribute as such a length, and leaves `length` alone if it is absent or "auto". */
gboolean pl_svg_get_length (const xmlNode *element, const char *name, double whole, double *length);

gboolean pl_svg_parse_transform (const char *text, PlAffine *map);
