/* The supports and the masses that a section line meets, and their symbols in the elevation. */
#pragma once

#include "scene/palette.h"
#include "scene/section-line.h"

typedef struct
{
  double distance;          /* from A */
  const PlSupport *support; /* NULL for a mass */
  int side;                 /* at an edge, −1 or 1 towards the empty side; 0 within the plate */
} PlSectionSupport;

/* A new array of PlSectionSupport. A post or a mass counts if the line passes close to it. */
GArray *pl_section_supports_list (const PlPlate *plate, const PlSectionLine *line);

/* `lower` and `upper` are the pixels of the faces there, and `floor` is the y that a spring stands on. */
void pl_section_support_draw (cairo_t *cr, const PlPalette *palette, const PlSectionSupport *self,
                              PlVec2 lower, PlVec2 upper, double floor);
