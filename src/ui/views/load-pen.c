#include "views/load-pen.h"

#include "draw/drawing.h"
#include "model/locale.h"
#include "state/load-sketch.h"
#include "state/signals.h"
#include "text/text.h"
#include "widgets/a11y.h"
#include "widgets/attachment-actions.h"
#include "widgets/canvas.h"

#include <glib/gi18n.h>

static const struct
{
  PlLoadShape shape;
  const char *label, *tooltip, *hint;
} tools[] = {
  { PL_LOAD_SHAPE_NONE, N_ ("Plate"), N_ ("Draw the plate, or move its loads"), NULL },
  { PL_LOAD_SHAPE_PATH, N_ ("Line Load"), N_ ("Draw a force along a line, such as a wall"),
    N_ ("Drag a line. Or click each of its corners, and the last one twice.") },
  { PL_LOAD_SHAPE_RECTANGLE, N_ ("Patch"), N_ ("Draw a pressure on a rectangle, such as a wheel"),
    N_ ("Drag the patch from corner to corner.") },
  { PL_LOAD_SHAPE_DISC, N_ ("Round Patch"), N_ ("Draw a pressure on a disc"),
    N_ ("Drag the patch from its centre to its rim.") },
  { PL_LOAD_SHAPE_OUTLINE, N_ ("Polygon"), N_ ("Draw a pressure on a polygon"),
    N_ ("Click each corner of the patch, and then the first again.") },
};

struct _PlLoadPen
{
  AdwBin parent;
  GtkToggleButton *buttons[G_N_ELEMENTS (tools)];

  PlEditor *editor;
  int tool;
  GArray *vertices; /* of PlVec2: those clicked so far */
};

G_DEFINE_FINAL_TYPE (PlLoadPen, pl_load_pen, ADW_TYPE_BIN)

const char *
pl_load_pen_get_hint (PlLoadPen *self)
{
  return self->tool > 0 ? _ (tools[self->tool].hint) : NULL;
}

static void
on_toggled (PlLoadPen *self)
{
  for (int k = 0; k < (int) G_N_ELEMENTS (tools); k++)
    self->tool = gtk_toggle_button_get_active (self->buttons[k]) ? k : self->tool;
  g_array_set_size (self->vertices, 0);
  g_signal_emit_by_name (self, "changed");
}

static void
put_down (PlLoadPen *self)
{
  gtk_toggle_button_set_active (self->buttons[0], TRUE);
}

static void
forget_vertices (PlLoadPen *self)
{
  g_array_set_size (self->vertices, 0);
}

static gboolean
has_vertices (PlLoadPen *self)
{
  return tools[self->tool].shape == PL_LOAD_SHAPE_PATH || tools[self->tool].shape == PL_LOAD_SHAPE_OUTLINE;
}

/* A path that is refused can still be mended. */
static void
add_load (PlLoadPen *self, const PlPath *path)
{
  if (pl_add_path_load (GTK_WIDGET (self), self->editor, pl_load_shape_get_type (tools[self->tool].shape),
                        path))
    put_down (self);
}

static void
add_suggested_load (PlLoadPen *self, PlVec2 point)
{
  g_autoptr (PlPath) path =
      pl_plate_suggest_load_path (pl_editor_get_plate (self->editor), tools[self->tool].shape, point);

  add_load (self, path);
}

static void
finish_vertices (PlLoadPen *self, gboolean closes)
{
  closes |= tools[self->tool].shape == PL_LOAD_SHAPE_OUTLINE;
  if (self->vertices->len < (closes ? 3 : 2))
    return;

  g_autoptr (PlPath) path =
      pl_path_new_polyline (&g_array_index (self->vertices, PlVec2, 0), (int) self->vertices->len, closes);

  add_load (self, path);
}

static PlVec2
snap (PlLoadPen *self, const PlSketch *sketch, PlVec2 pixel)
{
  PlVec2 point = pl_sketch_snap (sketch, pixel);

  return has_vertices (self) ? pl_geometry_clamp (sketch->plate->geometry, point) : point;
}

static void
add_vertex (PlLoadPen *self, PlVec2 point)
{
  const PlVec2 *vertices = (PlVec2 *) self->vertices->data;
  guint count = self->vertices->len;

  if (count > 0 && pl_vec2_distance (point, vertices[count - 1]) == 0)
    finish_vertices (self, FALSE);
  else if (count > 2 && pl_vec2_distance (point, vertices[0]) == 0)
    finish_vertices (self, TRUE);
  else
    g_array_append_val (self->vertices, point);
}

/* A disc is a whole number of grid squares in radius, and a rectangle at least one wide. NULL if it has no
 * size. */
static PlPath *
make_patch (PlLoadPen *self, const PlSketch *sketch, PlVec2 from, PlVec2 to)
{
  PlVec2 first = snap (self, sketch, from), last = snap (self, sketch, to);
  PlVec2 middle = pl_geometry_get_centre (sketch->plate->geometry);
  double spacing = pl_drawing_get_grid_spacing (&sketch->plan_view);

  if (pl_vec2_distance (from, to) <= PL_CLICK_SLOP || pl_vec2_distance (first, last) == 0)
    return NULL;
  if (tools[self->tool].shape == PL_LOAD_SHAPE_DISC)
    last =
        (PlVec2){ first.x + spacing * fmax (round (pl_vec2_distance (first, last) / spacing), 1), first.y };
  else if (last.x == first.x)
    last.x += copysign (spacing, middle.x - first.x);
  else if (last.y == first.y)
    last.y += copysign (spacing, middle.y - first.y);
  return pl_load_shape_make_path (tools[self->tool].shape, first, last);
}

