#include "import/import-preview.h"

#include "curves/curve-edits.h"
#include "drawing-units.h"
#include "geometry/affine.h"
#include "widgets/a11y.h"
#include "widgets/canvas.h"

/* In pixels. The dimensions are in the margin. */
#define MARGIN 46
#define DIMENSION_GAP 14
#define TICK 4
#define RING_RADIUS 9

/* The view is no wider than this many times the part, however large the drawing. */
#define MAX_SURROUNDINGS 4

struct _PlImportPreview
{
  GtkDrawingArea parent;
  PlDrawingFile *drawing;
  PlConversion *conversion;
};

G_DEFINE_FINAL_TYPE (PlImportPreview, pl_import_preview, GTK_TYPE_DRAWING_AREA)

static guint part_clicked;

/* From the drawing to the widget's pixels. */
static PlAffine
get_view (PlImportPreview *self)
{
  PlVec2 size = { gtk_widget_get_width (GTK_WIDGET (self)), gtk_widget_get_height (GTK_WIDGET (self)) };
  PlVec2 low = { 0, 0 }, high = self->drawing->size;

  if (self->conversion != NULL)
    {
      const PlPart *part = self->conversion->part;
      double reach = (MAX_SURROUNDINGS - 1) * pl_vec2_distance (part->low, part->high) / 2;

      low = (PlVec2){ fmax (low.x, part->low.x - reach), fmax (low.y, part->low.y - reach) };
      high = (PlVec2){ fmin (high.x, part->high.x + reach), fmin (high.y, part->high.y + reach) };
    }

  PlVec2 span = pl_vec2_sub (high, low), centre = pl_vec2_lerp (low, high, 0.5);
  double scale = 1 / fmax (span.x / (size.x - 2 * MARGIN), span.y / (size.y - 2 * MARGIN));

  return (PlAffine){ { scale, 0 },
                     { 0, -scale },
                     { size.x / 2 - scale * centre.x, size.y / 2 + scale * centre.y } };
}

/* Cairo's own arcs and splines take long when they are far larger than the picture, so chords stand in. */
static void
trace_curve (cairo_t *cr, const PlAffine *view, const PlCurve *curve)
{
  int n = curve->kind == PL_CURVE_LINE ? 1 : (int) fmin (2 + 3 * sqrt (view->x.x * curve->length), 200);

  for (int k = 0; k <= n; k++)
    {
      PlVec2 pixel = pl_affine_map_point (view, pl_curve_get_point (curve, (double) k / n));

      cairo_line_to (cr, CLAMP (pixel.x, -1e5, 1e5), CLAMP (pixel.y, -1e5, 1e5));
    }
}

static void
trace_loop (cairo_t *cr, const PlAffine *view, const GArray *loop)
{
  cairo_new_sub_path (cr);
  for (int k = 0; k < (int) loop->len; k++)
    trace_curve (cr, view, pl_loop_at (loop, k));
  cairo_close_path (cr);
}

