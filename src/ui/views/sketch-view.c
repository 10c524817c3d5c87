#include "views/sketch-view.h"

#include "draw/drawing.h"
#include "model/locale.h"
#include "state/signals.h"
#include "state/sketch.h"
#include "text/captions.h"
#include "views/edge-popover.h"
#include "widgets/a11y.h"
#include "widgets/canvas.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

/* A fitted plate fills this fraction of the area, so that there is room to draw a larger one. */
#define FIT_FRACTION 0.88
#define MIN_PLATE_PIXELS 90
#define ZOOM_STEP 1.15

struct _PlSketchView
{
  AdwBin parent;
  GtkWidget *area;
  GtkLabel *hint, *grid_label, *unknowns;
  PlEdgePopover *popover;

  PlSession *session;
  PlEditor *editor;
  PlPlanView plan_view;
  PlVec2 grid_origin;
  PlGeometry *fitted; /* that `plan_view` was fitted to */
  PlVec2 pointer;     /* NAN if it is elsewhere */

  /* The drag under way. */
  PlPlate *start_plate;
  PlSketch start_sketch;
  PlVec2 drag_start;
  gboolean dragging;
  GError *drag_error; /* of its latest plate */
};

G_DEFINE_FINAL_TYPE (PlSketchView, pl_sketch_view, ADW_TYPE_BIN)

static PlSketch
get_sketch (PlSketchView *self)
{
  return (PlSketch){ pl_editor_get_plate (self->editor), self->plan_view, self->grid_origin };
}

static cairo_rectangle_t
get_available_box (PlSketchView *self, double fraction)
{
  double width = gtk_widget_get_width (self->area), height = gtk_widget_get_height (self->area);
  PlVec2 available = { fraction * (width - 2 * PL_DRAWING_MARGIN),
                       fraction * (height - 2 * PL_DRAWING_MARGIN) };

  return (cairo_rectangle_t){ (width - available.x) / 2, (height - available.y) / 2 - 8, available.x,
                              available.y };
}

static void
show_scale (PlSketchView *self)
{
  g_autofree char *spacing =
      pl_quantity_show (pl_drawing_get_grid_spacing (&self->plan_view), PL_LENGTH, NULL, 3);
  g_autofree char *text = g_strdup_printf (_ ("Grid %s"), spacing);

  gtk_label_set_label (self->grid_label, text);
  gtk_widget_queue_draw (self->area);
}

static void
note_fitted (PlSketchView *self)
{
  g_clear_pointer (&self->fitted, pl_geometry_unref);
  self->fitted = pl_geometry_ref (pl_editor_get_plate (self->editor)->geometry);
}

static gboolean
same_bounds (const PlGeometry *a, const PlGeometry *b)
{
  return a->low.x == b->low.x && a->low.y == b->low.y && a->high.x == b->high.x && a->high.y == b->high.y;
}

