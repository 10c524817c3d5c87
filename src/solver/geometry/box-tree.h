/* A bounding volume hierarchy of rectangles, which finds the item that is nearest to a point. Immutable. */

#pragma once

#include "geometry/vec2.h"

#include <glib.h>

typedef struct
{
  PlVec2 low, high;
} PlBox;

typedef struct PlBoxTree PlBoxTree;

PlBoxTree *pl_box_tree_new (const PlBox *boxes, int count);
void pl_box_tree_free (PlBoxTree *self);

/* Calls `measure` on the items that may be nearer to `point` than any so far, until one is within `enough`.
 * It returns the item's distance, which is at least that of its box. */
void pl_box_tree_search (const PlBoxTree *self, PlVec2 point, double enough,
                         double (*measure) (gpointer data, int index), gpointer data);
