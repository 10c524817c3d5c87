/* Reads and writes SVG path data: the commands M L H V C S Q T A Z and their relative forms. Here y is up, so
 * a sweep flag of 1 turns anticlockwise. Independent of the locale. */
#pragma once

#include "geometry/path.h"

#define PL_MAX_PATH_CURVES 1000

/* `unit` is the length that 1 stands for. Curves of no length are dropped, and an error is a
 * G_NUMBER_PARSER_ERROR. */
PlPath *pl_path_parse (const char *text, double unit, GError **error);

/* For a drawing, whose paths may be longer, or have no length: appends to an array of PlCurve, and stops once
 * that has more than `max_curves`. FALSE if the text is not path data. */
gboolean pl_path_read_curves (const char *text, guint max_curves, GArray *curves);

/* With absolute commands, and numbers rounded to `digits` significant digits of the largest. */
char *pl_path_format (const PlPath *self, double unit, int digits);
