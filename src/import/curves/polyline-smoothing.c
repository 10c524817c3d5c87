#include "curves/polyline-smoothing.h"

#include "curves/curve-edits.h"
#include "curves/polyline-noise.h"

/* A polyline is fine if it has this many lines, each shorter than this fraction of its loop's extent, and
 * turns by less than this at each vertex. */
#define MIN_LINES 4
#define MAX_LENGTH 0.2
#define MAX_TURN (19.5 * G_PI / 180)

/* A line this much longer than its neighbours is straight, and a turn this much sharper is a corner. */
#define MAX_RATIO 4.5

/* A turn smaller than this never stands out. */
#define SMALL_TURN (2 * G_PI / 180)

/* A line is a tangent of the polyline after it if it is this much longer than that one's first chord, and
 * misses its direction by less than this fraction of the turn. */
#define TANGENT_RATIO 1.3
#define TANGENT_ERROR 0.25

/* Times the tolerance. Larger ripples are taken to be meant. */
#define MAX_NOISE 8

/* Vertex k is the start of curve k. */
typedef struct
{
  double turn;
  gboolean is_gentle; /* it turns little, between short lines */
  gboolean is_inner;  /* of a fine polyline */
} Vertex;

typedef struct
{
  const GArray *loop;
  Vertex *vertices;
} Polygon;

static Vertex *
get_vertex (const Polygon *self, int k)
{
  int n = (int) self->loop->len;

  return &self->vertices[(k % n + n) % n];
}

/* The curve that leaves a vertex forwards (1) or backwards (−1). */
static const PlCurve *
get_side (const Polygon *self, int k, int side)
{
  return pl_loop_at (self->loop, side > 0 ? k : k - 1);
}

/* The angle between the chord on one side of a vertex and the circle through that vertex and its neighbours.
 */
static double
get_chord_angle (const Polygon *self, int k, int side)
{
  double turn = get_vertex (self, k)->turn, length = get_side (self, k, side)->length;

  return atan2 (length * sin (turn), get_side (self, k, -side)->length + length * cos (turn));
}

/* The tangent at a vertex, if the chord on one side makes `angle` with it. */
static PlVec2
turn_chord (const Polygon *self, int k, int side, double angle)
{
  return pl_vec2_rotate (pl_curve_get_end_tangent (get_side (self, k, side), 0),
                         pl_vec2_polar (1, -side * angle));
}

static gboolean
is_gentle (const GArray *loop, int k, double extent)
{
  const PlCurve *a = pl_loop_at (loop, k - 1), *b = pl_loop_at (loop, k);

  return a->kind == PL_CURVE_LINE && b->kind == PL_CURVE_LINE && fabs (pl_curve_get_kink (a, b)) < MAX_TURN
         && fmax (a->length, b->length) < MAX_LENGTH * extent;
}

gboolean
pl_loop_is_fine_polygon (const GArray *loop)
{
  double extent = pl_loop_get_extent (loop);

  for (int k = 0; k < (int) loop->len; k++)
    if (!is_gentle (loop, k, extent))
      return FALSE;
  return TRUE;
}

/* Whether a polyline that goes on to one side of a vertex starts there, from a straight line. */
static gboolean
leaves_straight_line (const Polygon *self, int k, int side)
{
  double line = get_side (self, k, -side)->length, chord = get_side (self, k, side)->length;
  double turn = get_vertex (self, k)->turn;

  if (!get_vertex (self, k + side)->is_gentle)
    return FALSE;
  return line > MAX_RATIO * fmax (chord, get_side (self, k + side, side)->length)
         || (line > TANGENT_RATIO * chord
             && fabs (turn - get_chord_angle (self, k + side, -side)) < TANGENT_ERROR * fabs (turn));
}

/* About how far a vertex is from the line between its neighbours. */
static double
get_height (const Polygon *self, int k)
{
  return fabs (get_vertex (self, k)->turn)
         * fmin (get_side (self, k, -1)->length, get_side (self, k, 1)->length) / 2;
}

/* It turns much more than its neighbours, or is a tooth of a zigzag. */
static gboolean
is_corner (const Polygon *self, int k, double tolerance)
{
  double turn = get_vertex (self, k)->turn;
  double before = get_vertex (self, k - 1)->turn, after = get_vertex (self, k + 1)->turn;
  double height = get_height (self, k);

  return fabs (turn) > SMALL_TURN
         && ((fabs (turn) > MAX_RATIO * fmax (fabs (before), fabs (after)) && height > tolerance)
             || (turn * before < 0 && turn * after < 0 && height > 10 * tolerance));
}

