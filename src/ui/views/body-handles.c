#include "views/body-handles.h"

#include "draw/body-symbols.h"
#include "draw/drawing.h"
#include "model/edge-positions.h"
#include "model/edit/parts.h"
#include "model/edit/path-edits.h"
#include "model/edit/places.h"
#include "model/file/sections.h"
#include "model/locale.h"
#include "views/annotations.h"
#include "widgets/canvas.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

/* In pixels. The lengths of shorter edges would cover each other. */
#define MIN_LABELLED_LENGTH 36

static gboolean
is_selected (PlOutlineSelection selection, PlGrip grip, int n_edges)
{
  return grip.kind == PL_GRIP_VERTEX && g_str_equal (grip.id, "plate")
         && (grip.index - selection.first + n_edges) % n_edges < selection.n_vertices;
}

static void
draw_ring (cairo_t *cr, PlVec2 pixel, double radius)
{
  cairo_new_sub_path (cr);
  cairo_arc (cr, pixel.x, pixel.y, radius, 0, 2 * G_PI);
  pl_set_colour (cr, pl_get_palette ()->accent, 1);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}

static void
highlight_region (cairo_t *cr, const PlSketch *sketch, const PlRegion *region)
{
  pl_plan_view_trace_path (&sketch->plan_view, cr, region->path);
  pl_set_colour (cr, pl_get_palette ()->accent, 0.45);
  cairo_set_line_width (cr, 6);
  cairo_stroke (cr);
}

