/* The units that a drawing may be in. */
#pragma once

#include "model/keywords.h"

typedef struct
{
  PlKeyword keyword;
  double metres;
  gboolean suits_plate; /* a plate from a drawing in any other is written in the first, mm */
} PlDrawingUnit;

/* NULL past the last. */
const PlDrawingUnit *pl_drawing_unit_get (int index);

/* The index of the unit of that length, or −1. */
int pl_drawing_unit_find (double metres);

/* The unit in which the plate of such a drawing is written. */
const PlDrawingUnit *pl_drawing_unit_get_for_plate (double metres);

/* Reads the name of a unit, or a length with its unit, such as "0.5 mm". */
gboolean pl_drawing_unit_parse (const char *text, double *metres, GError **error);

/* Reads a length from 0, in metres. A bare number is in the unit of the plate from a drawing in `unit`. */
gboolean pl_drawing_parse_length (const char *text, double unit, double *length, GError **error);

/* A length of such a drawing, for people to read. */
char *pl_drawing_show_length (double length, double unit, gboolean with_unit);
