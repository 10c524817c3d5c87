#include "views/sketch-gestures.h"

#include "draw/drawing.h"
#include "model/edit/places.h"
#include "state/signals.h"
#include "views/annotations.h"
#include "views/body-handles.h"
#include "views/edge-popover.h"
#include "views/pen.h"
#include "views/sketch-picking.h"
#include "widgets/canvas.h"

#define NOWHERE ((PlVec2){ NAN, NAN })

struct _PlSketchGestures
{
  GObject parent;
  GtkWidget *board;
  PlViewport *viewport;
  PlDrawingTools *tools;
  PlEditor *editor;
  PlPen *pen;
  PlEdgePopover *popover;

  PlVec2 pointer;    /* NAN if it is elsewhere */
  gboolean is_keyed; /* the arrow keys have put it there */
  PlVec2 mouse;      /* where that last was */
  GdkModifierType modifiers;
  PlRefusal refusal;
  gboolean is_editing; /* by a key */

  /* The press under way. */
  PlPlate *start_plate;
  PlBodyDrag drag;
  PlSketchPick pressed; /* of `start_plate` */
  gboolean dragging, showed_plate;
};

G_DEFINE_FINAL_TYPE (PlSketchGestures, pl_sketch_gestures, G_TYPE_OBJECT)

static void
emit_changed (PlSketchGestures *self)
{
  g_signal_emit_by_name (self, "changed");
}

static PlSketch
get_sketch (PlSketchGestures *self)
{
  return (PlSketch){ pl_editor_get_plate (self->editor), self->viewport->plan_view,
                     self->viewport->grid_origin, (self->modifiers & GDK_CONTROL_MASK) != 0 };
}

static const PlTool *
get_tool (PlSketchGestures *self)
{
  return pl_drawing_tools_get_tool (self->tools);
}

/* The tool for a part of an edge only lets the pointer take hold of edges. */
static gboolean
uses_pen (PlSketchGestures *self)
{
  return get_tool (self) != NULL && get_tool (self)->figure != PL_LOAD_SHAPE_NONE;
}

static GArray *
list_handles (PlSketchGestures *self, const PlSketch *sketch)
{
  return pl_sketch_list_grips (sketch, pl_editor_get_selection (self->editor),
                               pl_editor_get_outline_selection (self->editor));
}

static PlSketchPick
pick (PlSketchGestures *self, PlVec2 pixel)
{
  PlSketch sketch = get_sketch (self);
  PlSketchPick found = PL_NO_PICK;

  if (isnan (pixel.x) || uses_pen (self) || self->dragging)
    return found;

  g_autoptr (GArray) handles = list_handles (self, &sketch);

  if (get_tool (self) == NULL)
    return pl_sketch_pick (&sketch, self->editor, handles, pixel);
  found.grip = pl_sketch_pick_edge_grip (&sketch, pixel);
  found.tag = found.grip.kind != PL_GRIP_NONE ? found.grip.index : PL_NO_TAG;
  return found;
}

gboolean
pl_sketch_gestures_hold_view (PlSketchGestures *self)
{
  return self->dragging || self->is_editing || (uses_pen (self) && pl_editor_is_dragging (self->editor));
}

int
pl_sketch_gestures_get_highlight (PlSketchGestures *self)
{
  PlOutlineSelection selection = pl_editor_get_outline_selection (self->editor);
  PlSketchPick hovered = pick (self, self->pointer);
  int selected = selection.first >= 0 && selection.n_vertices == 0
                     ? selection.first
                     : pl_plate_get_part_tag (pl_editor_get_plate (self->editor),
                                              pl_editor_get_selection (self->editor));

  return pl_edge_popover_get_edge (
      self->popover, hovered.tag != PL_NO_TAG && hovered.handle == PL_NO_HANDLE ? hovered.tag : selected);
}

const GError *
pl_sketch_gestures_get_refusal (PlSketchGestures *self)
{
  return self->refusal.error;
}