/* Below a line from the origin along x, or above it if `side` is −1. */
static void
draw_dimension (PlImportPreview *self, cairo_t *cr, double pixels, double side, double length)
{
  g_autofree char *text = pl_drawing_show_length (length, self->conversion->unit, TRUE);
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), text);
  double y = side * DIMENSION_GAP;
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);
  cairo_move_to (cr, 0, y);
  cairo_line_to (cr, pixels, y);
  for (int end = 0; end < 2; end++)
    {
      cairo_move_to (cr, end * pixels, y - TICK);
      cairo_line_to (cr, end * pixels, y + TICK);
    }
  pl_set_colour (cr, pl_get_palette ()->foreground, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  cairo_translate (cr, (pixels - width) / 2, side > 0 ? y + TICK : y - TICK - height);
  pl_set_colour (cr, pl_get_palette ()->background, 0.85);
  cairo_rectangle (cr, -TICK, 0, width + 2 * TICK, height);
  cairo_fill (cr);
  pl_set_colour (cr, pl_get_palette ()->foreground, 1);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

static void
draw_part (PlImportPreview *self, cairo_t *cr, const PlAffine *view)
{
  const PlPart *part = self->conversion->part;
  PlVec2 corner = pl_affine_map_point (view, part->low), size = pl_vec2_sub (part->high, part->low);

  trace_loop (cr, view, part->outline);
  for (guint k = 0; k < part->holes->len; k++)
    trace_loop (cr, view, part->holes->pdata[k]);
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  pl_set_colour (cr, pl_get_palette ()->accent, 0.25);
  cairo_fill_preserve (cr);
  pl_set_colour (cr, pl_get_palette ()->accent, 1);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
  for (int k = 0; k < 2; k++)
    {
      double length = k == 0 ? size.x : size.y;

      cairo_save (cr);
      cairo_translate (cr, corner.x, corner.y);
      cairo_rotate (cr, -k * G_PI / 2);
      draw_dimension (self, cr, view->x.x * length, k == 0 ? 1 : -1, length);
      cairo_restore (cr);
    }
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
      G_GNUC_UNUSED gpointer data)
{
  PlImportPreview *self = PL_IMPORT_PREVIEW (area);

  pl_set_colour (cr, pl_get_palette ()->background, 1);
  cairo_paint (cr);
  if (self->drawing == NULL)
    return;

  PlAffine view = get_view (self);
  PlVec2 loose_end = pl_affine_map_point (&view, self->drawing->loose_end);

  pl_set_colour (cr, pl_get_palette ()->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  for (int k = 0; k < (int) self->drawing->curves->len; k++)
    {
      trace_curve (cr, &view, pl_loop_at (self->drawing->curves, k));
      cairo_stroke (cr);
    }
  if (self->conversion != NULL)
    draw_part (self, cr, &view);
  if (!self->drawing->has_loose_end || pl_vec2_norm (loose_end) > 1e5)
    return;
  pl_set_colour (cr, pl_colour_map (0.8), 1);
  cairo_set_line_width (cr, 2);
  cairo_arc (cr, loose_end.x, loose_end.y, RING_RADIUS, 0, 2 * G_PI);
  cairo_stroke (cr);
}

static gboolean
encloses (const PlPart *part, PlVec2 point)
{
  double angle = 0;

  for (int k = 0; k < (int) part->outline->len; k++)
    angle += pl_curve_get_subtended_angle (pl_loop_at (part->outline, k), point);
  return fabs (angle) > G_PI;
}

static void
on_released (PlImportPreview *self, G_GNUC_UNUSED int n_presses, double x, double y)
{
  if (self->conversion == NULL)
    return;

  PlAffine view = get_view (self);
  PlVec2 point = { (x - view.origin.x) / view.x.x, (y - view.origin.y) / view.y.y };
  double least = INFINITY;
  int innermost = -1;

  for (int k = 0; k < (int) self->drawing->parts->len; k++)
    {
      const PlPart *part = self->drawing->parts->pdata[k];

      if (encloses (part, point) && pl_loop_get_area (part->outline) < least)
        {
          least = pl_loop_get_area (part->outline);
          innermost = k;
        }
    }
  if (innermost >= 0)
    g_signal_emit (self, part_clicked, 0, innermost);
}

static void
clear (PlImportPreview *self)
{
  g_clear_pointer (&self->drawing, pl_drawing_file_unref);
  g_clear_pointer (&self->conversion, pl_conversion_free);
}

void
pl_import_preview_show (PlImportPreview *self, const PlDrawingFile *drawing, PlConversion *conversion)
{
  g_autofree char *description =
      conversion != NULL ? pl_part_describe (conversion->part, conversion->unit) : NULL;

  clear (self);
  self->drawing = pl_drawing_file_ref (drawing);
  self->conversion = conversion;
  pl_a11y_set_description (self, description != NULL ? description : "");
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
pl_import_preview_finalize (GObject *object)
{
  clear (PL_IMPORT_PREVIEW (object));
  G_OBJECT_CLASS (pl_import_preview_parent_class)->finalize (object);
}

static void
pl_import_preview_class_init (PlImportPreviewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_import_preview_finalize;
  part_clicked = g_signal_new ("part-clicked", PL_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
pl_import_preview_init (PlImportPreview *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  pl_connect_palette_changed (G_CALLBACK (gtk_widget_queue_draw), self);
}