/* Hollow: round in the middle of an edge, and a diamond at a control point. */
static void
draw_small_handle (cairo_t *cr, PlGrip grip, gboolean highlighted)
{
  double radius = highlighted ? 6 : 4;

  cairo_new_sub_path (cr);
  if (grip.kind == PL_GRIP_BEND)
    cairo_arc (cr, grip.pixel.x, grip.pixel.y, radius, 0, 2 * G_PI);
  for (int k = 0; k < 4 && grip.kind == PL_GRIP_CONTROL; k++)
    cairo_line_to (cr, grip.pixel.x + (radius + 1.5) * cos (k * G_PI_2),
                   grip.pixel.y + (radius + 1.5) * sin (k * G_PI_2));
  cairo_close_path (cr);
  pl_set_colour (cr, pl_get_palette ()->background, 1);
  cairo_fill_preserve (cr);
  pl_set_colour (cr, pl_get_palette ()->accent, 1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
}

static void
draw_handle (cairo_t *cr, const PlSketch *sketch, const PlPath *loop, PlGrip grip, gboolean highlighted)
{
  if (grip.kind == PL_GRIP_CONTROL)
    {
      PlVec2 vertex = pl_plan_view_to_pixel (&sketch->plan_view, pl_path_get_vertex (loop, grip.index / 2));

      cairo_move_to (cr, vertex.x, vertex.y);
      cairo_line_to (cr, grip.pixel.x, grip.pixel.y);
      pl_set_colour (cr, pl_get_palette ()->accent, 1);
      cairo_set_line_width (cr, 1);
      cairo_stroke (cr);
    }
  if (grip.kind == PL_GRIP_BEND || grip.kind == PL_GRIP_CONTROL)
    draw_small_handle (cr, grip, highlighted);
  else if (grip.kind == PL_GRIP_VERTEX)
    pl_drawing_draw_handle (cr, grip.pixel, highlighted, pl_get_palette ());
  else
    pl_drawing_draw_load_handle (cr, grip.pixel, highlighted);
}

static void
annotate_corner (cairo_t *cr, const PlSketch *sketch, const PlPath *path, int vertex)
{
  for (int side = 0; side < 2; side++)
    {
      const PlCurve *curve = pl_path_get_curve_at (path, vertex, side);

      if (curve != NULL && curve->kind != PL_CURVE_BEZIER
          && curve->length * sketch->plan_view.scale >= MIN_LABELLED_LENGTH)
        pl_annotate_length (cr, sketch, path, (int) (curve - path->curves));
    }
  pl_annotate_angle (cr, sketch, path, vertex);
}

static void
annotate_stretch (cairo_t *cr, const PlSketch *sketch, const PlLocalSupport *support)
{
  double ends[2];

  pl_local_support_get_stretch (support, sketch->plate, ends, NULL);

  g_autofree char *from = pl_edge_format_position (sketch->plate, support->edge, ends[0], 4);
  g_autofree char *to = pl_edge_format_position (sketch->plate, support->edge, ends[1], 4);
  g_autofree char *text = g_strconcat (from, " … ", to, NULL);
  g_autofree char *shown = pl_locale_show_number (text);

  pl_annotate_text (cr, sketch, pl_edge_get_point (sketch->plate, support->edge, (ends[0] + ends[1]) / 2),
                    shown);
}

static void
annotate_drag (cairo_t *cr, const PlSketch *sketch, PlGrip grip)
{
  const PlLocalSupport *support = pl_plate_find_support (
      sketch->plate, grip.kind == PL_GRIP_EDGE ? pl_plate_get_last_id (sketch->plate) : grip.id);
  const PlVec2 *spot = pl_plate_find_spot (sketch->plate, grip.id);
  g_autoptr (PlPath) path = grip.kind != PL_GRIP_EDGE ? pl_plate_get_path (sketch->plate, grip.id) : NULL;

  if (spot != NULL)
    pl_annotate_point (cr, sketch, *spot);
  else if (support != NULL && support->place == PL_SUPPORT_ON_EDGE)
    annotate_stretch (cr, sketch, support);
  if (path == NULL || grip.kind == PL_GRIP_CONTROL)
    return;

  gboolean has_index = grip.index < pl_path_count_vertices (path);

  if (pl_curve_is_closed (path->curves))
    pl_annotate_radius (cr, sketch, path->curves);
  else if (grip.kind == PL_GRIP_BEND && grip.index < path->n_curves)
    pl_annotate_length (cr, sketch, path, grip.index);
  else if (grip.kind == PL_GRIP_CORNER && pl_plate_get_region (sketch->plate, grip.id) != NULL)
    pl_annotate_size (cr, sketch, path);
  else if (grip.kind != PL_GRIP_VERTEX)
    pl_annotate_point (cr, sketch, pl_vec2_lerp (path->low, path->high, 0.5));
  else if (has_index)
    {
      annotate_corner (cr, sketch, path, grip.index);
      pl_annotate_vertex (cr, sketch, path, grip.index);
    }
}

void
pl_body_handles_draw (PlEditor *editor, cairo_t *cr, const PlSketch *sketch, const GArray *handles,
                      PlGrip hovered, PlGrip dragged)
{
  PlOutlineSelection selection = pl_editor_get_outline_selection (editor);
  const PlVec2 *spot = pl_plate_find_spot (sketch->plate, pl_editor_get_selection (editor));
  const PlRegion *region = pl_plate_get_region (sketch->plate, pl_editor_get_selection (editor));
  g_autoptr (PlPath) loop = selection.first >= 0 ? pl_plate_get_path (sketch->plate, "plate") : NULL;

  if (spot != NULL)
    draw_ring (cr, pl_plan_view_to_pixel (&sketch->plan_view, *spot), PL_BODY_SYMBOL_RADIUS + 7);
  if (region != NULL)
    highlight_region (cr, sketch, region);
  if (dragged.kind != PL_GRIP_NONE)
    annotate_drag (cr, sketch, dragged);
  else if (selection.n_vertices == 1 && loop != NULL)
    annotate_corner (cr, sketch, loop, selection.first);
  else if (selection.n_vertices == 0 && loop != NULL)
    pl_annotate_length (cr, sketch, loop, selection.first);
  for (guint k = 0; k < handles->len; k++)
    {
      PlGrip grip = g_array_index (handles, PlGrip, k);

      draw_handle (cr, sketch, loop, grip,
                   grip.kind == hovered.kind && grip.index == hovered.index && grip.id == hovered.id);
      if (is_selected (selection, grip, sketch->plate->n_shape_edges))
        draw_ring (cr, grip.pixel, 10);
    }
}

/* A press on one of several selected vertices takes hold of them all. */
void
pl_body_handles_select (PlEditor *editor, PlGrip grip, gboolean extends)
{
  PlOutlineSelection selection = pl_editor_get_outline_selection (editor);
  int n_edges = pl_editor_get_plate (editor)->n_shape_edges;

  if (!g_str_equal (grip.id, "plate"))
    pl_editor_select (editor, grip.id);
  else if (grip.kind == PL_GRIP_BEND)
    pl_editor_select_outline (editor, (PlOutlineSelection){ grip.index, 0 });
  else if (grip.kind == PL_GRIP_VERTEX && extends)
    pl_editor_select_outline (editor, pl_outline_selection_extend (selection, grip.index, n_edges));
  else if (grip.kind == PL_GRIP_VERTEX && !is_selected (selection, grip, n_edges))
    pl_editor_select_outline (editor, (PlOutlineSelection){ grip.index, 1 });
}

const char *
pl_body_handles_get_hint (PlEditor *editor)
{
  PlOutlineSelection selection = pl_editor_get_outline_selection (editor);

  if (selection.n_vertices > 0)
    return _ ("Drag it, or use the arrow keys. Shift+click selects a run of vertices.");
  if (selection.first >= 0)
    return _ ("Drag the middle of the edge to bend it, or along it to support a part.");
  if (pl_plate_has_movable_part (pl_editor_get_plate (editor), pl_editor_get_selection (editor)))
    return _ ("Drag it or its handles, or use the arrow keys. Ctrl gives a finer grid.");
  return NULL;
}

gboolean
pl_body_handles_run (GtkWidget *widget, PlEditor *editor, PlBodyCommand command)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *note = NULL;

  if (!pl_body_command_applies (command, editor))
    return FALSE;
  if (!pl_body_command_run (command, editor, &note, &error))
    pl_show_error_toast (widget, error->message);
  else if (note != NULL)
    pl_show_toast (widget, note);
  return TRUE;
}

