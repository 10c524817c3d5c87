/* The parts of a drawing: closed outlines, each with the holes in it. */
#pragma once

#include "geometry/curve.h"

/* Its loops are arrays of PlCurve, which all run anticlockwise. */
typedef struct
{
  GArray *outline;
  GPtrArray *holes;
  PlVec2 low, high;
  double area; /* less the holes */
} PlPart;

/* Takes the outline, and later each hole. */
PlPart *pl_part_new (GArray *outline);
void pl_part_add_hole (PlPart *self, GArray *hole);
void pl_part_free (PlPart *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPart, pl_part_free)

/* What had to be decided in finding them. */
typedef struct
{
  double widest_gap; /* that has been closed, or 0 */
  gboolean is_trimmed, has_overlap;
  PlVec2 overlap;

  int n_left_out; /* of curves that are in no loop */
  gboolean has_loose_end;
  PlVec2 loose_end; /* of the longest chain of those */
} PlPartsReport;

/* An array of PlPart, the largest first, from one of PlCurve that is not empty. A shape in a hole is a part.
 * So is a hole with shapes in it, since what is around it may be a frame. */
GPtrArray *pl_find_parts (const GArray *curves, PlPartsReport *report, GError **error);
