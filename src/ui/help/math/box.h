/* A box in TeX's sense: outlines to be filled, with a width, a height above the baseline and a depth below
 * it. Lengths are in ems from the left end of the baseline, and y points down. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct
{
  double width, height, depth;
  GArray *path; /* of cairo_path_data_t */
} PlMathBox;

PlMathBox *pl_math_box_new (void);
void pl_math_box_free (PlMathBox *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlMathBox, pl_math_box_free)

/* In the serif font. The box holds all the ink, also where an italic letter overhangs. */
PlMathBox *pl_math_box_new_text (const char *text, gboolean italic, gboolean bold);

void pl_math_box_scale (PlMathBox *self, double along_x, double along_y);

/* These two enlarge the box to hold what they add. The origin of `part` goes to (x, y). */
void pl_math_box_add (PlMathBox *self, const PlMathBox *part, double x, double y);
void pl_math_box_add_rule (PlMathBox *self, double x, double y, double width, double height);

/* With the source of `cr`, whose unit must be the em. */
void pl_math_box_fill (const PlMathBox *self, cairo_t *cr);
