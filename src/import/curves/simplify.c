#include "curves/simplify.h"

#include "curves/curve-edits.h"
#include "curves/curve-fitting.h"
#include "curves/polyline-smoothing.h"

/* The tolerance is at most this fraction of the loop's mean width, which keeps its area. */
#define RELATIVE_TOLERANCE 1e-3

/* Of the tolerance given, so that no curve is too short for a plate. */
#define MIN_TOLERANCE 0.02

/* The fraction of the tolerance within which lines are collinear, and arcs of one circle. */
#define EXACT 0.05

/* A small loop is a circle within this fraction of its radius. */
#define ROUNDNESS 1e-2

/* In radians: a kink that the solver takes for smooth, and one that may be due to a file's few digits. */
#define NO_KINK 2e-5
#define SLIGHT_KINK 0.03

/* A Bézier curve nearly stops at an end whose handle is shorter than this fraction of its length. */
#define SHORT_HANDLE 0.02
#define MAX_HALVINGS 8

/* The ends of a longer arc say little about its centre. */
#define MAX_SWEEP (1.5 * G_PI)

/* Tries to replace a chain by one curve. */
typedef gboolean (*Fit) (const GArray *loop, int first, int n_curves, double tolerance, PlCurve *fit);

static double
get_kink (const GArray *loop, int vertex)
{
  return fabs (pl_curve_get_kink (pl_loop_at (loop, vertex - 1), pl_loop_at (loop, vertex)));
}

static void
replace (GArray *loop, const GArray *curves)
{
  g_array_set_size (loop, 0);
  g_array_append_vals (loop, curves->data, curves->len);
}

/* Starts it where nothing is likely to be merged: at a corner, a change of kind, or a long curve. */
static void
start_at_break (GArray *loop)
{
  int best = 0;
  double highest = 0, length = pl_loop_get_length (loop);

  for (int k = 0; k < (int) loop->len; k++)
    {
      const PlCurve *curve = pl_loop_at (loop, k);
      double score = get_kink (loop, k) + (curve->kind != pl_loop_at (loop, k - 1)->kind)
                     + NO_KINK * curve->length / length;

      if (score > highest)
        {
          highest = score;
          best = k;
        }
    }
  pl_loop_rotate (loop, best);
}

static gboolean
are_all (const GArray *loop, int first, int n_curves, PlCurveKind kind)
{
  for (int k = first; k < first + n_curves; k++)
    if (pl_loop_at (loop, k)->kind != kind)
      return FALSE;
  return TRUE;
}

/* The most curves from `first` on that `try` can replace, by doubling and bisection; 0 if not even one. */
static int
fit_longest (const GArray *loop, int first, Fit try, double tolerance, PlCurve *fit)
{
  int good = 0, bad = (int) loop->len - first + 1;
  gboolean has_failed = FALSE;

  while (bad - good > 1)
    {
      int n = has_failed ? (good + bad) / 2 : MIN (MAX (2 * good, 2), bad - 1);
      PlCurve candidate;

      if (try (loop, first, n, tolerance, &candidate))
        {
          good = n;
          *fit = candidate;
        }
      else
        {
          bad = n;
          has_failed = TRUE;
        }
    }
  return good;
}

/* At each curve, takes the fit that reaches furthest; of equals, the first. */
static void
merge (GArray *loop, const Fit *fits, double tolerance)
{
  g_autoptr (GArray) merged = pl_loop_new ();

  start_at_break (loop);
  for (int first = 0, most; first < (int) loop->len; first += MAX (most, 1))
    {
      PlCurve best = *pl_loop_at (loop, first), fit;

      most = 0;
      for (const Fit *try = fits; *try != NULL; try++)
        {
          int n = fit_longest (loop, first, *try, tolerance, &fit);

          best = n > most ? fit : best;
          most = MAX (most, n);
        }
      g_array_append_val (merged, best);
    }
  replace (loop, merged);
}

static gboolean
fit_straight (const GArray *loop, int first, int n_curves, double tolerance, PlCurve *fit)
{
  return pl_fit_line (pl_loop_at (loop, first), n_curves, tolerance, fit)
         && (are_all (loop, first, n_curves, PL_CURVE_LINE)
             || fabs (pl_curve_get_kink (fit, pl_loop_at (loop, first)))
                        + fabs (pl_curve_get_kink (pl_loop_at (loop, first + n_curves - 1), fit))
                    < NO_KINK);
}

