#include "formats/linework.h"

#include "curves/curve-edits.h"
#include "error.h"

#include <glib/gi18n.h>

/* In the drawing's unit. */
#define MAX_COORDINATE 1e15
#define MIN_LENGTH 1e-15

PlLinework *
pl_linework_new (void)
{
  PlLinework *self = g_new0 (PlLinework, 1);

  self->curves = pl_loop_new ();
  return self;
}

void
pl_linework_free (PlLinework *self)
{
  g_array_unref (self->curves);
  g_free (self);
}

gboolean
pl_linework_check_counts (gsize n_items, gsize n_curves, GError **error)
{
  return (n_items <= PL_MAX_DRAWING_ITEMS && n_curves <= PL_MAX_DRAWING_CURVES)
         || PL_REFUSE (error, NULL,
                       _ ("a drawing may have at most %d objects and %d segments, with all the copies of its "
                          "blocks; save the part alone"),
                       PL_MAX_DRAWING_ITEMS, PL_MAX_DRAWING_CURVES);
}

gboolean
pl_linework_count_item (PlLinework *self, int depth, GError **error)
{
  if (depth > PL_MAX_DRAWING_DEPTH)
    return PL_REFUSE (error, NULL, _ ("a block or a group contains itself, or they nest more than %d deep"),
                      PL_MAX_DRAWING_DEPTH);
  return pl_linework_check_counts (++self->n_items, 0, error);
}

gboolean
pl_linework_add (PlLinework *self, const GArray *curves, const PlAffine *map, GError **error)
{
  int tag = self->n_items;

  if (!pl_linework_check_counts (0, self->curves->len + curves->len, error))
    return FALSE;
  for (int k = 0; k < (int) curves->len; k++)
    {
      PlCurve curve = pl_affine_map_curve (map, pl_loop_at (curves, k));
      double reach = pl_vec2_norm (curve.from) + pl_vec2_norm (curve.centre) + curve.length;

      curve.tag = tag;
      if (!(reach < MAX_COORDINATE))
        return PL_REFUSE (error, NULL, _ ("the drawing has a coordinate that is too large"));
      if (curve.length > MIN_LENGTH)
        g_array_append_val (self->curves, curve);
      else if (!pl_linework_check_counts (++self->n_items, 0, error))
        return FALSE;
    }
  return TRUE;
}
