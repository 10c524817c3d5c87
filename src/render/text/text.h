/* Drawing and measuring plain text on a cairo context, in its current colour. */
#pragma once

#include "geometry/vec2.h"
#include "scene/palette.h"

#include <cairo.h>
#include <glib.h>

typedef struct
{
  double size; /* in pixels */
  gboolean bold;
  PlVec2 anchor;    /* the point of the text's box that is placed: (0, 0) top left, (1, 1) bottom right */
  double max_width; /* longer text is set smaller, and then ends in an ellipsis; 0 for any width */
} PlTextStyle;

#define PL_TEXT_SIZE 13

/* Both return the width. */
double pl_text_draw (cairo_t *cr, PlVec2 at, PlTextStyle style, const char *text);
double pl_text_measure (cairo_t *cr, PlTextStyle style, const char *text);

/* A rectangle with round corners, as a path. */
void pl_add_rounded_box (cairo_t *cr, cairo_rectangle_t box, double radius);

/* A translucent box in the background colour, which keeps text and scales legible over the plate. It
 * leaves a transparent background as it is. */
void pl_draw_backdrop (cairo_t *cr, const PlPalette *palette, cairo_rectangle_t box);
