#include "conversion.h"

#include "curves/curve-edits.h"
#include "curves/simplify.h"
#include "drawing-units.h"
#include "error.h"
#include "geometry/affine.h"
#include "geometry/path-data.h"
#include "geometry/path-intersection.h"
#include "model/file/ini.h"
#include "model/file/plate-read.h"
#include "model/outline.h"

#include <glib/gi18n.h>
#include <string.h>

/* Fractions of the part's extent. The finer tolerance is for loops that the other makes cross. */
#define TOLERANCE 1e-4
#define FINE_TOLERANCE 5e-6
#define MIN_HOLE (1.01 * PL_MIN_HOLE_RATIO)
#define MAX_THICKNESS 0.02

/* The centre of a half circle moves by the square root of an error in its ends. */
#define PATH_DIGITS 12
#define LENGTH_DIGITS 8

#define MAX_TITLE 80 /* characters */

#define NOTE(self, ...) g_ptr_array_add ((self)->notices, g_strdup_printf (__VA_ARGS__))

static double
get_extent (const PlPart *part)
{
  return fmax (part->high.x - part->low.x, part->high.y - part->low.y);
}

static GArray *
list_curves (const PlPart *part)
{
  GArray *curves = g_array_copy (part->outline);

  for (guint k = 0; k < part->holes->len; k++)
    g_array_append_vals (curves, ((GArray *) part->holes->pdata[k])->data,
                         ((GArray *) part->holes->pdata[k])->len);
  return curves;
}

/* A part with too many curves for a plate is not worth the test. */
static gboolean
crosses_itself (const PlPart *part)
{
  g_autoptr (GArray) curves = list_curves (part);
  g_autoptr (PlPath) path = pl_path_new (pl_loop_at (curves, 0), (int) curves->len);

  return curves->len <= PL_MAX_CURVES && pl_path_intersects_itself (path, &(PlVec2){ 0, 0 });
}

/* From the bottom up, and in a row from left to right. */
static int
compare_holes (gconstpointer first, gconstpointer second, gpointer step)
{
  PlVec2 lows[2], high;

  pl_loop_get_bounds (*(GArray *const *) first, &lows[0], &high);
  pl_loop_get_bounds (*(GArray *const *) second, &lows[1], &high);

  double rows = round (lows[0].y / *(double *) step) - round (lows[1].y / *(double *) step);
  double difference = rows != 0 ? rows : lows[0].x - lows[1].x;

  return (difference > 0) - (difference < 0);
}

static PlPart *
simplify_part (const PlPart *drawn, double tolerance, double min_hole, gboolean *is_smoothed)
{
  PlPart *part = pl_part_new (pl_loop_simplify (drawn->outline, tolerance, is_smoothed));

  for (guint k = 0; k < drawn->holes->len; k++)
    if (pl_loop_get_extent (drawn->holes->pdata[k]) >= min_hole)
      {
        g_autoptr (GArray) hole = pl_loop_simplify (drawn->holes->pdata[k], tolerance, is_smoothed);

        /* A sliver may have collapsed to one open curve. */
        if (hole->len > 1 || pl_curve_is_closed (pl_loop_at (hole, 0)))
          pl_part_add_hole (part, g_steal_pointer (&hole));
      }
  g_ptr_array_sort_with_data (part->holes, compare_holes, &tolerance);
  return part;
}

double
pl_import_options_get_unit (const PlImportOptions *self, const PlDrawingFile *drawing)
{
  return self->unit > 0 ? self->unit : drawing->unit > 0 ? drawing->unit : pl_drawing_unit_get (0)->metres;
}

PlConversion *
pl_conversion_new (const PlDrawingFile *drawing, PlImportOptions options)
{
  PlConversion *self = g_new0 (PlConversion, 1);
  const PlPart *drawn = drawing->parts->pdata[options.part];
  gboolean *is_smoothed = options.keeps_polylines ? NULL : &self->has_fine_polylines;

  self->drawing = pl_drawing_file_ref (drawing);
  self->unit = pl_import_options_get_unit (&options, drawing);
  self->notices = g_ptr_array_new_with_free_func (g_free);

  /* A hole of just the size given stays, whatever the round-off. */
  double extent = get_extent (drawn),
         min_hole = fmax ((1 - 1e-6) * options.min_hole / self->unit, MIN_HOLE * extent);

  self->part = simplify_part (drawn, TOLERANCE * extent, min_hole, is_smoothed);
  if (crosses_itself (self->part))
    {
      pl_part_free (self->part);
      self->part = simplify_part (drawn, FINE_TOLERANCE * extent, min_hole, is_smoothed);
    }
  if (options.unit == 0 && drawing->unit == 0)
    NOTE (self, "%s", _ ("The drawing does not give its unit, so millimetres are assumed."));
  for (guint k = 0; k < drawing->notices->len; k++)
    NOTE (self, "%s", (char *) drawing->notices->pdata[k]);
  if (self->has_fine_polylines)
    NOTE (self, "%s", _ ("Fine polylines are smoothed into curves."));
  if (self->part->holes->len < drawn->holes->len)
    NOTE (self, _ ("Small holes are left out (%d)."), (int) (drawn->holes->len - self->part->holes->len));
  return self;
}

void
pl_conversion_free (PlConversion *self)
{
  pl_drawing_file_unref (self->drawing);
  pl_part_free (self->part);
  g_ptr_array_unref (self->notices);
  g_free (self);
}

