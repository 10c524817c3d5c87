/* Reads the shapes that an SVG file shows, in the unit of its width. */
#pragma once

#include "formats/linework.h"

PlLinework *pl_svg_read (const char *bytes, gsize length, GError **error);