static void
fit (PlSketchView *self)
{
  note_fitted (self);
  self->plan_view = pl_plan_view_fit (self->fitted, get_available_box (self, FIT_FRACTION));
  self->grid_origin = self->plan_view.origin;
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
fits_view (PlSketchView *self)
{
  PlVec2 low = pl_plan_view_to_pixel (&self->plan_view, self->fitted->low),
         high = pl_plan_view_to_pixel (&self->plan_view, self->fitted->high);
  cairo_rectangle_t available = get_available_box (self, 1);
  double slack = PL_DRAWING_MARGIN / 2.0;

  return low.x >= available.x && high.x <= available.x + available.width + slack
         && high.y >= available.y - slack && low.y <= available.y + available.height + 8
         && pl_geometry_get_extent (self->fitted) * self->plan_view.scale >= MIN_PLATE_PIXELS;
}

static void
on_plate_changed (PlSketchView *self)
{
  const PlGeometry *geometry = pl_editor_get_plate (self->editor)->geometry;
  g_autofree char *caption = pl_caption_plate (pl_editor_get_plate (self->editor));

  gtk_label_set_label (self->hint,
                       pl_geometry_get_circle (geometry, 0) != NULL
                           ? _ ("Drag from a centre or by a handle. Click an edge to support it.")
                           : _ ("Drag from corner to corner or by a handle. Click an edge to support it."));
  pl_a11y_set_description (self, caption);
  if (self->dragging)
    note_fitted (self);
  else if (self->fitted == NULL || !same_bounds (geometry, self->fitted))
    fit (self);
  gtk_widget_queue_draw (self->area);
}

static void
draw (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PlSketchView *self = data;
  PlSketch sketch = get_sketch (self);
  PlScene scene;
  PlVec2 handles[PL_MAX_HANDLES];
  int count = pl_sketch_list_handles (&sketch, handles);
  int handle = pl_sketch_pick_handle (&sketch, self->pointer);
  int edge = handle == PL_NO_HANDLE && !self->dragging && !isnan (self->pointer.x)
                 ? pl_sketch_pick_edge (&sketch, self->pointer)
                 : PL_NO_TAG;
  PlDrawing drawing = {
    .plate = sketch.plate,
    .modes = pl_session_modes_are_current (self->session) ? pl_session_get_modes (self->session) : NULL,
    .mode = pl_session_get_selected_mode (self->session),
    .plan_view = self->plan_view,
    .grid_origin = self->grid_origin,
    .palette = pl_get_palette (),
    .highlighted_edge = pl_edge_popover_get_edge (self->popover, edge),
    .shows_mesh = pl_session_get_mode_scene (self->session, NULL, &scene) && scene.shows_mesh,
  };

  pl_drawing_draw (cr, &drawing, width, height);
  for (int i = 0; i < count; i++)
    pl_drawing_draw_handle (cr, handles[i], i == handle, drawing.palette);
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
  PlSketch sketch = get_sketch (self);
  PlVec2 pixel = { x, y };
  int handle = pl_sketch_pick_handle (&sketch, pixel), edge = pl_sketch_pick_edge (&sketch, pixel);

  if (isnan (self->pointer.x) || handle != pl_sketch_pick_handle (&sketch, self->pointer)
      || edge != pl_sketch_pick_edge (&sketch, self->pointer))
    gtk_widget_queue_draw (self->area);
  self->pointer = pixel;
  if (!self->dragging)
    gtk_widget_set_cursor_from_name (self->area, handle != PL_NO_HANDLE ? "move"
                                                 : edge != PL_NO_TAG    ? "pointer"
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
}

static void
on_drag_update (PlSketchView *self, double dx, double dy)
{
  PlVec2 origin;

  self->dragging |= hypot (dx, dy) > PL_CLICK_SLOP;
  if (!self->dragging)
    return;
  g_clear_error (&self->drag_error);

  g_autoptr (PlPlate) plate = pl_sketch_drag (&self->start_sketch, self->drag_start,
                                              (PlVec2){ self->drag_start.x + dx, self->drag_start.y + dy },
                                              &origin, &self->drag_error);

  if (plate == NULL)
    return;
  self->plan_view.origin = origin;
  pl_editor_drag (self->editor, plate);
  gtk_widget_queue_draw (self->area);
}

static void
on_drag_end (PlSketchView *self)
{
  PlSketch sketch = get_sketch (self);
  int edge = pl_sketch_pick_edge (&sketch, self->drag_start);

  if (!self->dragging && edge != PL_NO_TAG)
    pl_edge_popover_open (self->popover, edge, self->drag_start);
  if (self->dragging && !fits_view (self))
    fit (self);
  if (self->drag_error != NULL)
    pl_show_error_toast (GTK_WIDGET (self), self->drag_error->message);

  g_clear_error (&self->drag_error);
  self->dragging = FALSE;
  pl_editor_end_drag (self->editor);
}

/* About the plate's centre, so that it cannot be lost from view. */
static gboolean
on_scroll (PlSketchView *self, G_GNUC_UNUSED double dx, double dy)
{
  if (self->dragging)
    return TRUE;

  PlVec2 centre = pl_geometry_get_centre (self->fitted),
         pixel = pl_plan_view_to_pixel (&self->plan_view, centre);
  double fitted = pl_plan_view_fit (self->fitted, get_available_box (self, 1)).scale;

  self->plan_view.scale = CLAMP (self->plan_view.scale * pow (ZOOM_STEP, -dy), fitted / 10, fitted * 2);
  self->plan_view.origin = pl_vec2_add_scaled (pixel, (PlVec2){ -centre.x, centre.y }, self->plan_view.scale);
  self->grid_origin = self->plan_view.origin;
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
  g_clear_pointer (&self->fitted, pl_geometry_unref);
  g_clear_object (&self->session);
}

static void
pl_sketch_view_class_init (PlSketchViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_sketch_view_dispose;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/sketch-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PlSketchView, area);
  gtk_widget_class_bind_template_child (widget_class, PlSketchView, hint);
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
}

static void
pl_sketch_view_init (PlSketchView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  self->pointer = (PlVec2){ NAN, NAN };
}

void
pl_sketch_view_attach (PlSketchView *self, PlSession *session)
{
  self->session = g_object_ref (session);
  self->editor = pl_session_get_editor (session);
  self->popover = pl_edge_popover_new (GTK_WIDGET (self), self->editor);
  pl_connect (self->editor, "changed", on_plate_changed, self);
  pl_connect (session, "modes-changed", on_modes_changed, self);
  pl_connect (self->popover, "closed", gtk_widget_queue_draw, self->area);
  pl_connect_palette_changed (G_CALLBACK (gtk_widget_queue_draw), self->area);
  on_plate_changed (self);
}
