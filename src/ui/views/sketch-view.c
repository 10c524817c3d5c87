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

/* A fitted plate leaves this share of the paper, so that there is room to draw a larger one. */
#define FIT_SHARE 0.88
#define SMALLEST_PIXELS 90
#define ZOOM_STEP 1.15

struct _PlSketchView
{
  AdwBin parent;
  GtkWidget *paper;
  GtkLabel *hint, *grid_label, *unknowns;
  PlEdgePopover *popover;

  PlSession *session;
  PlEditor *editor;
  PlPlanView plan_view;
  PlVec2 anchor;
  PlOutline placed; /* the outline that the sheet was laid out for */
  PlVec2 pointer;   /* NAN if it is elsewhere */

  /* The drag under way. */
  PlPlate *first_plate;
  PlSketch first;
  PlVec2 from;
  gboolean dragging;
  GError *refusal; /* of its latest plate */
};

G_DEFINE_FINAL_TYPE (PlSketchView, pl_sketch_view, ADW_TYPE_BIN)

static PlSketch
get_sketch (PlSketchView *self)
{
  return (PlSketch){ pl_editor_get_plate (self->editor), self->plan_view, self->anchor };
}

static cairo_rectangle_t
get_room (PlSketchView *self, double share)
{
  double width = gtk_widget_get_width (self->paper), height = gtk_widget_get_height (self->paper);
  PlVec2 room = { share * (width - 2 * PL_DRAWING_MARGIN), share * (height - 2 * PL_DRAWING_MARGIN) };

  return (cairo_rectangle_t){ (width - room.x) / 2, (height - room.y) / 2 - 8, room.x, room.y };
}

static void
show_scale (PlSketchView *self)
{
  g_autofree char *pitch =
      pl_quantity_show (pl_drawing_get_grid_spacing (&self->plan_view), PL_LENGTH, NULL, 3);
  g_autofree char *text = g_strdup_printf (_ ("Grid %s"), pitch);

  gtk_label_set_label (self->grid_label, text);
  gtk_widget_queue_draw (self->paper);
}

