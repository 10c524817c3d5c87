#include "topology/chords.h"

#include "curves/curve-edits.h"

/* A chord is within these fractions of the drawing's extent, and of its curve's length, from the curve. */
#define MAX_SAGITTA 2e-5
#define MAX_RELATIVE_SAGITTA 5e-4

#define MAX_CHORDS 300000

/* Of the extent: a point of a ring is on a chord if it is this close. */
#define ON_CHORD 1e-9

/* Curves that meet at a smaller angle than this are not extended to where they cross. */
#define MIN_SINE 0.05
#define N_NEWTON_STEPS 4
#define MAX_EXTENSION 25 /* times the gap */

typedef struct
{
  int link;
  PlVec2 from, to;
  double first, last; /* the parameters there */
} Chord;

/* A part of a curve. */
typedef struct
{
  const PlCurve *curve;
  double first, last;
} Piece;

struct PlChords
{
  PlGeos *geos;
  const PlNetwork *network;
  GArray *chords;
  PlBoxIndex *index;
  GPtrArray *groups; /* of arrays of lines, from PL_GROUP_OPEN on */
  gboolean *is_traced;
};

/* A step h of the parameter leaves a sagitta of at most h² max |x''| / 8. */
static int
count_chords (const PlCurve *curve, double extent)
{
  double sagitta = fmin (MAX_SAGITTA * extent, MAX_RELATIVE_SAGITTA * curve->length), bend = 0;

  if (curve->kind == PL_CURVE_BEZIER)
    {
      PlBezier bezier = pl_curve_get_bezier (curve);

      for (int k = 0; k < 2; k++)
        bend = fmax (
            bend, 12 * pl_vec2_distance (pl_vec2_lerp (bezier.p[k], bezier.p[k + 2], 0.5), bezier.p[k + 1]));
    }
  else if (curve->kind != PL_CURVE_LINE)
    bend = fmax (curve->radii.x, curve->radii.y) * curve->sweep * curve->sweep;
  return (int) fmin (fmax (ceil (sqrt (bend / (8 * sagitta))), 1), 1000);
}

static const Chord *
get_chord (const PlChords *self, int index)
{
  return &g_array_index (self->chords, Chord, index);
}

static void
add_line (PlChords *self, int group, const PlVec2 *points, guint n_points)
{
  g_ptr_array_add (self->groups->pdata[group - PL_GROUP_OPEN],
                   (gpointer) pl_geos_make_line (self->geos, points, n_points));
}

/* Links that follow each other make one line. */
static void
flatten (PlChords *self)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PlVec2));
  const PlLink *links = self->network->links;

  for (int i = 0; i < self->network->n_links; i++)
    {
      if (links[i].group == PL_GROUP_DUPLICATE)
        continue;
      if (points->len == 0)
        g_array_append_val (points, links[i].ends[0]);
      for (int k = 0, n = count_chords (links[i].curve, self->network->extent); k < n; k++)
        {
          Chord chord = { i, g_array_index (points, PlVec2, points->len - 1),
                          k == n - 1 ? links[i].ends[1] : pl_curve_get_point (links[i].curve, (k + 1.0) / n),
                          (double) k / n, (k + 1.0) / n };

          pl_box_index_add (self->index, chord.from, chord.to, (int) self->chords->len);
          g_array_append_val (self->chords, chord);
          g_array_append_val (points, chord.to);
        }
      if (i + 1 == self->network->n_links || links[i + 1].group != links[i].group
          || pl_vec2_distance (links[i + 1].ends[0], links[i].ends[1]) > 0)
        {
          add_line (self, links[i].group, (const PlVec2 *) points->data, points->len);
          g_array_set_size (points, 0);
        }
    }
}

static double
get_side (const Chord *chord, PlVec2 point)
{
  return pl_vec2_cross (pl_vec2_sub (chord->to, chord->from), pl_vec2_sub (point, chord->from));
}

