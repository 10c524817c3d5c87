#include "drawing-file.h"

#include "curves/curve-edits.h"
#include "error.h"
#include "formats/dxf.h"
#include "formats/svg.h"
#include "model/file/bounded-read.h"
#include "model/locale.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_BYTES ((gsize) PL_MAX_DRAWING_MEGABYTES << 20)
#define UTF8_MARK "\xEF\xBB\xBF"

static gboolean
starts_with (const char *bytes, gsize length, const char *prefix)
{
  return length >= strlen (prefix) && memcmp (bytes, prefix, strlen (prefix)) == 0;
}

/* XML may be in UTF-16, and must start at its first byte. */
static PlLinework *
read_linework (const char *bytes, gsize length, GError **error)
{
  gsize start = starts_with (bytes, length, UTF8_MARK) ? strlen (UTF8_MARK) : 0, first = start;

  while (first < length && g_ascii_isspace (bytes[first]))
    first++;
  if (length > MAX_BYTES)
    pl_error_set_input (error, NULL, _ ("a drawing may have at most %d MiB; save the part alone"),
                        PL_MAX_DRAWING_MEGABYTES);
  else if (starts_with (bytes, length, "AutoCAD Binary DXF") || starts_with (bytes, length, "AC10"))
    pl_error_set_input (error, NULL, _ ("this is a binary DXF or a DWG file; save it as an ASCII DXF"));
  else if (starts_with (bytes, length, "\x1F\x8B"))
    pl_error_set_input (error, NULL, _ ("this file is compressed; save it as a plain SVG or DXF"));
  else if (starts_with (bytes + first, length - first, "<") || starts_with (bytes, length, "\xFF\xFE<")
           || (starts_with (bytes, length, "\xFE\xFF") && length > 3 && bytes[3] == '<'))
    return pl_svg_read (bytes + first, length - first, error);
  else
    return pl_dxf_read (bytes + start, length - start, error);
  return NULL;
}

static char *
show_number (double number, const char *format)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  return pl_locale_show_number (g_ascii_formatd (digits, sizeof digits, format, number + 0.0));
}

static char *
show_point (PlVec2 point)
{
  g_autofree char *x = show_number (point.x, "%.7g");
  g_autofree char *y = show_number (point.y, "%.7g");

  return g_strdup_printf ("x = %s, y = %s", x, y);
}

#define NOTE(self, ...) g_ptr_array_add ((self)->notices, g_strdup_printf (__VA_ARGS__))

static void
note_linework (PlDrawingFile *self, const PlLinework *linework)
{
  if (linework->n_hidden > 0)
    NOTE (self, _ ("Hidden objects, backgrounds and paper space are left out (%d)."), linework->n_hidden);
  if (linework->n_dashed > 0)
    NOTE (self, _ ("Dashed lines are left out (%d)."), linework->n_dashed);
  if (linework->n_unsupported > 0)
    NOTE (self,
          _ ("Objects that cannot be read as flat curves, such as solids and links to other files, are left "
             "out (%d)."),
          linework->n_unsupported);
  if (linework->has_depth)
    NOTE (self, "%s", _ ("The drawing is not flat, and is taken as seen from above."));
}

/* The places are in the file's own coordinates. */
static void
note_parts (PlDrawingFile *self, const PlPartsReport *report, PlVec2 origin)
{
  g_autofree char *gap = show_number (report->widest_gap, "%.3g");
  g_autofree char *overlap = show_point (pl_vec2_add (report->overlap, origin));
  g_autofree char *loose_end = show_point (pl_vec2_add (report->loose_end, origin));

  if (report->widest_gap > 0)
    NOTE (self, _ ("Ends that nearly meet are joined; the widest gap is %s."), gap);
  if (report->is_trimmed)
    NOTE (self, "%s", _ ("Lines that cross or overlap are trimmed to close an outline."));
  if (report->has_overlap)
    NOTE (self, _ ("Shapes overlap, as at %s, and only their outer boundaries count."), overlap);
  if (report->has_loose_end)
    NOTE (self, _ ("Segments that bound no part or hole are left out (%d); one has a loose end at %s."),
          report->n_left_out, loose_end);
  else if (report->n_left_out > 0)
    NOTE (self, _ ("Segments that bound no part or hole are left out (%d)."), report->n_left_out);
}

/* Areas and crossings lose their digits far from the origin, so the curves are moved there. */
static gboolean
find_parts (PlDrawingFile *self, GError **error)
{
  PlVec2 low, high;
  PlPartsReport report;

  if (self->curves->len == 0)
    {
      self->parts = g_ptr_array_new ();
      return TRUE;
    }
  pl_loop_get_bounds (self->curves, &low, &high);
  for (int k = 0; k < (int) self->curves->len; k++)
    *pl_loop_at (self->curves, k) =
        pl_curve_translate (pl_loop_at (self->curves, k), pl_vec2_scale (low, -1));
  self->size = pl_vec2_sub (high, low);
  self->parts = pl_find_parts (self->curves, &report, error);
  self->has_loose_end = report.has_loose_end;
  self->loose_end = report.loose_end;
  note_parts (self, &report, low);
  return self->parts != NULL;
}

gboolean
pl_drawing_file_require_part (const PlDrawingFile *self, GError **error)
{
  g_autoptr (GString) text = g_string_new (_ ("the drawing has no closed outline"));

  for (guint k = 0; k < self->notices->len; k++)
    g_string_append_printf (text, "%s %s", k == 0 ? "." : "", (char *) self->notices->pdata[k]);
  return self->parts->len > 0 || PL_REFUSE (error, self->name, "%s", text->str);
}

PlDrawingFile *
pl_drawing_file_parse (const char *bytes, gsize length, const char *name, GError **error)
{
  g_autoptr (PlLinework) linework = read_linework (bytes, length, error);
  g_autoptr (PlDrawingFile) self = g_atomic_rc_box_new0 (PlDrawingFile);

  self->name = g_strdup (name);
  self->notices = g_ptr_array_new_with_free_func (g_free);
  if (linework != NULL)
    {
      self->unit = linework->unit;
      self->curves = g_array_ref (linework->curves);
      note_linework (self, linework);
      if (find_parts (self, error))
        return g_steal_pointer (&self);
    }
  g_prefix_error (error, "%s: ", name);
  return NULL;
}

PlDrawingFile *
pl_drawing_file_load (GFile *file, const char *name, GCancellable *cancellable, GError **error)
{
  gsize length = 0;
  g_autofree char *bytes = pl_file_read_bounded (file, name, MAX_BYTES, &length, cancellable, error);

  return bytes != NULL ? pl_drawing_file_parse (bytes, length, name, error) : NULL;
}

PlDrawingFile *
pl_drawing_file_ref (const PlDrawingFile *self)
{
  return g_atomic_rc_box_acquire ((PlDrawingFile *) self);
}

static void
clear (gpointer data)
{
  PlDrawingFile *self = data;

  g_free (self->name);
  g_clear_pointer (&self->curves, g_array_unref);
  g_clear_pointer (&self->parts, g_ptr_array_unref);
  g_ptr_array_unref (self->notices);
}

void
pl_drawing_file_unref (PlDrawingFile *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

gboolean
pl_is_drawing (GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);
  const char *ending = name != NULL ? strrchr (name, '.') : NULL;
  g_autofree char *folded = g_ascii_strdown (ending != NULL ? ending : "", -1);

  return g_strv_contains ((const char *const[]){ ".dxf", ".svg", ".dwg", ".svgz", NULL }, folded);
}
