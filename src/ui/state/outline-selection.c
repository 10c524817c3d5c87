#include "state/outline-selection.h"

#include "error.h"
#include "model/edit/outline-edits.h"
#include "model/edit/places.h"

#include <glib/gi18n.h>
#include <string.h>

/* The editor's selection is this, and then the two numbers. */
#define PREFIX "outline "

#define MAX_SWEEP (350 * G_PI / 180)

PlOutlineSelection
pl_editor_get_outline_selection (PlEditor *self)
{
  const PlPlate *plate = pl_editor_get_plate (self);
  const char *id = pl_editor_get_selection (self);
  PlOutlineSelection none = { -1, 0 };
  char *rest;

  if (id == NULL || !g_str_has_prefix (id, PREFIX) || !pl_plate_is_outline (plate))
    return none;

  int first = (int) g_ascii_strtoll (id + strlen (PREFIX), &rest, 10),
      count = (int) g_ascii_strtoll (rest, NULL, 10);

  return first < plate->n_shape_edges ? (PlOutlineSelection){ first, MIN (count, plate->n_shape_edges) }
                                      : none;
}

void
pl_editor_select_outline (PlEditor *self, PlOutlineSelection selection)
{
  g_autofree char *id = g_strdup_printf (PREFIX "%d %d", selection.first, selection.n_vertices);

  pl_editor_select (self, selection.first >= 0 ? id : NULL);
}

PlOutlineSelection
pl_outline_selection_extend (PlOutlineSelection self, int vertex, int n_edges)
{
  int ahead = (vertex - self.first + n_edges) % n_edges + 1, behind = n_edges - ahead + 1 + self.n_vertices;

  if (self.n_vertices == 0)
    return (PlOutlineSelection){ vertex, 1 };
  return ahead <= behind ? (PlOutlineSelection){ self.first, ahead } : (PlOutlineSelection){ vertex, behind };
}

PlDimension
pl_measure_get_dimension (PlMeasure measure)
{
  return measure == PL_MEASURE_ANGLE || measure == PL_MEASURE_DIRECTION || measure == PL_MEASURE_SWEEP
             ? PL_ANGLE
             : PL_LENGTH;
}

double
pl_outline_get_measure (const PlPath *loop, PlOutlineSelection selection, PlMeasure measure)
{
  if (selection.first < 0 || (measure <= PL_MEASURE_ANGLE) != (selection.n_vertices > 0))
    return NAN;

  const PlCurve *curve = &loop->curves[selection.first];
  PlVec2 chord = pl_vec2_sub (curve->to, curve->from);
  gboolean has_angle = selection.n_vertices == 1 && !pl_path_is_smooth_at (loop, selection.first);
  const double values[] = {
    [PL_MEASURE_X] = curve->from.x,
    [PL_MEASURE_Y] = curve->from.y,
    [PL_MEASURE_ANGLE] = has_angle ? pl_path_get_angle (loop, selection.first) : NAN,
    [PL_MEASURE_LENGTH] = pl_vec2_norm (chord),
    [PL_MEASURE_DIRECTION] = atan2 (chord.y, chord.x),
    [PL_MEASURE_SWEEP] = curve->kind <= PL_CURVE_CIRCLE ? pl_path_get_sense (loop) * curve->sweep : NAN,
    [PL_MEASURE_RADIUS] = curve->kind == PL_CURVE_CIRCLE ? curve->radii.x : NAN,
  };
  double noise = 1e-10 * (pl_measure_get_dimension (measure) == PL_ANGLE ? 1 : loop->length);

  return fabs (values[measure]) < noise ? 0 : values[measure];
}

static gboolean
check_measure (const PlCurve *curve, PlMeasure measure, double value, GError **error)
{
  if (measure == PL_MEASURE_RADIUS && !(2 * value >= (1 - 1e-6) * pl_vec2_distance (curve->from, curve->to)))
    return PL_REFUSE (error, NULL, _ ("the radius must be at least half the distance between the ends"));
  if (measure == PL_MEASURE_LENGTH && !(value > 0))
    return PL_REFUSE (error, NULL, _ ("an edge must have a length above zero"));
  if ((measure == PL_MEASURE_ANGLE && !(value > 0 && value < 2 * G_PI))
      || (measure == PL_MEASURE_SWEEP && !(fabs (value) <= MAX_SWEEP)))
    return PL_REFUSE (error, NULL, _ ("that angle would fold the outline onto itself"));
  return fabs (value) <= 1e4 || PL_REFUSE (error, NULL, _ ("an outline must be from 1 nm to 10 km across"));
}

static PlPath *
set_measure (const PlPath *loop, PlOutlineSelection selection, PlMeasure measure, double value)
{
  const PlCurve *curve = &loop->curves[selection.first];
  double change = value - pl_outline_get_measure (loop, selection, measure), sense = pl_path_get_sense (loop);
  PlVec2 chord = pl_vec2_sub (curve->to, curve->from),
         moved = pl_vec2_scale (chord, value / pl_vec2_norm (chord));

  if (measure <= PL_MEASURE_Y)
    return pl_path_move_vertices (loop, selection.first, selection.n_vertices,
                                  measure == PL_MEASURE_X ? (PlVec2){ change, 0 } : (PlVec2){ 0, change });
  if (measure == PL_MEASURE_SWEEP)
    return pl_path_bend (loop, selection.first, sense * value);
  if (measure == PL_MEASURE_RADIUS)
    {
      double minor = 2 * asin (fmin (pl_vec2_norm (chord) / (2 * value), 1));

      return pl_path_bend (
          loop, selection.first,
          copysign (fabs (curve->sweep) > G_PI + 1e-6 ? 2 * G_PI - minor : minor, curve->sweep));
    }
  if (measure != PL_MEASURE_LENGTH)
    moved = pl_vec2_rotate (chord, pl_vec2_polar (1, measure == PL_MEASURE_ANGLE ? -sense * change : change));
  return pl_path_move_vertices (loop, (selection.first + 1) % loop->n_curves, 1, pl_vec2_sub (moved, chord));
}

PlPlate *
pl_plate_with_measure (const PlPlate *self, PlOutlineSelection selection, PlMeasure measure, double value,
                       GError **error)
{
  g_autoptr (PlPath) loop = pl_plate_get_path (self, "plate");

  if (!check_measure (&loop->curves[selection.first], measure, value, error))
    return NULL;

  g_autoptr (PlPath) edited = set_measure (loop, selection, measure, value);

  return pl_plate_with_path (self, "plate", edited, error);
}
