#include "model/edit/edge-map.h"

#include "model/edge-positions.h"
#include "model/edit/places.h"

/* The least fraction of an edge that a support gets on another shape. */
#define MIN_STRETCH 0.02

/* The first after NULL; and NULL after the last, or if there is no map. */
static const PlEdgePiece *
get_next (const GArray *map, const PlEdgePiece *piece)
{
  gsize index = piece != NULL ? piece - (const PlEdgePiece *) map->data + 1 : 0;

  return map != NULL && index < map->len ? &g_array_index (map, PlEdgePiece, index) : NULL;
}

GArray *
pl_edge_map_new (int count)
{
  GArray *map = g_array_new (FALSE, FALSE, sizeof (PlEdgePiece));

  for (int k = 0; k < count; k++)
    pl_edge_map_add (map, (PlEdgePiece){ k, k, { 0, 1 }, { 0, 1 } });
  return map;
}

void
pl_edge_map_add (GArray *map, PlEdgePiece piece)
{
  g_array_append_val (map, piece);
}

void
pl_document_map_edges (PlDocument *self, const PlPlate *before, const GArray *map, int count)
{
  g_autofree int *types = g_new0 (int, count);
  g_autofree double *longest = g_new0 (double, count);
  int common = pl_plate_get_common_support (before), all = common >= 0 ? common : before->all_edges;
  gboolean is_same = pl_plate_is_outline (before) && count == before->n_shape_edges, is_uniform = TRUE;

  for (const PlEdgePiece *piece = get_next (map, NULL); piece != NULL; piece = get_next (map, piece))
    {
      if (piece->target < count && fabs (piece->to[1] - piece->to[0]) > longest[piece->target])
        {
          longest[piece->target] = fabs (piece->to[1] - piece->to[0]);
          types[piece->target] = pl_plate_get_support (before, piece->source);
        }
    }
  for (int k = 0; k < count; k++)
    {
      types[k] = longest[k] > 0 ? types[k] : all;
      is_same &= types[k] == pl_plate_get_support (before, k);
      is_uniform &= types[k] == types[0];
    }
  if (is_same)
    return;
  all = is_uniform ? types[0] : all;

  PlDocumentSection *section = pl_document_ensure (self, "edges");
  int n_named = 0;

  for (int k = 0; k < count; k++)
    n_named += types[k] != all;
  g_ptr_array_set_size (section->entries, 0);
  if (n_named < count)
    pl_document_section_add (section, "all", pl_support_keyword (all)->name);
  for (int k = 0; k < count; k++)
    if (types[k] != all)
      {
        g_autofree char *number = g_strdup_printf ("%d", k + 1);

        pl_document_section_add (section, number, pl_support_keyword (types[k])->name);
      }
}

static double
map_fraction (const PlEdgePiece *piece, double fraction)
{
  return piece->to[0]
         + (piece->to[1] - piece->to[0]) * (fraction - piece->from[0]) / (piece->from[1] - piece->from[0]);
}

/* Of the shape's own edges. */
static const PlCurve *
find_nearest_curve (const PlPlate *plate, PlVec2 point)
{
  const PlCurve *nearest = NULL;
  double least = INFINITY;

  for (const PlCurve *curve = plate->outline->curves;
       curve < plate->outline->curves + plate->outline->n_curves; curve++)
    {
      double distance = curve->tag != PL_NO_TAG && curve->tag < plate->n_shape_edges
                            ? pl_curve_get_distance (curve, point)
                            : INFINITY;

      if (distance < least)
        {
          least = distance;
          nearest = curve;
        }
    }
  return nearest;
}

gboolean
pl_edge_map_follow_point (const GArray *map, const PlPlate *before, const PlPlate *after, PlVec2 *point)
{
  const PlCurve *curve = find_nearest_curve (before, *point);
  double tolerance = PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (before->outline);

  if (pl_curve_get_distance (curve, *point) > tolerance)
    return FALSE;

  double fraction = CLAMP (pl_edge_locate (before, curve->tag, *point), 0, 1);

  for (const PlEdgePiece *piece = get_next (map, NULL); piece != NULL; piece = get_next (map, piece))
    {
      if (piece->source != curve->tag || fraction < piece->from[0] || fraction > piece->from[1])
        continue;

      PlVec2 moved = pl_edge_get_point (after, piece->target, map_fraction (piece, fraction));

      *point = pl_vec2_distance (moved, *point) > tolerance ? moved : *point;
      return TRUE;
    }
  return FALSE;
}

static int
find_by_name (const PlPlate *before, int edge, const PlPlate *after)
{
  return edge >= before->n_shape_edges || !pl_plate_is_outline (before)
             ? pl_plate_find_edge (after, pl_plate_get_edge (before, edge)->name)
             : PL_NO_TAG;
}

static PlVec2
map_place (const PlPlate *before, int edge, double fraction, const PlPlate *after)
{
  return pl_plate_map_point (before, after, pl_edge_get_point (before, edge, fraction));
}

int
pl_plate_match_edge (const PlPlate *before, int edge, const PlPlate *after)
{
  int namesake = find_by_name (before, edge, after);

  return namesake != PL_NO_TAG ? namesake
                               : find_nearest_curve (after, map_place (before, edge, 0.5, after))->tag;
}

