#include "views/sketch-view.h"

#include "draw/drawing.h"
#include "model/edit/load-shapes.h"
#include "model/locale.h"
#include "state/signals.h"
#include "state/sketch.h"
#include "text/captions.h"
#include "views/edge-popover.h"
#include "views/load-handles.h"
#include "views/load-pen.h"
#include "views/viewport.h"
#include "widgets/a11y.h"
#include "widgets/canvas.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

struct _PlSketchView
{
  AdwBin parent;
  GtkWidget *area;
  GtkLabel *hint, *grid_label, *unknowns;
  PlEdgePopover *popover;
  PlLoadPen *pen;

  PlSession *session;
  PlEditor *editor;
  PlViewport viewport;
  PlVec2 pointer; /* NAN if it is elsewhere */

  /* The drag under way. */
  PlPlate *start_plate;
  PlSketch start_sketch;
  PlVec2 drag_start;
  PlLoadPick dragged; /* of `start_plate` */
  gboolean dragging;
  GError *drag_error; /* of its latest plate */
};

G_DEFINE_FINAL_TYPE (PlSketchView, pl_sketch_view, ADW_TYPE_BIN)

static PlSketch
get_sketch (PlSketchView *self)
{
  return (PlSketch){ pl_editor_get_plate (self->editor), self->viewport.plan_view,
                     self->viewport.grid_origin };
}

static void
show_scale (PlSketchView *self)
{
  g_autofree char *spacing =
      pl_quantity_show (pl_drawing_get_grid_spacing (&self->viewport.plan_view), PL_LENGTH, NULL, 3);
  g_autofree char *text = g_strdup_printf (_ ("Grid %s"), spacing);

  gtk_label_set_label (self->grid_label, text);
  gtk_widget_queue_draw (self->area);
}

static void
fit (PlSketchView *self)
{
  pl_viewport_fit (&self->viewport, pl_editor_get_plate (self->editor)->geometry);
  show_scale (self);
}

/* A warning may take some of the height in the middle of a drag. */
static void
on_resize (PlSketchView *self)
{
  if (!self->dragging)
    fit (self);
}

static gboolean
is_drawing_load (PlSketchView *self)
{
  return pl_load_pen_get_hint (self->pen) != NULL;
}

/* A load snaps to round coordinates, so the grid must then start from the plate's origin. */
static void
show_hint (PlSketchView *self)
{
  const char *hint = pl_load_pen_get_hint (self->pen);

  if (hint == NULL && pl_load_handles_get_selected (self->editor) != NULL)
    hint = _ ("Drag the load or its handles, or use the arrow keys. Delete removes it.");
  if (hint != NULL && !self->dragging)
    self->viewport.grid_origin = self->viewport.plan_view.origin;
  if (hint == NULL)
    hint = pl_geometry_get_circle (pl_editor_get_plate (self->editor)->geometry, 0) != NULL
               ? _ ("Drag from a centre or by a handle. Click an edge to support it.")
               : _ ("Drag from corner to corner or by a handle. Click an edge to support it.");
  gtk_label_set_label (self->hint, hint);
  gtk_widget_queue_draw (self->area);
}

static void
on_pen_changed (PlSketchView *self)
{
  if (is_drawing_load (self))
    gtk_widget_grab_focus (GTK_WIDGET (self));
  show_hint (self);
}

static void
on_plate_changed (PlSketchView *self)
{
  const PlGeometry *geometry = pl_editor_get_plate (self->editor)->geometry;
  g_autofree char *caption = pl_caption_plate (pl_editor_get_plate (self->editor));

  pl_a11y_set_description (self, caption);
  if (self->dragging)
    pl_viewport_keep (&self->viewport, geometry);
  else if (!pl_viewport_is_for (&self->viewport, geometry))
    fit (self);
  show_hint (self);
}

/* What is under the pointer: at most one of a load, a handle of the plate and an edge. */
typedef struct
{
  PlLoadPick load;
  int handle, edge;
} Pick;

static Pick
pick (PlSketchView *self, PlVec2 pixel)
{
  PlSketch sketch = get_sketch (self);
  Pick found = { { NULL, PL_NO_HANDLE }, PL_NO_HANDLE, PL_NO_TAG };

  if (isnan (pixel.x) || is_drawing_load (self))
    return found;
  found.load = pl_load_handles_pick (self->editor, &sketch, pixel);
  if (found.load.load == NULL)
    found.handle = pl_sketch_pick_handle (&sketch, pixel);
  if (found.load.load == NULL && found.handle == PL_NO_HANDLE && !self->dragging)
    found.edge = pl_sketch_pick_edge (&sketch, pixel);
  return found;
}