static void
fit (PlSketchView *self)
{
  self->placed = pl_editor_get_plate (self->editor)->outline;
  self->plan_view = pl_plan_view_fit (&self->placed, get_room (self, FIT_SHARE));
  self->anchor = self->plan_view.origin;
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
is_well_placed (PlSketchView *self)
{
  PlVec2 low = pl_plan_view_to_pixel (&self->plan_view, self->placed.low),
         high = pl_plan_view_to_pixel (&self->plan_view, self->placed.high);
  cairo_rectangle_t room = get_room (self, 1);
  double slack = PL_DRAWING_MARGIN / 2.0;

  return low.x >= room.x && high.x <= room.x + room.width + slack && high.y >= room.y - slack
         && low.y <= room.y + room.height + 8
         && pl_outline_get_extent (&self->placed) * self->plan_view.scale >= SMALLEST_PIXELS;
}

static void
on_plate_changed (PlSketchView *self)
{
  const PlOutline *outline = &pl_editor_get_plate (self->editor)->outline;
  g_autofree char *caption = pl_caption_plate (pl_editor_get_plate (self->editor));

  gtk_label_set_label (self->hint,
                       outline->radius > 0
                           ? _ ("Drag from a centre or by a handle. Click an edge to support it.")
                           : _ ("Drag from corner to corner or by a handle. Click an edge to support it."));
  pl_set_accessible_description (self, caption);
  if (self->dragging)
    self->placed = *outline;
  else if (outline->shape != self->placed.shape || outline->high.x != self->placed.high.x
           || outline->high.y != self->placed.high.y)
    fit (self);
  gtk_widget_queue_draw (self->paper);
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
                 : PL_NO_EDGE;
  PlDrawing drawing = {
    .plate = sketch.plate,
    .modes = pl_session_modes_are_current (self->session) ? pl_session_get_modes (self->session) : NULL,
    .mode = pl_session_get_choice (self->session),
    .plan_view = self->plan_view,
    .grid_origin = self->anchor,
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
      shown ? g_strdup_printf (_ ("%d unknowns"),
                               pl_system_count_unknowns (pl_plate_modes_get_system (scene.modes)))
            : NULL;

  pl_show_text (self->unknowns, text);
  gtk_widget_queue_draw (self->paper);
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
    gtk_widget_queue_draw (self->paper);
  self->pointer = pixel;
  if (!self->dragging)
    gtk_widget_set_cursor_from_name (self->paper, handle != PL_NO_HANDLE ? "move"
                                                  : edge != PL_NO_EDGE   ? "pointer"
                                                                         : "crosshair");
}

static void
on_leave (PlSketchView *self)
{
  self->pointer = (PlVec2){ NAN, NAN };
  gtk_widget_queue_draw (self->paper);
}

/* Typing is finished first, since it may change the plate. */
static void
on_drag_begin (PlSketchView *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  pl_editor_drop (self->editor);
  g_clear_pointer (&self->first_plate, pl_plate_unref);
  self->first = get_sketch (self);
  self->first_plate = pl_plate_ref (self->first.plate);
  self->from = (PlVec2){ x, y };
}

static void
on_drag_update (PlSketchView *self, double dx, double dy)
{
  PlVec2 origin;

  self->dragging |= hypot (dx, dy) > PL_CLICK_SLOP;
  if (!self->dragging)
    return;
  g_clear_error (&self->refusal);

  g_autoptr (PlPlate) plate = pl_sketch_drag (
      &self->first, self->from, (PlVec2){ self->from.x + dx, self->from.y + dy }, &origin, &self->refusal);

  if (plate == NULL)
    return;
  self->plan_view.origin = origin;
  pl_editor_drag (self->editor, plate);
  gtk_widget_queue_draw (self->paper);
}

static void
on_drag_end (PlSketchView *self)
{
  PlSketch sketch = get_sketch (self);
  int edge = pl_sketch_pick_edge (&sketch, self->from);

  if (!self->dragging && edge != PL_NO_EDGE)
    pl_edge_popover_open (self->popover, edge, self->from);
  if (self->dragging && !is_well_placed (self))
    fit (self);
  if (self->refusal != NULL)
    pl_tell_failure (GTK_WIDGET (self), self->refusal->message);

  g_clear_error (&self->refusal);
  self->dragging = FALSE;
  pl_editor_drop (self->editor);
}

/* About the plate's centre, so that it cannot be lost from view. */
static gboolean
on_scroll (PlSketchView *self, G_GNUC_UNUSED double dx, double dy)
{
  if (self->dragging)
    return TRUE;

  PlVec2 centre = pl_outline_get_centre (&self->placed),
         pixel = pl_plan_view_to_pixel (&self->plan_view, centre);
  double fitted = pl_plan_view_fit (&self->placed, get_room (self, 1)).scale;

  self->plan_view.scale = CLAMP (self->plan_view.scale * pow (ZOOM_STEP, -dy), fitted / 10, fitted * 2);
  self->plan_view.origin = pl_vec2_add_scaled (pixel, (PlVec2){ -centre.x, centre.y }, self->plan_view.scale);
  self->anchor = self->plan_view.origin;
  show_scale (self);
  return TRUE;
}

static void
pl_sketch_view_dispose (GObject *object)
{
  PlSketchView *self = PL_SKETCH_VIEW (object);

  g_clear_pointer (&self->popover, pl_edge_popover_remove);
  G_OBJECT_CLASS (pl_sketch_view_parent_class)->dispose (object);
  g_clear_pointer (&self->first_plate, pl_plate_unref);
  g_clear_error (&self->refusal);
  g_clear_object (&self->session);
}

static void
pl_sketch_view_class_init (PlSketchViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_sketch_view_dispose;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/sketch-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PlSketchView, paper);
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
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->paper), draw, self, NULL);
  self->pointer = (PlVec2){ NAN, NAN };
}

void
pl_sketch_view_attach (PlSketchView *self, PlSession *session)
{
  self->session = g_object_ref (session);
  self->editor = pl_session_get_editor (session);
  self->popover = pl_edge_popover_new (GTK_WIDGET (self), self->editor);
  pl_listen (self->editor, "changed", on_plate_changed, self);
  pl_listen (session, "modes-changed", on_modes_changed, self);
  pl_listen (self->popover, "closed", gtk_widget_queue_draw, self->paper);
  pl_follow_palette (G_CALLBACK (gtk_widget_queue_draw), self->paper);
  on_plate_changed (self);
}