/* On the edge that is nearest to its middle. */
static void
move_stretch (PlDocument *self, const PlLocalSupport *support, const double ends[2], const PlPlate *before,
              const PlPlate *after)
{
  PlVec2 point = map_place (before, support->edge, (ends[0] + ends[1]) / 2, after);
  int edge = find_nearest_curve (after, point)->tag;
  gboolean is_closed = pl_edge_is_closed (after, edge);
  double middle = pl_edge_locate (after, edge, point),
         moved[] = { middle - MIN_STRETCH / 2, middle + MIN_STRETCH / 2 };

  for (int k = 0; k < 2; k++)
    {
      double offset =
          pl_edge_locate (after, edge, map_place (before, support->edge, ends[k], after)) - middle;

      offset -= is_closed ? round (offset) : 0;
      moved[0] = fmax (fmin (moved[0], middle + offset), is_closed ? -1 : 0);
      moved[1] = fmin (fmax (moved[1], middle + offset), is_closed ? 2 : 1);
    }
  pl_document_set_stretch (self, after, support->id, edge, moved);
}

/* On a closed edge a stretch may run past the first point, and so meet a piece on another turn. Returns the
 * number of parts. */
static int
divide_stretch (PlDocument *self, const PlLocalSupport *support, const double ends[2], const PlPlate *after,
                const GArray *map)
{
  double least = 4 * PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (after->outline);
  int count = 0;

  for (const PlEdgePiece *piece = get_next (map, NULL); piece != NULL; piece = get_next (map, piece))
    {
      for (int turn = -2; turn <= 1 && piece->source == support->edge; turn++)
        {
          double first = fmax (ends[0] + turn, piece->from[0]), last = fmin (ends[1] + turn, piece->from[1]);
          double a = map_fraction (piece, first), b = map_fraction (piece, last);

          if (last <= first
              || fabs (b - a) * pl_geometry_get_edge_length (after->outline, piece->target) <= least)
            continue;
          pl_document_set_stretch (self, after,
                                   count++ == 0 ? support->id : pl_document_duplicate (self, support->id),
                                   piece->target, (double[]){ fmin (a, b), fmax (a, b) });
        }
    }
  return count;
}

void
pl_document_map_supports (PlDocument *self, const PlPlate *before, const PlPlate *after, const GArray *map)
{
  for (const PlLocalSupport *support = before->local_supports;
       support < before->local_supports + before->n_local_supports; support++)
    {
      double ends[2];

      if (support->place != PL_SUPPORT_ON_EDGE || !pl_local_support_get_stretch (support, before, ends, NULL))
        continue;

      int namesake = find_by_name (before, support->edge, after);

      if (namesake != PL_NO_TAG)
        pl_document_set_stretch (self, after, support->id, namesake, ends);
      else if (divide_stretch (self, support, ends, after, map) == 0)
        move_stretch (self, support, ends, before, after);
    }
}

static gboolean
have_same_keys (const PlDocumentSection *a, const PlDocumentSection *b)
{
  for (guint i = 0; i < a->entries->len; i++)
    {
      const PlEntry *entry = a->entries->pdata[i], *other = pl_document_section_find (b, entry->key);

      if (other == NULL || !g_str_equal (entry->value, other->value))
        return FALSE;
    }
  return a->entries->len == b->entries->len;
}

/* A section that a piece has taken to its edge. */
typedef struct
{
  const char *id;
  int source;
} Moved;

/* Equal loads on two edges that are joined are one load, and not twice that. */
static void
keep_unless_repeated (PlDocument *self, GArray *kept, Moved moved)
{
  for (const Moved *other = (Moved *) kept->data; kept->len > 0 && other < (Moved *) kept->data + kept->len;
       other++)
    if (other->source != moved.source
        && have_same_keys (pl_document_find (self, other->id), pl_document_find (self, moved.id)))
      {
        pl_document_remove (self, moved.id);
        ((Moved *) other)->source = moved.source;
        return;
      }
  g_array_append_val (kept, moved);
}

static void
set_edge (PlDocument *self, const char *id, const PlPlate *after, int edge)
{
  if (pl_plate_find_edge (after, pl_document_get (self, id, "edge")) != edge)
    pl_document_set (self, id, "edge", pl_plate_get_edge (after, edge)->name);
}

static void
map_section (PlDocument *self, const char *id, int edge, const PlPlate *before, const PlPlate *after,
             const GArray *map, GArray *kept)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();

  if (pl_document_find (self, id) == NULL)
    return;
  for (const PlEdgePiece *piece = get_next (map, NULL); piece != NULL; piece = get_next (map, piece))
    {
      if (piece->source != edge)
        continue;
      g_ptr_array_add (ids, (gpointer) (ids->len == 0 ? id : pl_document_duplicate (self, id)));
      set_edge (self, ids->pdata[ids->len - 1], after, piece->target);
    }
  for (guint i = 0; i < ids->len; i++)
    keep_unless_repeated (self, kept, (Moved){ ids->pdata[i], edge });
  if (ids->len == 0)
    set_edge (self, id, after, pl_plate_match_edge (before, edge, after));
}

void
pl_document_map_edge_loads (PlDocument *self, const PlPlate *before, const PlPlate *after, const GArray *map)
{
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (Moved));

  for (const PlLoad *load = before->loads; load < before->loads + before->n_loads; load++)
    if (pl_load_kind_get (load->type)->place == PL_ON_EDGE)
      map_section (self, load->id, load->edge, before, after, map, kept);
  for (const PlDamper *damper = before->dampers; damper < before->dampers + before->n_dampers; damper++)
    map_section (self, damper->id, damper->edge, before, after, map, kept);
}