static void
draw (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PlSketchView *self = data;
  PlSketch sketch = get_sketch (self);
  PlScene scene;
  PlVec2 handles[PL_MAX_HANDLES];
  int count = pl_sketch_list_handles (&sketch, handles);
  Pick hovered = pick (self, self->pointer);
  PlDrawing drawing = {
    .plate = sketch.plate,
    .modes = pl_session_modes_are_current (self->session) ? pl_session_get_modes (self->session) : NULL,
    .mode = pl_session_get_selected_mode (self->session),
    .plan_view = self->viewport.plan_view,
    .grid_origin = self->viewport.grid_origin,
    .palette = pl_get_palette (),
    .highlighted_edge = pl_edge_popover_get_edge (self->popover, hovered.edge),
    .shows_mesh = pl_session_get_mode_scene (self->session, NULL, &scene) && scene.shows_mesh,
    .pinned = pl_editor_get_pinned (self->editor),
  };

  pl_drawing_draw (cr, &drawing, width, height);
  if (is_drawing_load (self))
    {
      pl_load_pen_draw (self->pen, cr, &sketch, self->dragging ? self->drag_start : (PlVec2){ NAN, NAN },
                        self->pointer);
      return;
    }
  for (int i = 0; i < count; i++)
    pl_drawing_draw_handle (cr, handles[i], i == hovered.handle, drawing.palette);
  pl_load_handles_draw (self->editor, cr, &sketch,
                        hovered.load.load == pl_load_handles_get_selected (self->editor) ? hovered.load.handle
                                                                                         : PL_NO_HANDLE);
}

static void
on_modes_changed (PlSketchView *self)
{
  PlScene scene;
  gboolean shown = pl_session_get_mode_scene (self->session, NULL, &scene) && scene.shows_mesh
                   && pl_session_modes_are_current (self->session);
  g_autofree char *text =
      shown ? g_strdup_printf (_ ("%d unknowns"), pl_discretisation_count_unknowns (
                                                      pl_plate_modes_get_discretisation (scene.modes)))
            : NULL;

  pl_show_text (self->unknowns, text);
  gtk_widget_queue_draw (self->area);
}

static void
on_mesh_toggled (PlSketchView *self, GtkToggleButton *button)
{
  pl_session_show_mesh (self->session, gtk_toggle_button_get_active (button));
}

static void
on_motion (PlSketchView *self, double x, double y)
{
  PlVec2 pixel = { x, y };
  Pick now = pick (self, pixel), before = pick (self, self->pointer);

  if (is_drawing_load (self) || now.handle != before.handle || now.edge != before.edge
      || now.load.handle != before.load.handle)
    gtk_widget_queue_draw (self->area);
  self->pointer = pixel;
  if (!self->dragging)
    gtk_widget_set_cursor_from_name (self->area, now.handle != PL_NO_HANDLE || now.load.load != NULL ? "move"
                                                 : now.edge != PL_NO_TAG ? "pointer"
                                                                         : "crosshair");
}

static void
on_leave (PlSketchView *self)
{
  self->pointer = (PlVec2){ NAN, NAN };
  gtk_widget_queue_draw (self->area);
}

/* Typing is finished first, since it may change the plate. */
static void
on_drag_begin (PlSketchView *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  pl_editor_end_drag (self->editor);
  g_clear_pointer (&self->start_plate, pl_plate_unref);
  self->start_sketch = get_sketch (self);
  self->start_plate = pl_plate_ref (self->start_sketch.plate);
  self->drag_start = (PlVec2){ x, y };
  self->dragged = pick (self, self->drag_start).load;
  if (self->dragged.load != NULL || pl_load_handles_get_selected (self->editor) != NULL)
    pl_editor_select (self->editor, self->dragged.load != NULL ? self->dragged.load->id : NULL);
}

static void
on_drag_update (PlSketchView *self, double dx, double dy)
{
  PlVec2 origin = self->viewport.plan_view.origin, end = { self->drag_start.x + dx, self->drag_start.y + dy };
  const PlLoad *load = self->dragged.load;

  self->dragging |= hypot (dx, dy) > PL_CLICK_SLOP;
  if (!self->dragging || is_drawing_load (self) || self->start_plate == NULL)
    return;
  g_clear_error (&self->drag_error);

  g_autoptr (PlPath) path = load != NULL ? pl_sketch_drag_load (&self->start_sketch, load,
                                                                self->dragged.handle, self->drag_start, end)
                                         : NULL;
  g_autoptr (PlPlate) plate =
      load != NULL ? pl_plate_with_load_path (self->start_plate, load, path, &self->drag_error)
                   : pl_sketch_drag (&self->start_sketch, self->drag_start, end, &origin, &self->drag_error);

  if (plate == NULL)
    return;
  self->viewport.plan_view.origin = origin;
  pl_editor_drag (self->editor, plate);
  gtk_widget_queue_draw (self->area);
}

