/* Makes a DXF file safe for dxflib, which trusts the counts in a file, reads a word as the number 0, and
 * loses its place after a long line. */
#pragma once

#include "formats/linework.h"

/* The same file with only the records and the groups that bear on an outline, every number checked and every
 * count true. An invisible entity is moved to paper space. Entities that may hold an outline but cannot be
 * read are counted in `linework`. */
GString *pl_dxf_filter (const char *bytes, gsize length, PlLinework *linework, GError **error);