/* Arcs of one circle or ellipse. */
static gboolean
fit_same_arc (const GArray *loop, int first, int n_curves, double tolerance, PlCurve *fit)
{
  const PlCurve *arcs = pl_loop_at (loop, first);
  double sweep = 0;

  for (const PlCurve *arc = arcs; arc < arcs + n_curves; sweep += arc++->sweep)
    if (arc->kind != arcs->kind || !(arc->sweep * arcs->sweep > 0)
        || pl_vec2_distance (arc->centre, arcs->centre) + pl_vec2_distance (arc->radii, arcs->radii)
                   + fabs (pl_vec2_cross (arc->axis, arcs->axis)) * arc->radii.x
               > tolerance)
      return FALSE;

  /* The ends tell the angle, whatever gaps there are between them. */
  PlVec2 from = pl_curve_to_unit_circle (arcs, pl_vec2_sub (arcs->from, arcs->centre));
  PlVec2 to = pl_curve_to_unit_circle (arcs, pl_vec2_sub (arcs[n_curves - 1].to, arcs->centre));

  sweep += remainder (pl_get_turn (from, to) - sweep, 2 * G_PI);
  *fit = n_curves == 1 ? *arcs
                       : pl_curve_arc (arcs->centre, arcs->radii, arcs->axis, arcs->start, sweep, PL_NO_TAG);
  return TRUE;
}

static gboolean
is_smooth_spline (const GArray *loop, int first, int n_curves)
{
  for (int k = 1; k < n_curves; k++)
    if (get_kink (loop, first + k) > NO_KINK)
      return FALSE;
  return are_all (loop, first, n_curves, PL_CURVE_BEZIER);
}

/* It must not put a kink where there was none. */
static gboolean
fit_spline_by_arc (const GArray *loop, int first, int n_curves, double tolerance, PlCurve *fit)
{
  int end = first + n_curves;

  return is_smooth_spline (loop, first, n_curves)
         && pl_fit_arc (pl_loop_at (loop, first), n_curves, tolerance, fit)
         && (get_kink (loop, first) > SLIGHT_KINK
             || fabs (pl_curve_get_kink (pl_loop_at (loop, first - 1), fit)) < NO_KINK)
         && (get_kink (loop, end) > SLIGHT_KINK
             || fabs (pl_curve_get_kink (fit, pl_loop_at (loop, end))) < NO_KINK);
}

static gboolean
fit_spline_by_bezier (const GArray *loop, int first, int n_curves, double tolerance, PlCurve *fit)
{
  *fit = *pl_loop_at (loop, first);
  return is_smooth_spline (loop, first, n_curves)
         && (n_curves == 1 || pl_fit_bezier (pl_loop_at (loop, first), n_curves, tolerance, fit));
}

/* Drops curves as long as the gap that they leave is within the tolerance. */
static void
drop_specks (GArray *loop, double tolerance)
{
  g_autoptr (GArray) kept = pl_loop_new ();
  double gap = 0;

  for (int k = 0; k < (int) loop->len; k++)
    {
      const PlCurve *curve = pl_loop_at (loop, k);
      int n_parts = fabs (curve->sweep) > MAX_SWEEP ? 2 : 1;

      gap = gap + curve->length < tolerance ? gap + curve->length : 0;
      for (int i = 0; i < n_parts && gap == 0; i++)
        g_array_append_vals (
            kept, (PlCurve[]){ pl_curve_cut (curve, (double) i / n_parts, (i + 1.0) / n_parts) }, 1);
    }
  if (kept->len > 0)
    replace (loop, kept);
}

/* An arc stays where it is if its neighbour can give way. Otherwise the longer curve does, which turns less.
 */
static void
close_gaps (GArray *loop)
{
  int n = (int) loop->len;
  g_autofree PlVec2 *vertices = g_new0 (PlVec2, n);

  for (int k = 0; k < n; k++)
    {
      const PlCurve *a = pl_loop_at (loop, k - 1), *b = pl_loop_at (loop, k);
      gboolean keeps_a = (a->sweep != 0) != (b->sweep != 0) ? a->sweep != 0 : a->length < b->length;

      vertices[k] = keeps_a ? a->to : b->from;
    }
  for (int k = 0; k < n; k++)
    if (pl_vec2_distance (vertices[k], vertices[(k + 1) % n]) > 0)
      *pl_loop_at (loop, k) = pl_curve_move_ends (pl_loop_at (loop, k), vertices[k], vertices[(k + 1) % n]);
}

static double
get_handle (const PlCurve *curve, int end)
{
  return pl_vec2_distance (curve->controls[end], end == 0 ? curve->from : curve->to);
}