static void
on_drag_end (PlSketchView *self, double dx, double dy)
{
  PlSketch sketch = get_sketch (self);
  int edge = pl_sketch_pick_edge (&sketch, self->drag_start);
  gboolean is_for_plate = self->start_plate != NULL && self->dragged.load == NULL && !is_drawing_load (self);

  if (is_drawing_load (self))
    pl_load_pen_release (self->pen, &sketch, self->drag_start,
                         (PlVec2){ self->drag_start.x + dx, self->drag_start.y + dy });
  if (is_for_plate && !self->dragging && edge != PL_NO_TAG)
    pl_edge_popover_open (self->popover, edge, self->drag_start);
  if (is_for_plate && self->dragging && !pl_viewport_shows_plate (&self->viewport))
    fit (self);
  if (self->drag_error != NULL)
    pl_show_error_toast (GTK_WIDGET (self), self->drag_error->message);

  g_clear_error (&self->drag_error);
  self->dragging = FALSE;
  pl_editor_end_drag (self->editor);
}

/* A tool that is put down in the middle of a drag does not leave that to the plate. */
static gboolean
on_key_pressed (PlSketchView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
  PlSketch sketch = get_sketch (self);

  if (!gtk_widget_is_focus (GTK_WIDGET (self)))
    return FALSE;
  if (!is_drawing_load (self))
    return !self->dragging
           && pl_load_handles_press_key (GTK_WIDGET (self), self->editor, &sketch, key, state);
  g_clear_pointer (&self->start_plate, pl_plate_unref);
  return pl_load_pen_press_key (self->pen, key);
}

static gboolean
on_scroll (PlSketchView *self, G_GNUC_UNUSED double dx, double dy)
{
  if (self->dragging)
    return TRUE;
  pl_viewport_zoom (&self->viewport, -dy);
  show_scale (self);
  return TRUE;
}

static void
pl_sketch_view_dispose (GObject *object)
{
  PlSketchView *self = PL_SKETCH_VIEW (object);

  g_clear_pointer (&self->popover, pl_edge_popover_remove);
  G_OBJECT_CLASS (pl_sketch_view_parent_class)->dispose (object);
  g_clear_pointer (&self->start_plate, pl_plate_unref);
  g_clear_error (&self->drag_error);
  g_clear_pointer (&self->viewport.fitted, pl_geometry_unref);
  g_clear_object (&self->session);
}

static void
pl_sketch_view_class_init (PlSketchViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_sketch_view_dispose;
  g_type_ensure (PL_TYPE_LOAD_PEN);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/sketch-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PlSketchView, area);
  gtk_widget_class_bind_template_child (widget_class, PlSketchView, hint);
  gtk_widget_class_bind_template_child (widget_class, PlSketchView, pen);
  gtk_widget_class_bind_template_child (widget_class, PlSketchView, grid_label);
  gtk_widget_class_bind_template_child (widget_class, PlSketchView, unknowns);
  gtk_widget_class_bind_template_callback (widget_class, on_mesh_toggled);
  gtk_widget_class_bind_template_callback (widget_class, fit);
  gtk_widget_class_bind_template_callback (widget_class, on_resize);
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_end);
  gtk_widget_class_bind_template_callback (widget_class, on_scroll);
  gtk_widget_class_bind_template_callback (widget_class, on_key_pressed);
}

static void
pl_sketch_view_init (PlSketchView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  self->pointer = (PlVec2){ NAN, NAN };
  self->viewport.area = self->area;
}

void
pl_sketch_view_attach (PlSketchView *self, PlSession *session)
{
  self->session = g_object_ref (session);
  self->editor = pl_session_get_editor (session);
  self->popover = pl_edge_popover_new (GTK_WIDGET (self), self->editor);
  pl_load_pen_attach (self->pen, self->editor);
  pl_connect (self->pen, "changed", on_pen_changed, self);
  pl_connect (self->editor, "selected", show_hint, self);
  pl_connect (self->editor, "changed", on_plate_changed, self);
  pl_connect (session, "modes-changed", on_modes_changed, self);
  pl_connect (self->popover, "closed", gtk_widget_queue_draw, self->area);
  pl_connect_palette_changed (G_CALLBACK (gtk_widget_queue_draw), self->area);
  on_plate_changed (self);
}