void
pl_sketch_gestures_draw (PlSketchGestures *self, cairo_t *cr)
{
  PlSketch sketch = get_sketch (self);

  if (uses_pen (self))
    {
      pl_pen_draw (self->pen, cr, &sketch, self->dragging ? self->drag.from : NOWHERE, self->pointer);
      return;
    }

  g_autoptr (GArray) grips = list_handles (self, &sketch);
  PlSketchPick hovered = self->dragging ? self->pressed : pick (self, self->pointer);
  PlVec2 handles[PL_MAX_HANDLES];

  for (int i = pl_sketch_list_handles (&sketch, handles) - 1; i >= 0; i--)
    pl_drawing_draw_handle (cr, handles[i], i == hovered.handle, pl_get_palette ());
  if (self->refusal.path != NULL)
    pl_annotate_refused_path (cr, &sketch, self->refusal.path);
  pl_body_handles_draw (self->editor, cr, &sketch, grips, hovered.grip,
                        self->dragging ? self->pressed.grip : PL_NO_PICK.grip);
  pl_load_handles_draw (self->editor, cr, &sketch,
                        hovered.load.load == pl_load_handles_get_selected (self->editor) ? hovered.load.handle
                                                                                         : PL_NO_HANDLE);
  if (self->refusal.has_crossing)
    pl_annotate_crossing (cr, &sketch, self->refusal.crossing);
}

/* All but a shape's own sizes snap to round coordinates, so the grid must then start from the plate's origin.
 */
static void
on_state_changed (PlSketchGestures *self)
{
  if (!self->dragging && (get_tool (self) != NULL || pl_editor_get_selection (self->editor) != NULL))
    self->viewport->grid_origin = self->viewport->plan_view.origin;
  if (!self->dragging)
    pl_refusal_clear (&self->refusal);
  emit_changed (self);
}

/* A tool that is put down in the middle of a drag does not leave that to the plate. */
static void
on_tool_changed (PlSketchGestures *self)
{
  if (get_tool (self) != NULL)
    gtk_widget_grab_focus (self->board);
  else if (!pl_viewport_shows_plate (self->viewport) && self->showed_plate)
    pl_viewport_fit (self->viewport, pl_editor_get_plate (self->editor)->geometry);
  self->showed_plate = pl_viewport_shows_plate (self->viewport);
  self->pointer = self->is_keyed ? NOWHERE : self->pointer;
  self->is_keyed = FALSE;
  g_clear_pointer (&self->start_plate, pl_plate_unref);
  self->pressed = PL_NO_PICK;
  on_state_changed (self);
}

static void
on_command (PlSketchGestures *self)
{
  gtk_widget_grab_focus (self->board);
  pl_body_handles_run (self->board, self->editor, pl_drawing_tools_get_command (self->tools));
}

static void
on_motion (PlSketchGestures *self, double x, double y, GtkEventController *controller)
{
  PlVec2 pixel = { x, y };

  /* GTK repeats the last motion after each layout. */
  if (self->is_keyed && pl_vec2_distance (pixel, self->mouse) == 0)
    return;
  self->mouse = pixel;

  PlSketchPick now = pick (self, pixel), before = pick (self, self->pointer);
  gboolean moves = now.handle != PL_NO_HANDLE || now.load.load != NULL
                   || (now.grip.kind != PL_GRIP_NONE && now.grip.kind != PL_GRIP_EDGE);

  if (uses_pen (self) || now.handle != before.handle || now.tag != before.tag
      || now.load.handle != before.load.handle || now.grip.kind != before.grip.kind
      || now.grip.index != before.grip.index)
    gtk_widget_queue_draw (self->viewport->area);
  self->pointer = pixel;
  self->is_keyed = FALSE;
  self->modifiers = gtk_event_controller_get_current_event_state (controller);
  if (!self->dragging)
    gtk_widget_set_cursor_from_name (self->viewport->area, moves                  ? "move"
                                                           : now.tag != PL_NO_TAG ? "pointer"
                                                                                  : "crosshair");
}

static void
on_leave (PlSketchGestures *self)
{
  self->pointer = self->is_keyed ? self->pointer : NOWHERE;
  gtk_widget_queue_draw (self->viewport->area);
}

/* Typing is finished first, since it may change the plate. */
static void
on_drag_begin (PlSketchGestures *self, double x, double y, GtkEventController *controller)
{
  gtk_widget_grab_focus (self->board);
  if (!uses_pen (self))
    pl_editor_end_drag (self->editor);
  g_clear_pointer (&self->start_plate, pl_plate_unref);
  self->modifiers = gtk_event_controller_get_current_event_state (controller);
  self->start_plate = pl_plate_ref (pl_editor_get_plate (self->editor));
  self->pressed = pick (self, (PlVec2){ x, y });
  self->showed_plate = pl_viewport_shows_plate (self->viewport);
  pl_sketch_pick_select (&self->pressed, self->editor, (self->modifiers & GDK_SHIFT_MASK) != 0);
  on_state_changed (self);
  self->drag = (PlBodyDrag){
    get_sketch (self), self->pressed.grip, pl_editor_get_outline_selection (self->editor), { x, y }, 0
  };
}