static void
find_inner_vertices (const Polygon *self, double tolerance)
{
  int n = (int) self->loop->len;
  double extent = pl_loop_get_extent (self->loop);

  for (int k = 0; k < n; k++)
    self->vertices[k] = (Vertex){ pl_curve_get_kink (get_side (self, k, -1), get_side (self, k, 1)),
                                  .is_gentle = is_gentle (self->loop, k, extent) };
  for (int k = 0; k < n; k++)
    self->vertices[k].is_inner = self->vertices[k].is_gentle && !is_corner (self, k, tolerance)
                                 && !leaves_straight_line (self, k, 1) && !leaves_straight_line (self, k, -1);
  for (int k = 0; k < n; k++)
    if (!self->vertices[k].is_inner)
      {
        int n_lines = 1;

        while (n_lines < MIN_LINES && get_vertex (self, k + n_lines)->is_inner)
          n_lines++;
        for (int i = 1; i < n_lines && n_lines < MIN_LINES; i++)
          get_vertex (self, k + i)->is_inner = FALSE;
      }
}

/* The tangent at a vertex of what lies to one side of it. */
static PlVec2
get_own_tangent (const Polygon *self, int k, int side)
{
  if (get_vertex (self, k)->is_inner)
    return turn_chord (self, k, side, get_chord_angle (self, k, side));
  if (get_vertex (self, k + side)->is_inner)
    return turn_chord (self, k, side, get_chord_angle (self, k + side, -side));
  return pl_curve_get_end_tangent (get_side (self, k, side), side < 0);
}

/* A polyline's end takes the tangent of its neighbour, if that is within the doubt of its own. */
static PlVec2
get_tangent (const Polygon *self, int k, int side)
{
  PlVec2 own = get_own_tangent (self, k, side), other = get_own_tangent (self, k, -side);
  gboolean is_shared = get_vertex (self, k - side)->is_inner;
  double doubt = 0;

  if (get_vertex (self, k)->is_inner)
    return own;
  for (int i = -1; i <= 1; i += 2)
    if (get_vertex (self, k + i)->is_inner)
      doubt = fmax (doubt, fabs (get_chord_angle (self, k + i, -i)));
  if (fabs (pl_get_turn (own, other)) > doubt + SMALL_TURN / 4)
    return own;
  return is_shared ? pl_vec2_normalise (pl_vec2_add (own, other)) : other;
}

/* A corner must stand out from the noise. */
static void
remove_noise (GArray *loop, Vertex *vertices, double tolerance)
{
  g_autofree gboolean *is_smooth = g_new0 (gboolean, loop->len);
  Polygon polygon = { loop, vertices };

  find_inner_vertices (&polygon, tolerance);
  for (guint k = 0; k < loop->len; k++)
    is_smooth[k] = vertices[k].is_inner;

  double noise = pl_loop_estimate_noise (loop, is_smooth);

  if (noise < tolerance / 10 || noise > MAX_NOISE * tolerance)
    return;
  for (int k = 0; k < (int) loop->len; k++)
    is_smooth[k] |= vertices[k].is_gentle && get_height (&polygon, k) < 3 * noise;
  pl_loop_filter_noise (loop, is_smooth, noise);
}

gboolean
pl_loop_smooth_polylines (GArray *loop, double tolerance)
{
  g_autofree Vertex *vertices = g_new0 (Vertex, loop->len);

  remove_noise (loop, vertices, tolerance);

  g_autoptr (GArray) original = g_array_copy (loop);
  Polygon polygon = { original, vertices };
  gboolean has_any = FALSE;

  find_inner_vertices (&polygon, tolerance);
  for (int k = 0; k < (int) loop->len; k++)
    if (get_vertex (&polygon, k)->is_inner || get_vertex (&polygon, k + 1)->is_inner)
      {
        PlCurve *curve = pl_loop_at (loop, k);

        *curve = pl_curve_hermite (curve->from, get_tangent (&polygon, k, 1),
                                   get_tangent (&polygon, k + 1, -1), curve->to);
        has_any = TRUE;
      }
  return has_any;
}