void
pl_load_pen_release (PlLoadPen *self, const PlSketch *sketch, PlVec2 from, PlVec2 to)
{
  PlVec2 first = snap (self, sketch, from), last = snap (self, sketch, to);
  gboolean is_first_side = self->vertices->len == 0 && pl_vec2_distance (from, to) > PL_CLICK_SLOP
                           && pl_vec2_distance (first, last) > 0;
  g_autoptr (PlPath) patch = has_vertices (self) ? NULL : make_patch (self, sketch, from, to);

  if (patch != NULL)
    add_load (self, patch);
  else if (!has_vertices (self))
    add_suggested_load (self, first);
  else if (!is_first_side)
    add_vertex (self, last);
  else
    {
      g_array_append_vals (self->vertices, (PlVec2[]){ first, last }, 2);
      finish_vertices (self, FALSE);
    }
  g_signal_emit_by_name (self, "changed");
}

gboolean
pl_load_pen_press_key (PlLoadPen *self, guint key)
{
  guint count = self->vertices->len;

  if (key == GDK_KEY_Escape)
    put_down (self);
  else if (key == GDK_KEY_BackSpace || key == GDK_KEY_Delete)
    g_array_set_size (self->vertices, MAX (count, 1) - 1);
  else if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter)
    return FALSE;
  else if (count > 0)
    finish_vertices (self, FALSE);
  else
    add_suggested_load (self, pl_geometry_get_centre (pl_editor_get_plate (self->editor)->geometry));
  g_signal_emit_by_name (self, "changed");
  return TRUE;
}

static void
draw_coordinates (cairo_t *cr, PlVec2 pixel, PlVec2 point)
{
  g_autofree char *x = pl_quantity_show (point.x, PL_LENGTH, NULL, 4);
  g_autofree char *y = pl_quantity_show (point.y, PL_LENGTH, NULL, 4);
  g_autofree char *text = g_strdup_printf ("x = %s   y = %s", x, y);
  PlTextStyle style = { .size = PL_TEXT_SIZE, .anchor = { 0.5, 0.5 } };
  double width = pl_text_measure (cr, style, text) + 12, left, right, top, bottom;

  cairo_clip_extents (cr, &left, &top, &right, &bottom);
  pixel = (PlVec2){ fmin (pixel.x + 14 + width / 2, right - width / 2), pixel.y - 22 };
  pl_draw_backdrop (cr, pl_get_palette (),
                    (cairo_rectangle_t){ pixel.x - width / 2, pixel.y - 10, width, 20 });
  pl_set_colour (cr, pl_get_palette ()->foreground, 1);
  pl_text_draw (cr, pixel, style, text);
}

void
pl_load_pen_draw (PlLoadPen *self, cairo_t *cr, const PlSketch *sketch, PlVec2 from, PlVec2 pointer)
{
  g_autoptr (GArray) points = g_array_copy (self->vertices);
  g_autoptr (PlPath) path = NULL;

  if (!isnan (from.x) && points->len == 0)
    g_array_append_vals (points, (PlVec2[]){ snap (self, sketch, from) }, 1);
  if (!isnan (pointer.x))
    g_array_append_vals (points, (PlVec2[]){ snap (self, sketch, pointer) }, 1);
  if (points->len > 1)
    path = has_vertices (self)
               ? pl_path_new_polyline (&g_array_index (points, PlVec2, 0), (int) points->len, FALSE)
               : make_patch (self, sketch, from, pointer);
  if (path != NULL)
    {
      pl_plan_view_trace_path (&sketch->plan_view, cr, path);
      pl_set_colour (cr, PL_FORCE_COLOUR, tools[self->tool].shape != PL_LOAD_SHAPE_PATH ? 0.4 : 0);
      cairo_fill_preserve (cr);
      pl_set_colour (cr, PL_PLATE_LINE_COLOUR, 1);
      cairo_set_line_width (cr, 2);
      cairo_stroke (cr);
    }
  for (guint k = 0; k < points->len; k++)
    {
      PlVec2 point = g_array_index (points, PlVec2, k),
             pixel = pl_plan_view_to_pixel (&sketch->plan_view, point);

      pl_drawing_draw_load_handle (cr, pixel, FALSE);
      if (k == points->len - 1 && !isnan (pointer.x))
        draw_coordinates (cr, pixel, point);
    }
}

static void
pl_load_pen_finalize (GObject *object)
{
  PlLoadPen *self = PL_LOAD_PEN (object);

  g_array_unref (self->vertices);
  g_clear_object (&self->editor);
  G_OBJECT_CLASS (pl_load_pen_parent_class)->finalize (object);
}

static void
pl_load_pen_class_init (PlLoadPenClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_load_pen_finalize;
  pl_signals_add (PL_TYPE_LOAD_PEN, "changed", NULL);
}

static void
pl_load_pen_init (PlLoadPen *self)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "css-classes",
                                 (const char *[]){ "horizontal", "linked", "tools", NULL }, NULL);

  self->vertices = g_array_new (FALSE, FALSE, sizeof (PlVec2));
  adw_bin_set_child (ADW_BIN (self), box);
  for (gsize k = 0; k < G_N_ELEMENTS (tools); k++)
    {
      self->buttons[k] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (tools[k].label), "tooltip-text",
                                       _ (tools[k].tooltip), "group", self->buttons[0], "active", k == 0,
                                       "focus-on-click", FALSE, NULL);
      pl_a11y_set_name (self->buttons[k], _ (tools[k].label));
      pl_connect (self->buttons[k], "toggled", on_toggled, self);
      gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->buttons[k]));
    }
}

void
pl_load_pen_attach (PlLoadPen *self, PlEditor *editor)
{
  self->editor = g_object_ref (editor);
  pl_connect (editor, "changed", forget_vertices, self);
  pl_connect (editor, "opened", put_down, self);
}