/* Open and closed groups are never overlaid. */
static void
limit_crossings (PlChords *self)
{
  const PlLink *links = self->network->links;

  for (int i = 0, n_crossings = 0, n; i < (int) self->chords->len; i++)
    {
      const Chord *a = get_chord (self, i);
      const int *found = pl_box_index_search (self->index, a->from, a->to, 0, &n);

      for (int k = 0; k < n; k++)
        {
          const Chord *b = get_chord (self, found[k]);

          n_crossings += found[k] > i && (links[a->link].group < 0) == (links[b->link].group < 0)
                         && get_side (a, b->from) * get_side (a, b->to) < 0
                         && get_side (b, a->from) * get_side (b, a->to) < 0;
        }
      self->geos->has_failed |= n_crossings > PL_MAX_DRAWING_LOOPS;
    }
}

/* The fraction of the way along a chord that is nearest to a point. */
static double
locate (const Chord *chord, PlVec2 point)
{
  PlVec2 along = pl_vec2_sub (chord->to, chord->from);

  return fmin (fmax (pl_vec2_dot (pl_vec2_sub (point, chord->from), along) / pl_vec2_dot (along, along), 0),
               1);
}

static PlVec2
project (const Chord *chord, PlVec2 point)
{
  return pl_vec2_lerp (chord->from, chord->to, locate (chord, point));
}

/* The bridge goes a little beyond the chord, so that it surely crosses it. */
static void
add_bridge (PlChords *self, int link, int end)
{
  const PlLink *links = self->network->links;
  PlVec2 point = links[link].ends[end];
  double gap = links[link].reaches[end], beyond = 10 * ON_CHORD * self->network->extent;
  const Chord *nearest = NULL;
  int n;
  const int *found = pl_box_index_search (self->index, point, point, gap, &n);

  for (int k = 0; k < n; k++)
    {
      const Chord *chord = get_chord (self, found[k]);
      double along = locate (chord, point), distance = pl_vec2_distance (point, project (chord, point));

      if (chord->link != link && links[chord->link].group == PL_GROUP_OPEN && along > 0 && along < 1
          && distance <= gap)
        {
          nearest = chord;
          gap = distance;
        }
    }
  if (nearest == NULL)
    return;

  PlVec2 normal = pl_vec2_normalise (pl_vec2_perp (pl_vec2_sub (nearest->to, nearest->from)));

  for (int side = -1; side <= 1; side += 2)
    if (gap < beyond / 2 || side * get_side (nearest, point) < 0)
      add_line (self, PL_GROUP_OPEN,
                (PlVec2[]){ point, pl_vec2_add_scaled (project (nearest, point), normal, side * beyond) }, 2);
}

PlChords *
pl_chords_new (PlGeos *geos, const PlNetwork *network)
{
  PlChords *self = g_new0 (PlChords, 1);
  int n_chords = 0;

  *self = (PlChords){ geos,
                      network,
                      g_array_new (FALSE, FALSE, sizeof (Chord)),
                      pl_box_index_new (geos),
                      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref),
                      g_new0 (gboolean, network->n_links) };
  for (int group = PL_GROUP_OPEN; group < network->n_groups; group++)
    g_ptr_array_add (self->groups, g_ptr_array_new ());
  for (int k = 0; k < network->n_links; k++)
    n_chords += count_chords (network->links[k].curve, network->extent);
  geos->has_failed |= n_chords > MAX_CHORDS || network->n_cycles > PL_MAX_DRAWING_LOOPS;
  if (geos->has_failed)
    return self;
  flatten (self);
  limit_crossings (self);
  for (int end = 0; end < 2 * network->n_links; end++)
    if (network->links[end / 2].reaches[end % 2] > 0)
      add_bridge (self, end / 2, end % 2);
  return self;
}

void
pl_chords_free (PlChords *self)
{
  g_array_unref (self->chords);
  pl_box_index_free (self->index);
  g_ptr_array_unref (self->groups);
  g_free (self->is_traced);
  g_free (self);
}

const GPtrArray *
pl_chords_get_lines (const PlChords *self, int group)
{
  return self->groups->pdata[group - PL_GROUP_OPEN];
}

/* The chord that a side of a ring lies on, of the curve `preferred` if there is a choice. A bridge has none.
 */
static const Chord *
find_chord (PlChords *self, PlVec2 from, PlVec2 to, const PlCurve *preferred)
{
  double tolerance = ON_CHORD * self->network->extent;
  const Chord *best = NULL;
  int n;
  const int *found = pl_box_index_search (self->index, from, from, tolerance, &n);

  for (int k = 0; k < n; k++)
    {
      const Chord *chord = get_chord (self, found[k]);

      if (pl_vec2_distance (from, project (chord, from)) > tolerance
          || pl_vec2_distance (to, project (chord, to)) > tolerance)
        continue;
      self->is_traced[chord->link] = TRUE;
      if (best == NULL || self->network->links[chord->link].curve == preferred)
        best = chord;
    }
  return best;
}