static void
on_drag_update (PlSketchGestures *self, double dx, double dy, GtkEventController *controller)
{
  self->dragging |= hypot (dx, dy) > PL_CLICK_SLOP;
  if (!self->dragging || uses_pen (self) || self->start_plate == NULL)
    return;
  self->drag.sketch.is_fine =
      (gtk_event_controller_get_current_event_state (controller) & GDK_CONTROL_MASK) != 0;

  PlVec2 pixel = { self->drag.from.x + dx, self->drag.from.y + dy };
  g_autoptr (PlPlate) plate =
      get_tool (self) == NULL || self->pressed.grip.kind != PL_GRIP_NONE
          ? pl_sketch_pick_drag (&self->pressed, &self->drag, pixel, self->viewport, &self->refusal)
          : NULL;

  if (plate != NULL)
    pl_editor_drag (self->editor, plate);
  emit_changed (self);
}

static void
click (PlSketchGestures *self, const PlSketch *sketch)
{
  int tag = self->pressed.tag;
  PlVec2 point = pl_plan_view_to_point (&sketch->plan_view, self->drag.from);

  if (self->pressed.grip.kind == PL_GRIP_VERTEX && (self->modifiers & GDK_SHIFT_MASK) == 0
      && g_str_equal (self->pressed.grip.id, "plate"))
    pl_editor_select_outline (self->editor, (PlOutlineSelection){ self->pressed.grip.index, 1 });
  if (tag == PL_NO_TAG || sketch->plate != self->start_plate)
    return;
  if (tag < sketch->plate->n_shape_edges && pl_plate_is_outline (sketch->plate))
    pl_editor_select_outline (self->editor, (PlOutlineSelection){ tag, 0 });
  pl_edge_popover_open (self->popover, tag, self->drag.from);
  pl_edge_popover_offer_vertex (self->popover, pl_sketch_snap_to_grid (sketch, point), point);
}

static void
on_drag_end (PlSketchGestures *self, double dx, double dy)
{
  PlSketch sketch = get_sketch (self);
  gboolean was_dragging = self->dragging, is_live = self->start_plate != NULL;

  self->dragging = FALSE;
  if (!uses_pen (self))
    pl_editor_end_drag (self->editor);
  if (is_live && (uses_pen (self) || (get_tool (self) != NULL && !was_dragging)))
    pl_pen_release (self->pen, &sketch, self->drag.from,
                    (PlVec2){ self->drag.from.x + dx, self->drag.from.y + dy },
                    (self->modifiers & GDK_SHIFT_MASK) != 0);
  else if (is_live && !was_dragging)
    click (self, &sketch);
  else if (is_live && self->pressed.grip.kind == PL_GRIP_EDGE
           && sketch.plate->n_local_supports > self->start_plate->n_local_supports)
    {
      pl_drawing_tools_put_down (self->tools);
      pl_editor_select (self->editor, pl_plate_get_last_id (sketch.plate));
    }
  else if (is_live && sketch.plate != self->start_plate
           && (self->showed_plate || pl_plate_is_plain (sketch.plate))
           && !pl_viewport_shows_plate (self->viewport))
    pl_viewport_fit (self->viewport, sketch.plate->geometry);
  emit_changed (self);
}

/* With a tool, the arrows move the pointer from one grid point to the next, and Enter clicks there. */
static gboolean
press_tool_key (PlSketchGestures *self, const PlSketch *sketch, guint key)
{
  PlVec2 squares = { (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                     (key == GDK_KEY_Up) - (key == GDK_KEY_Down) };
  PlVec2 point = self->is_keyed ? pl_plan_view_to_point (&sketch->plan_view, self->pointer)
                                : pl_geometry_get_centre (sketch->plate->outline);

  if (self->is_keyed && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter))
    pl_pen_release (self->pen, sketch, self->pointer, self->pointer, (self->modifiers & GDK_SHIFT_MASK) != 0);
  else if (squares.x == 0 && squares.y == 0)
    return pl_pen_press_key (self->pen, key);
  else
    {
      point = pl_sketch_snap_to_grid (sketch,
                                      pl_vec2_add_scaled (point, squares, pl_sketch_get_spacing (sketch)));
      self->pointer = pl_plan_view_to_pixel (&sketch->plan_view, point);
      self->is_keyed = TRUE;
    }
  return TRUE;
}

