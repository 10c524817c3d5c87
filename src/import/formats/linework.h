/* The curves that a drawing shows, as its reader finds them: in no order, and with y up. */
#pragma once

#include "geometry/affine.h"

#define PL_MAX_DRAWING_MEGABYTES 32
#define PL_MAX_DRAWING_CURVES 50000

/* Of a drawing's entities or elements, where each copy of a block counts. */
#define PL_MAX_DRAWING_ITEMS 200000

/* Of blocks, groups and copies within each other. */
#define PL_MAX_DRAWING_DEPTH 64

typedef struct
{
  GArray *curves; /* of PlCurve. Those of one entity are consecutive, and share a tag */
  double unit;    /* the length that 1 stands for, or 0 if the drawing does not say */
  int n_items;

  /* The entities that were passed over, apart from text, dimensions and hatching. */
  int n_hidden, n_dashed, n_unsupported;
  gboolean has_depth; /* some curves are not level, and have been projected */
} PlLinework;

PlLinework *pl_linework_new (void);
void pl_linework_free (PlLinework *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLinework, pl_linework_free)

/* Counts an item that is `depth` blocks or groups deep. Here and below, errors are those of the limits. */
gboolean pl_linework_count_item (PlLinework *self, int depth, GError **error);

/* Adds the images of the curves of the item that was counted last. */
gboolean pl_linework_add (PlLinework *self, const GArray *curves, const PlAffine *map, GError **error);

/* For a reader that can tell early. */
gboolean pl_linework_check_counts (gsize n_items, gsize n_curves, GError **error);