static void
set_length (PlDocument *document, const char *id, const char *key, double length, double extent,
            const char *unit)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  double step = pow (10, ceil (log10 (extent)) - LENGTH_DIGITS);
  g_autofree char *text = g_strconcat (
      g_ascii_formatd (digits, sizeof digits, "%.12g", step * round (length / step) + 0.0), " ", unit, NULL);

  pl_document_set (document, id, key, text);
}

static void
set_path (PlDocument *document, const char *id, const GArray *loop, const PlAffine *map)
{
  g_autoptr (GArray) curves = pl_loop_new ();

  for (int k = 0; k < (int) loop->len; k++)
    g_array_append_vals (curves, (PlCurve[]){ pl_affine_map_curve (map, pl_loop_at (loop, k)) }, 1);

  g_autoptr (PlPath) path = pl_path_new (pl_loop_at (curves, 0), (int) curves->len);
  g_autofree char *text = pl_path_format (path, 1, PATH_DIGITS);

  pl_document_set (document, id, "path", text);
}

/* The file's name, less its folder, its ending and what a plate file could not hold. */
static void
set_title (PlDocument *document, const char *name)
{
  g_autofree char *base = g_path_get_basename (name);
  const char *ending = strrchr (base, '.');
  g_autofree char *stem = g_utf8_make_valid (base, ending != NULL ? ending - base : -1);
  g_autofree char *title = g_utf8_substring (stem, 0, MIN (g_utf8_strlen (stem, -1), MAX_TITLE));

  for (char *at = title; *at != '\0'; at++)
    *at = g_ascii_iscntrl (*at) ? (char) ' ' : *at;
  if (*g_strstrip (title) != '\0' && pl_ini_check_value ("title", title, NULL))
    pl_document_set (document, "plate", "title", title);
}

/* 1, 2 or 5 times a power of ten, and well below the width of a narrow part. */
static double
choose_thickness (const PlPart *part, double scale)
{
  double most =
      scale * fmin (MAX_THICKNESS * get_extent (part), part->area / pl_loop_get_length (part->outline) / 2);
  double power = pow (10, floor (log10 (most * (1 + 1e-6)))), leading = most * (1 + 1e-6) / power;

  return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
}

static PlDocument *
make_document (const PlConversion *self)
{
  const PlDrawingUnit *written = pl_drawing_unit_get_for_plate (self->unit);
  const char *unit = written->keyword.name;
  double scale = self->unit / written->metres, extent = scale * get_extent (self->part);
  PlAffine map = { { scale, 0 }, { 0, scale }, pl_vec2_scale (self->part->low, -scale) };
  PlDocument *document = pl_document_new (self->drawing->name);

  pl_document_set (document, "plate", "format", "1");
  set_title (document, self->drawing->name);
  pl_document_set (document, "plate", "shape", "outline");
  pl_document_set (document, "plate", "unit", unit);
  set_path (document, "plate", self->part->outline, &map);
  set_length (document, "plate", "thickness", choose_thickness (self->part, scale), extent, unit);
  pl_document_set (document, "material", "name", "aluminium");
  pl_document_set (document, "edges", "all", "free");
  for (guint k = 0; k < self->part->holes->len; k++)
    {
      const GArray *hole = self->part->holes->pdata[k];
      g_autofree char *id = g_strdup_printf ("hole hole%u", k + 1);
      PlCurve circle = pl_affine_map_curve (&map, pl_loop_at (hole, 0));

      if (hole->len > 1 || circle.kind != PL_CURVE_CIRCLE)
        set_path (document, id, hole, &map);
      else
        {
          set_length (document, id, "x", circle.centre.x, extent, unit);
          set_length (document, id, "y", circle.centre.y, extent, unit);
          set_length (document, id, "radius", circle.radii.x, extent, unit);
        }
    }
  return document;
}

PlPlate *
pl_conversion_make_plate (const PlConversion *self, const char *const *overrides, GError **error)
{
  g_autoptr (GArray) curves = list_curves (self->part);

  if (self->part->holes->len > PL_MAX_HOLES || curves->len > PL_MAX_CURVES)
    {
      pl_error_set_input (
          error, self->drawing->name,
          _ ("a plate may have at most %d holes and %d segments, and this part has %d and %d; "
             "leave out small holes, or simplify the drawing"),
          PL_MAX_HOLES, PL_MAX_CURVES, (int) self->part->holes->len, (int) curves->len);
      return NULL;
    }

  g_autoptr (PlDocument) document = make_document (self);

  for (; overrides != NULL && *overrides != NULL; overrides++)
    if (!pl_document_override (document, *overrides, error))
      return NULL;
  return pl_plate_new (g_steal_pointer (&document), error);
}

char *
pl_part_show_size (const PlPart *part, double unit)
{
  g_autofree char *width = pl_drawing_show_length (part->high.x - part->low.x, unit, FALSE);
  g_autofree char *height = pl_drawing_show_length (part->high.y - part->low.y, unit, TRUE);

  return g_strdup_printf ("%s × %s", width, height);
}

char *
pl_part_describe (const PlPart *part, double unit)
{
  g_autofree char *size = pl_part_show_size (part, unit);

  if (part->holes->len == 0)
    return g_steal_pointer (&size);
  return g_strdup_printf (ngettext ("%s, %u hole", "%s, %u holes", part->holes->len), size, part->holes->len);
}
