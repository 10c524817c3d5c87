/* The closed shapes that a drawing's lines make, and which lies within which. Shapes that overlap become
 * one. */
#pragma once

#include "topology/chords.h"

typedef struct
{
  const GEOSGeometry *polygon; /* it has holes only where overlapping shapes enclose them */
  int depth;                   /* how many shapes are around it */
  int parent;                  /* the index of the innermost of those, or −1 */
} PlNestedShape;

typedef struct
{
  GArray *shapes; /* of PlNestedShape, each after its parent */

  /* Whether an outline has been found among lines that do not meet at their ends. */
  gboolean is_trimmed;

  /* Whether any shapes overlap, and a point of one that does. */
  gboolean has_overlap;
  PlVec2 overlap;
} PlNesting;

PlNesting *pl_nesting_new (PlGeos *geos, const PlNetwork *network, const PlChords *chords);
void pl_nesting_free (PlNesting *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlNesting, pl_nesting_free)