/* A mesh needs a derivative that does not vanish. The curve is halved until a fit will do for each part. */
static void
lengthen_handles (GArray *loop, double tolerance)
{
  g_autoptr (GArray) mended = pl_loop_new ();

  for (int k = 0; k < (int) loop->len; k++)
    {
      const PlCurve *curve = pl_loop_at (loop, k);

      for (int done = 0, whole = 1 << MAX_HALVINGS, step = whole; done < whole;)
        {
          PlCurve part = pl_curve_cut (curve, (double) done / whole, (double) (done + step) / whole),
                  fit = part;

          if (part.kind == PL_CURVE_BEZIER
              && fmin (get_handle (&part, 0), get_handle (&part, 1)) < SHORT_HANDLE * part.length
              && !pl_fit_bezier (&part, 1, tolerance, &fit) && step > 1)
            {
              step /= 2;
              continue;
            }
          g_array_append_val (mended, fit);
          done += step;
          step = done & -done;
        }
    }
  replace (loop, mended);
}

static void
set_tangent (PlCurve *curve, int end, PlVec2 tangent)
{
  if (curve->kind != PL_CURVE_BEZIER)
    return;
  curve->controls[end] = end == 0 ? pl_vec2_add_scaled (curve->from, tangent, get_handle (curve, 0))
                                  : pl_vec2_add_scaled (curve->to, tangent, -get_handle (curve, 1));
}

/* Turning a handle moves its curve by at most 4/9 as much. The shorter handle turns more. */
static void
remove_slight_kinks (GArray *loop, double tolerance)
{
  for (int k = 0; k < (int) loop->len; k++)
    {
      PlCurve *a = pl_loop_at (loop, k - 1), *b = pl_loop_at (loop, k);
      double kink = pl_curve_get_kink (a, b);
      double give_a = a->kind == PL_CURVE_BEZIER ? 1 / get_handle (a, 1) : 0;
      double give_b = b->kind == PL_CURVE_BEZIER ? 1 / get_handle (b, 0) : 0, give = give_a + give_b;

      if (fabs (kink) > SLIGHT_KINK || !(4 * fabs (kink) / 9 < 2 * tolerance * give) || !isfinite (give))
        continue;

      PlVec2 tangent =
          pl_vec2_rotate (pl_curve_get_end_tangent (a, 1), pl_vec2_polar (1, kink * give_a / give));

      set_tangent (a, 1, tangent);
      set_tangent (b, 0, tangent);
    }
}

static gboolean
make_circle (GArray *loop, double tolerance)
{
  PlCurve circle;

  if (!pl_fit_circle (pl_loop_at (loop, 0), (int) loop->len, tolerance, &circle))
    return FALSE;
  *pl_loop_at (loop, 0) = circle;
  g_array_set_size (loop, 1);
  return TRUE;
}

static gboolean
has_lines (const GArray *loop)
{
  for (int k = 0; k < (int) loop->len; k++)
    if (pl_loop_at (loop, k)->kind == PL_CURVE_LINE)
      return TRUE;
  return FALSE;
}

/* Of equally low ones, the leftmost. */
static void
start_at_lowest_vertex (GArray *loop, double tolerance)
{
  int lowest = 0;

  for (int k = 1; k < (int) loop->len; k++)
    {
      PlVec2 offset = pl_vec2_sub (pl_loop_at (loop, k)->from, pl_loop_at (loop, lowest)->from);

      if (fabs (offset.y) > tolerance ? offset.y < 0 : offset.x < 0)
        lowest = k;
    }
  pl_loop_rotate (loop, lowest);
}

GArray *
pl_loop_simplify (const GArray *loop, double tolerance, gboolean *is_smoothed)
{
  GArray *self = g_array_copy ((GArray *) loop);
  double width = 2 * pl_loop_get_area (loop) / pl_loop_get_length (loop);
  double roundness = fmin (2 * tolerance, ROUNDNESS * width);

  tolerance = fmin (tolerance, fmax (RELATIVE_TOLERANCE * width, MIN_TOLERANCE * tolerance));
  if (is_smoothed != NULL && pl_loop_is_fine_polygon (self) && make_circle (self, roundness))
    {
      *is_smoothed = TRUE;
      return self;
    }
  merge (self, (Fit[]){ fit_straight, fit_same_arc, NULL }, EXACT * tolerance);
  drop_specks (self, tolerance);
  close_gaps (self);
  if (is_smoothed != NULL)
    *is_smoothed |= pl_loop_smooth_polylines (self, tolerance);
  if (!has_lines (self) && make_circle (self, roundness))
    return self;
  lengthen_handles (self, tolerance / 2);
  remove_slight_kinks (self, tolerance);
  merge (self, (Fit[]){ fit_spline_by_arc, fit_spline_by_bezier, NULL }, tolerance);
  drop_specks (self, 0);
  close_gaps (self);
  start_at_lowest_vertex (self, tolerance);
  return self;
}
