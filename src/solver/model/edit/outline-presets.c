#include "model/edit/outline-presets.h"

#include "error.h"
#include "geometry/affine.h"
#include "model/edit/outline-edits.h"
#include "model/locale.h"

#include <glib/gi18n.h>

#define DEGREE (G_PI / 180)

static const PlOutlinePreset presets[] = {
  [PL_OUTLINE_TRIANGLE] = { .label = N_ ("A triangle") },
  [PL_OUTLINE_POLYGON] = { N_ ("A regular polygon"), N_ ("Sides"), PL_NUMBER, 6, 3, PL_MAX_CURVES },
  [PL_OUTLINE_SKEW] = { N_ ("A skew plate"), N_ ("Skew angle"), PL_ANGLE, 30 * DEGREE, -80 * DEGREE,
                        80 * DEGREE },
  [PL_OUTLINE_ELL] = { .label = N_ ("An L") },
  [PL_OUTLINE_SECTOR] = { N_ ("A sector"), N_ ("Sector angle"), PL_ANGLE, 90 * DEGREE, 5 * DEGREE,
                          355 * DEGREE },
  [PL_OUTLINE_VIOLIN] = { .label = N_ ("A violin") },
  [PL_OUTLINE_GUITAR] = { .label = N_ ("A guitar") },
};

/* The upper half of an instrument of length 1, from its tail at x = 0 to its neck: the two control points and
 * the end of each Bézier curve. */
static const PlVec2 violin[][3] = {
  { { 0, 0.15 }, { 0.06, 0.29 }, { 0.2, 0.29 } },
  { { 0.32, 0.29 }, { 0.35, 0.21 }, { 0.44, 0.255 } },
  { { 0.41, 0.195 }, { 0.47, 0.155 }, { 0.55, 0.155 } },
  { { 0.62, 0.155 }, { 0.67, 0.175 }, { 0.645, 0.222 } },
  { { 0.715, 0.185 }, { 0.74, 0.235 }, { 0.83, 0.235 } },
  { { 0.94, 0.235 }, { 1, 0.11 }, { 1, 0 } },
};

static const PlVec2 guitar[][3] = {
  { { 0, 0.2 }, { 0.08, 0.37 }, { 0.27, 0.37 } },
  { { 0.46, 0.37 }, { 0.51, 0.235 }, { 0.63, 0.235 } },
  { { 0.71, 0.235 }, { 0.74, 0.28 }, { 0.83, 0.28 } },
  { { 0.96, 0.28 }, { 1, 0.16 }, { 1, 0 } },
};

const PlOutlinePreset *
pl_outline_preset_get (PlOutlinePresetKind kind)
{
  return &presets[kind];
}

static PlPath *
make_instrument (const PlVec2 (*half)[3], int count)
{
  g_autofree PlCurve *curves = g_new0 (PlCurve, 2 * count);

  for (int k = 0; k < count; k++)
    {
      PlCurve upper = pl_curve_bezier (k > 0 ? half[k - 1][2] : (PlVec2){ 0, 0 }, half[k][0], half[k][1],
                                       half[k][2], PL_NO_TAG);

      curves[k] = pl_affine_map_curve (&(PlAffine){ { 1, 0 }, { 0, -1 }, { 0, 0 } }, &upper);
      curves[2 * count - 1 - k] = pl_curve_reverse (&upper);
    }
  return pl_path_new (curves, 2 * count);
}

/* About the origin, on its first edge. */
static PlPath *
make_polygon (int n_sides)
{
  g_autofree PlVec2 *points = g_new0 (PlVec2, n_sides);

  for (int k = 0; k < n_sides; k++)
    points[k] = pl_vec2_polar (1, (2 * k - 1) * G_PI / n_sides - G_PI_2);
  return pl_path_new_polyline (points, n_sides, TRUE);
}

static PlPath *
make_sector (double angle)
{
  PlCurve arc = pl_curve_circle ((PlVec2){ 0, 0 }, 1, 0, angle, PL_NO_TAG);

  return pl_path_new ((PlCurve[]){ pl_curve_line (arc.centre, arc.from, PL_NO_TAG), arc,
                                   pl_curve_line (arc.to, arc.centre, PL_NO_TAG) },
                      3);
}

static PlPath *
make_loop (PlOutlinePresetKind kind, double parameter)
{
  PlVec2 side = { sin (parameter), cos (parameter) };

  switch (kind)
    {
    case PL_OUTLINE_TRIANGLE:
      return pl_path_new_polyline ((PlVec2[]){ { 0, 0 }, { 1, 0 }, { 0.5, sqrt (0.75) } }, 3, TRUE);
    case PL_OUTLINE_POLYGON:
      return make_polygon ((int) parameter);
    case PL_OUTLINE_SKEW:
      return pl_path_new_polyline ((PlVec2[]){ { 0, 0 }, { 1, 0 }, { 1 + side.x, side.y }, side }, 4, TRUE);
    case PL_OUTLINE_ELL:
      return pl_path_new_polyline (
          (PlVec2[]){ { 0, 0 }, { 1, 0 }, { 1, 0.5 }, { 0.5, 0.5 }, { 0.5, 1 }, { 0, 1 } }, 6, TRUE);
    case PL_OUTLINE_SECTOR:
      return make_sector (parameter);
    case PL_OUTLINE_VIOLIN:
      return make_instrument (violin, G_N_ELEMENTS (violin));
    default:
      return make_instrument (guitar, G_N_ELEMENTS (guitar));
    }
}

static gboolean
check_parameter (const PlOutlinePreset *preset, double parameter, GError **error)
{
  g_autofree char *given = pl_quantity_show (parameter, preset->dimension, NULL, 6);
  g_autofree char *min = pl_quantity_show (preset->min, preset->dimension, NULL, 6);
  g_autofree char *max = pl_quantity_show (preset->max, preset->dimension, NULL, 6);

  if (!(parameter >= preset->min - 1e-9 && parameter <= preset->max + 1e-9))
    return PL_REFUSE (error, NULL, _ ("%s is out of range; give a value from %s to %s"), given, min, max);
  return preset->dimension != PL_NUMBER || parameter == floor (parameter)
         || PL_REFUSE (error, NULL, _ ("%s is not a whole number"), given);
}

PlPlate *
pl_plate_with_outline_preset (const PlPlate *self, PlOutlinePresetKind kind, double parameter, GError **error)
{
  if (presets[kind].parameter != NULL && !check_parameter (&presets[kind], parameter, error))
    return NULL;

  g_autoptr (PlPath) unit = make_loop (kind, parameter);
  double scale =
      pl_geometry_get_extent (self->outline) / fmax (unit->high.x - unit->low.x, unit->high.y - unit->low.y);
  g_autoptr (PlPath) loop =
      pl_path_transform (unit, (PlVec2){ 0, 0 }, (PlVec2){ 0, 0 }, (PlVec2){ scale, scale });

  return pl_plate_with_new_outline (self, loop, error);
}
