/* The curves are cut into segments, and a sweep along x finds those whose boxes overlap. Such a pair is
 * bisected until its chords are either clearly apart or as good as the curves. */
#include "geometry/path-intersection.h"

#define SEGMENTS_PER_CURVE 16

/* Fractions of the path's extent. Points closer than the first touch, unless they are neighbours: within the
 * second of each other along the path. */
#define TOUCHING 1e-9
#define NEIGHBOURING 1e-6

typedef struct
{
  const PlCurve *curve;
  double t[2];
  PlCurve chord;
  double deviation; /* a bound on its distance from the chord */
} Segment;

typedef struct
{
  Segment segment;
  PlVec2 low, high;
  int subpath;
  double before, after; /* the lengths of the subpath's other chords */
} Entry;

static double
get_distance (const PlCurve *chord, PlVec2 point)
{
  return chord->length > 0 ? pl_curve_get_distance (chord, point) : pl_vec2_distance (chord->from, point);
}

static Segment
make_segment (const PlCurve *curve, double first, double last)
{
  Segment self = { curve,
                   { first, last },
                   pl_curve_line (pl_curve_get_point (curve, first), pl_curve_get_point (curve, last),
                                  PL_NO_TAG),
                   0 };

  for (int k = 1; k <= 2 && curve->kind != PL_CURVE_LINE; k++)
    self.deviation += get_distance (&self.chord, pl_curve_get_point (curve, first + k * (last - first) / 3));
  return self;
}

/* The distance between two chords, and the point where they are nearest. */
static double
get_gap (const PlCurve *a, const PlCurve *b, PlVec2 *point)
{
  const PlVec2 ends[] = { a->from, a->to, b->from, b->to };
  double gap = INFINITY, s[PL_MAX_CROSSINGS];

  if (pl_curve_intersect_line (a, b->from, pl_vec2_sub (b->to, b->from), s) > 0 && s[0] >= 0 && s[0] <= 1)
    {
      *point = pl_curve_get_point (b, s[0]);
      return 0;
    }
  for (int k = 0; k < 4; k++)
    {
      double distance = get_distance (k < 2 ? b : a, ends[k]);

      if (distance < gap)
        {
          gap = distance;
          *point = ends[k];
        }
    }
  return gap;
}

static gboolean
segments_meet (const Segment *first, const Segment *second, double tolerance, GArray *stack, PlVec2 *point)
{
  g_array_append_vals (stack, (Segment[]){ *first, *second }, 2);
  while (stack->len > 0)
    {
      const Segment *pair = &g_array_index (stack, Segment, stack->len - 2);
      int rougher = pair[1].deviation > pair[0].deviation;
      Segment a = pair[rougher], b = pair[1 - rougher];
      double middle = (a.t[0] + a.t[1]) / 2;

      g_array_set_size (stack, stack->len - 2);
      if (get_gap (&a.chord, &b.chord, point) > a.deviation + b.deviation + tolerance)
        continue;
      if (a.deviation <= tolerance || middle <= a.t[0] || middle >= a.t[1])
        return TRUE;
      g_array_append_vals (
          stack,
          (Segment[]){ make_segment (a.curve, a.t[0], middle), b, make_segment (a.curve, middle, a.t[1]), b },
          4);
    }
  return FALSE;
}

static void
add_entries (const PlPath *path, int index, double tolerance, GArray *entries)
{
  const PlSubpath *subpath = &path->subpaths[index];
  guint first = entries->len;
  double length = 0;

  for (int c = subpath->first; c < subpath->first + subpath->n_curves; c++)
    for (int k = 0, n = path->curves[c].kind == PL_CURVE_LINE ? 1 : SEGMENTS_PER_CURVE; k < n; k++)
      {
        Entry entry = { make_segment (&path->curves[c], (double) k / n, (k + 1.0) / n), .subpath = index,
                        .before = length };
        PlVec2 margin = { entry.segment.deviation + tolerance, entry.segment.deviation + tolerance };

        entry.low = entry.high = entry.segment.chord.from;
        pl_curve_extend_bounds (&entry.segment.chord, &entry.low, &entry.high);
        entry.low = pl_vec2_sub (entry.low, margin);
        entry.high = pl_vec2_add (entry.high, margin);
        length += entry.segment.chord.length;
        g_array_append_val (entries, entry);
      }
  for (guint k = first; k < entries->len; k++)
    {
      Entry *entry = &g_array_index (entries, Entry, k);

      entry->after = subpath->is_closed ? length - entry->before - entry->segment.chord.length : INFINITY;
    }
}

/* The length of the path between two segments, the shorter way round. */
static double
get_separation (const Entry *a, const Entry *b)
{
  const Entry *first = a->before < b->before ? a : b, *second = first == a ? b : a;

  if (a->subpath != b->subpath)
    return INFINITY;
  return fmin (second->before - first->before - first->segment.chord.length, first->before + second->after);
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  double difference = ((const Entry *) a)->low.x - ((const Entry *) b)->low.x;

  return (difference > 0) - (difference < 0);
}

gboolean
pl_path_intersects_itself (const PlPath *self, PlVec2 *point)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Segment));
  double extent = pl_vec2_distance (self->low, self->high);

  for (int i = 0; i < self->n_subpaths; i++)
    add_entries (self, i, TOUCHING * extent, entries);
  g_array_sort (entries, compare_entries);

  const Entry *first = &g_array_index (entries, Entry, 0), *end = first + entries->len;

  for (const Entry *a = first; a < end; a++)
    for (const Entry *b = a + 1; b < end && b->low.x <= a->high.x; b++)
      if (b->low.y <= a->high.y && a->low.y <= b->high.y && get_separation (a, b) > NEIGHBOURING * extent
          && segments_meet (&a->segment, &b->segment, TOUCHING * extent, stack, point))
        return TRUE;
  return FALSE;
}