static gboolean
on_key_pressed (PlSketchGestures *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
  self->modifiers = state;

  PlSketch sketch = get_sketch (self);
  gboolean showed_plate = pl_viewport_shows_plate (self->viewport), is_handled;

  if (!gtk_widget_is_focus (self->board) || (self->dragging && get_tool (self) == NULL))
    return FALSE;
  self->is_editing = TRUE;
  if (get_tool (self) != NULL)
    is_handled = press_tool_key (self, &sketch, key);
  else
    is_handled = pl_body_handles_press_key (self->board, self->editor, &sketch, key, state, &self->refusal)
                 || pl_load_handles_press_key (self->board, self->editor, &sketch, key, state);
  self->is_editing = FALSE;
  if (get_tool (self) == NULL && showed_plate && !pl_viewport_shows_plate (self->viewport))
    pl_viewport_fit (self->viewport, pl_editor_get_plate (self->editor)->geometry);
  emit_changed (self);
  return is_handled;
}

static gboolean
on_scroll (PlSketchGestures *self, G_GNUC_UNUSED double dx, double dy)
{
  if (self->dragging)
    return TRUE;
  pl_viewport_zoom (self->viewport, -dy,
                    pl_plate_is_plain (pl_editor_get_plate (self->editor)) ? NOWHERE : self->pointer);
  emit_changed (self);
  return TRUE;
}

static void
pl_sketch_gestures_dispose (GObject *object)
{
  PlSketchGestures *self = PL_SKETCH_GESTURES (object);

  g_clear_pointer (&self->popover, pl_edge_popover_remove);
  g_clear_pointer (&self->start_plate, pl_plate_unref);
  g_clear_object (&self->pen);
  g_clear_object (&self->editor);
  pl_refusal_clear (&self->refusal);
  G_OBJECT_CLASS (pl_sketch_gestures_parent_class)->dispose (object);
}

static void
pl_sketch_gestures_class_init (PlSketchGesturesClass *class)
{
  G_OBJECT_CLASS (class)->dispose = pl_sketch_gestures_dispose;
  pl_signals_add (PL_TYPE_SKETCH_GESTURES, "changed", NULL);
}

static void
pl_sketch_gestures_init (PlSketchGestures *self)
{
  self->pointer = NOWHERE;
}

PlSketchGestures *
pl_sketch_gestures_new (GtkWidget *board, PlViewport *viewport, PlDrawingTools *tools, PlEditor *editor)
{
  PlSketchGestures *self = g_object_new (PL_TYPE_SKETCH_GESTURES, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new (), *keys = gtk_event_controller_key_new (),
                     *scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                     *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ());

  self->board = board;
  self->viewport = viewport;
  self->tools = tools;
  self->editor = g_object_ref (editor);
  self->pen = pl_pen_new (tools, editor);
  self->popover = pl_edge_popover_new (board, editor);
  pl_connect (motion, "motion", on_motion, self);
  pl_connect (motion, "leave", on_leave, self);
  pl_connect (drag, "drag-begin", on_drag_begin, self);
  pl_connect (drag, "drag-update", on_drag_update, self);
  pl_connect (drag, "drag-end", on_drag_end, self);
  pl_connect (scroll, "scroll", on_scroll, self);
  pl_connect (keys, "key-pressed", on_key_pressed, self);
  pl_connect (tools, "changed", on_tool_changed, self);
  pl_connect (tools, "command", on_command, self);
  pl_connect (editor, "selected", on_state_changed, self);
  pl_connect (editor, "changed", on_state_changed, self);
  pl_connect (self->popover, "closed", emit_changed, self);
  gtk_widget_add_controller (viewport->area, motion);
  gtk_widget_add_controller (viewport->area, drag);
  gtk_widget_add_controller (viewport->area, scroll);
  gtk_widget_add_controller (board, keys);
  return self;
}