static GArray *
list_pieces (PlChords *self, const GArray *points)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (Piece));

  for (guint k = 1; k < points->len; k++)
    {
      const PlVec2 *side = &g_array_index (points, PlVec2, k - 1);
      Piece *last = pieces->len > 0 ? &g_array_index (pieces, Piece, pieces->len - 1) : NULL;
      const Chord *chord = pl_vec2_distance (side[0], side[1]) > 2 * ON_CHORD * self->network->extent
                               ? find_chord (self, side[0], side[1], last != NULL ? last->curve : NULL)
                               : NULL;

      if (chord == NULL)
        continue;

      double a = locate (chord, side[0]), b = locate (chord, side[1]), step = chord->last - chord->first;
      Piece piece = { self->network->links[chord->link].curve, (1 - a) * chord->first + a * chord->last,
                      (1 - b) * chord->first + b * chord->last };

      if (last != NULL && last->curve == piece.curve && fabs (last->last - piece.first) < step / 100)
        last->last = piece.last;
      else
        g_array_append_val (pieces, piece);
    }
  return pieces;
}

/* Chords cross near where their curves do, and a corner with a gap is where its sides would meet. Newton's
 * method finds that point. */
static void
extend_to_crossing (Piece *a, Piece *b)
{
  double s = a->last, t = b->first;
  PlVec2 start = pl_curve_get_point (a->curve, s);
  double gap = pl_vec2_distance (start, pl_curve_get_point (b->curve, t));

  for (int k = 0; k < N_NEWTON_STEPS; k++)
    {
      PlVec2 u = pl_curve_get_derivative (a->curve, s), v = pl_curve_get_derivative (b->curve, t);
      PlVec2 offset = pl_vec2_sub (pl_curve_get_point (b->curve, t), pl_curve_get_point (a->curve, s));

      if (gap == 0 || !(fabs (pl_vec2_cross (u, v)) > MIN_SINE * pl_vec2_norm (u) * pl_vec2_norm (v)))
        return;
      s += pl_vec2_cross (offset, v) / pl_vec2_cross (u, v);
      t += pl_vec2_cross (offset, u) / pl_vec2_cross (u, v);
    }

  PlVec2 crossing = pl_curve_get_point (a->curve, s);

  if (pl_vec2_distance (crossing, start) < MAX_EXTENSION * gap
      && pl_vec2_distance (crossing, pl_curve_get_point (b->curve, t)) < gap
      && fabs (s - a->last) < fabs (a->last - a->first) / 2
      && fabs (t - b->first) < fabs (b->last - b->first) / 2)
    {
      a->last = s;
      b->first = t;
    }
}

GArray *
pl_chords_trace (PlChords *self, const GEOSGeometry *ring)
{
  GEOSContextHandle_t handle = self->geos->handle;
  char is_anticlockwise = TRUE;

  GEOSCoordSeq_isCCW_r (handle, GEOSGeom_getCoordSeq_r (handle, ring), &is_anticlockwise);

  g_autoptr (GArray) points = pl_geos_list_points (
      self->geos, is_anticlockwise ? ring : pl_geos_keep (self->geos, GEOSReverse_r (handle, ring)));
  g_autoptr (GArray) pieces = list_pieces (self, points);
  GArray *loop = pl_loop_new ();

  for (guint k = 0; k < pieces->len; k++)
    extend_to_crossing (&g_array_index (pieces, Piece, k),
                        &g_array_index (pieces, Piece, (k + 1) % pieces->len));
  for (guint k = 0; k < pieces->len; k++)
    {
      const Piece *piece = &g_array_index (pieces, Piece, k);
      PlCurve curve = pl_curve_cut (piece->curve, piece->first, piece->last);

      if (curve.length > 0)
        g_array_append_val (loop, curve);
    }
  return loop;
}

gboolean
pl_chords_is_traced (const PlChords *self, int link)
{
  return self->is_traced[link];
}
