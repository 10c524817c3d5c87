#include "topology/parts.h"

#include "curves/curve-edits.h"
#include "error.h"
#include "topology/nesting.h"

#include <glib/gi18n.h>

/* Areas that differ by less than this fraction are equal, and the parts then go from left to right. */
#define SAME_AREA 1e-9

PlPart *
pl_part_new (GArray *outline)
{
  PlPart *self = g_new0 (PlPart, 1);

  self->outline = outline;
  self->holes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  self->area = pl_loop_get_area (outline);
  pl_loop_get_bounds (outline, &self->low, &self->high);
  return self;
}

void
pl_part_add_hole (PlPart *self, GArray *hole)
{
  g_ptr_array_add (self->holes, hole);
  self->area -= pl_loop_get_area (hole);
}

void
pl_part_free (PlPart *self)
{
  g_array_unref (self->outline);
  g_ptr_array_unref (self->holes);
  g_free (self);
}

static int
compare_parts (gconstpointer first, gconstpointer second)
{
  const PlPart *a = *(PlPart *const *) first, *b = *(PlPart *const *) second;
  double difference =
      fabs (a->area - b->area) > SAME_AREA * a->area ? b->area - a->area : a->low.x - b->low.x;

  return (difference > 0) - (difference < 0);
}

static PlPart *
trace_part (PlGeos *geos, PlChords *chords, const GEOSGeometry *polygon)
{
  g_autoptr (GArray) outline = pl_chords_trace (chords, GEOSGetExteriorRing_r (geos->handle, polygon));

  if (outline->len == 0 || !(pl_loop_get_area (outline) > 0))
    return NULL;

  PlPart *part = pl_part_new (g_steal_pointer (&outline));

  for (int k = 0; k < GEOSGetNumInteriorRings_r (geos->handle, polygon); k++)
    {
      g_autoptr (GArray) hole = pl_chords_trace (chords, GEOSGetInteriorRingN_r (geos->handle, polygon, k));

      if (hole->len > 0 && pl_loop_get_area (hole) > 0)
        pl_part_add_hole (part, g_steal_pointer (&hole));
    }
  return part;
}

static GPtrArray *
trace_parts (PlGeos *geos, PlChords *chords, const PlNesting *nesting)
{
  GPtrArray *parts = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_part_free);
  int n = (int) nesting->shapes->len;
  g_autofree PlPart **all = g_new0 (PlPart *, n);
  g_autofree gboolean *has_children = g_new0 (gboolean, n);

  for (int k = 0; k < n; k++)
    {
      const PlNestedShape *shape = &g_array_index (nesting->shapes, PlNestedShape, k);

      all[k] = trace_part (geos, chords, shape->polygon);
      if (all[k] == NULL || shape->parent < 0 || all[shape->parent] == NULL)
        continue;
      pl_part_add_hole (all[shape->parent], g_array_ref (all[k]->outline));
      has_children[shape->parent] = TRUE;
    }
  for (int k = 0; k < n; k++)
    if (all[k] != NULL
        && (g_array_index (nesting->shapes, PlNestedShape, k).depth % 2 == 0 || has_children[k]))
      g_ptr_array_add (parts, all[k]);
    else
      g_clear_pointer (&all[k], pl_part_free);
  g_ptr_array_sort (parts, compare_parts);
  return parts;
}

static void
report_left_out (const PlNetwork *network, const PlChords *chords, PlPartsReport *report)
{
  double longest = 0;

  for (int k = 0; k < network->n_links; k++)
    {
      const PlLink *link = &network->links[k];

      if (link->group == PL_GROUP_DUPLICATE || pl_chords_is_traced (chords, k))
        continue;
      report->n_left_out++;
      for (int end = 0; end < 2; end++)
        if (link->reaches[end] > 0 && link->chain_length > longest)
          {
            longest = link->chain_length;
            report->has_loose_end = TRUE;
            report->loose_end = link->ends[end];
          }
    }
}

GPtrArray *
pl_find_parts (const GArray *curves, PlPartsReport *report, GError **error)
{
  g_autoptr (PlGeos) geos = pl_geos_new ();
  g_autoptr (PlNetwork) network = pl_network_new (geos, curves);
  g_autoptr (PlChords) chords = pl_chords_new (geos, network);
  g_autoptr (PlNesting) nesting = pl_nesting_new (geos, network, chords);
  g_autoptr (GPtrArray) parts = trace_parts (geos, chords, nesting);

  *report = (PlPartsReport){ network->widest_gap, nesting->is_trimmed, nesting->has_overlap,
                             .overlap = nesting->overlap };
  report_left_out (network, chords, report);
  if (!geos->has_failed)
    return g_steal_pointer (&parts);
  pl_error_set_input (error, NULL,
                      _ ("the drawing is too intricate: it may have at most %d closed shapes, and as many "
                         "crossings; save the part alone"),
                      PL_MAX_DRAWING_LOOPS);
  return NULL;
}