/* Of the holes, regions, supports, masses and devices and the loads that have a path, in the order of the
 * file. */
static gboolean
select_next (PlEditor *editor)
{
  const PlPlate *plate = pl_editor_get_plate (editor);
  const GPtrArray *sections = plate->document->sections;
  guint start = 0;

  for (guint k = 0; k < sections->len; k++)
    if (g_strcmp0 (((const PlDocumentSection *) sections->pdata[k])->id, pl_editor_get_selection (editor))
        == 0)
      start = k + 1;
  for (guint k = 0; k < sections->len; k++)
    {
      const char *id = ((const PlDocumentSection *) sections->pdata[(start + k) % sections->len])->id;
      const PlLoad *load = g_str_has_prefix (id, "load ") ? pl_plate_find_record (plate, id) : NULL;

      if (load != NULL ? load->path != NULL : pl_plate_has_movable_part (plate, id))
        {
          pl_editor_select (editor, id);
          return TRUE;
        }
    }
  return FALSE;
}

/* From a vertex to the edge that starts there, and on round the outline. */
static gboolean
press_outline_key (PlEditor *editor, guint key, GdkModifierType state)
{
  PlOutlineSelection now = pl_editor_get_outline_selection (editor);
  int n = pl_editor_get_plate (editor)->n_shape_edges;
  gboolean is_shifted = (state & GDK_SHIFT_MASK) != 0;

  if ((state & GDK_CONTROL_MASK) != 0 && key == GDK_KEY_a)
    now = (PlOutlineSelection){ 0, n };
  else if ((state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0 || (key != GDK_KEY_v && key != GDK_KEY_e))
    return FALSE;
  else if (key == GDK_KEY_e)
    now = (PlOutlineSelection){
      (MAX (now.first, 0) + (is_shifted ? n - 1 : now.first >= 0 && now.n_vertices == 0)) % n, 0
    };
  else if (is_shifted && now.n_vertices > 0)
    now.n_vertices = MIN (now.n_vertices + 1, n);
  else
    now = (PlOutlineSelection){ (now.first + MAX (now.n_vertices, 1)) % n, 1 };
  pl_editor_select_outline (editor, now);
  return TRUE;
}

gboolean
pl_body_handles_press_key (GtkWidget *widget, PlEditor *editor, const PlSketch *sketch, guint key,
                           GdkModifierType state, PlRefusal *refusal)
{
  PlVec2 squares = { (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                     (key == GDK_KEY_Up) - (key == GDK_KEY_Down) };

  key = gdk_keyval_to_lower (key);
  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    return select_next (editor);
  if (pl_plate_is_outline (sketch->plate) && press_outline_key (editor, key, state))
    return TRUE;
  if (pl_body_handles_get_hint (editor) == NULL)
    return FALSE;
  if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace)
    return pl_body_handles_run (widget, editor, PL_COMMAND_REMOVE);
  if (key == GDK_KEY_Insert || key == GDK_KEY_i)
    return pl_body_handles_run (widget, editor, PL_COMMAND_ADD_VERTEX);
  if (key == GDK_KEY_m)
    return pl_body_handles_run (widget, editor, PL_COMMAND_MIRROR);
  if (key == GDK_KEY_f || key == GDK_KEY_b)
    return pl_body_handles_run (widget, editor,
                                key == GDK_KEY_f ? PL_COMMAND_BRING_FORWARD : PL_COMMAND_SEND_BACKWARD);
  if (key == GDK_KEY_s)
    return pl_body_handles_run (widget, editor, PL_COMMAND_SMOOTH)
           || pl_body_handles_run (widget, editor, PL_COMMAND_CORNER);
  if (key == GDK_KEY_Escape)
    pl_editor_select (editor, NULL);
  if (squares.x == 0 && squares.y == 0)
    return key == GDK_KEY_Escape;

  g_autoptr (PlPlate) plate =
      pl_sketch_step_selection (sketch, editor, squares, (state & GDK_SHIFT_MASK) != 0, refusal);

  if (plate != NULL)
    pl_editor_commit (editor, plate);
  return TRUE;
}
