#include "views/view-gestures.h"

#include "model/devices.h"
#include "model/edit/edit.h"
#include "model/edit/places.h"
#include "scene/picking.h"
#include "scene/viewports.h"
#include "state/signals.h"
#include "widgets/attachment-actions.h"
#include "widgets/canvas.h"

#define SECTION_PICK_RADIUS 10 /* pixels */

typedef enum
{
  ORBIT,
  PAN,
  MOVE_MARKER,
  DRAW_SECTION_LINE,
  MOVE_SECTION_LINE,
  PULL,
} DragKind;

struct _PlViewGestures
{
  GObject parent;
  GtkWidget *area;
  PlWorkspace *workspace;
  PlToolbox *toolbox;

  PlVec2 pixel;
  PlLocation location; /* under the pointer: on an edge, or else on the face if `on_face` */
  gboolean on_face;
  PlPage page; /* that `location` was picked on */

  /* The press under way, and what was there when it began. */
  DragKind kind;
  gboolean dragging, is_on_pinned;
  PlVec2 drag_start, start_point;
  PlCamera start_camera;
  PlSectionLine start_section_line;
  char *dragged_id;
  PlVec2 dragged_point;
  double deflection_per_pixel;
};

G_DEFINE_FINAL_TYPE (PlViewGestures, pl_view_gestures, G_TYPE_OBJECT)

static gboolean
has_same_edges (const PlPlate *a, const PlPlate *b)
{
  gboolean same = a->shape == b->shape && a->n_edges == b->n_edges && a->n_shape_edges == b->n_shape_edges;

  return same && (!pl_plate_is_outline (a) || pl_geometry_equal (a->outline, b->outline));
}

/* Only a picture of the current outline may be edited through. */
static gboolean
get_scene (PlViewGestures *self, PlScene *scene, PlProjection *projection)
{
  cairo_rectangle_t box = pl_get_box (self->area);

  if (!pl_workspace_get_scene (self->workspace, scene)
      || !has_same_edges (scene->plate, pl_editor_get_plate (pl_workspace_get_editor (self->workspace))))
    return FALSE;
  *projection = pl_scene_get_projection (scene, box.width, box.height);
  return TRUE;
}

static gboolean
is_on_section_line (const PlScene *scene, const PlProjection *projection, PlVec2 point)
{
  double pixel =
      pl_geometry_get_extent (scene->plate->geometry) * projection->distance / projection->focal_length;

  return scene->view.panel == PL_PANEL_SECTION
         && fabs (pl_section_line_get_distance (&scene->section_line, point)) < SECTION_PICK_RADIUS * pixel;
}

static void
hover (PlViewGestures *self, PlLocation location, gboolean on_face, const char *cursor)
{
  gboolean changes =
      location.edge != self->location.edge || location.edge != PL_NO_TAG || on_face || self->on_face;

  self->location = location;
  self->on_face = on_face;
  gtk_widget_set_cursor_from_name (self->area, cursor);
  if (changes)
    g_signal_emit_by_name (self, "moved");
}

static void
on_motion (PlViewGestures *self, double x, double y)
{
  PlLocation location = { .edge = PL_NO_TAG };
  PlScene scene;
  PlProjection projection;

  self->pixel = pl_get_pixel (self->area, x, y);
  if (self->dragging || !get_scene (self, &scene, &projection))
    hover (self, location, FALSE, self->dragging && self->kind > PAN ? "grabbing" : NULL);
  else if (pl_scene_pick_marker (&scene, &projection, self->pixel, &location.point) != NULL)
    hover (self, location, FALSE, "move");
  else
    {
      location.edge = pl_scene_pick_edge (&scene, &projection, self->pixel, &location.point);

      gboolean on_face = pl_scene_pick_face (&scene, &projection, self->pixel,
                                             location.edge == PL_NO_TAG ? &location.point : &(PlVec2){ 0 });

      hover (self, location, on_face,
             location.edge != PL_NO_TAG                                            ? "pointer"
             : on_face && is_on_section_line (&scene, &projection, location.point) ? "move"
                                                                                   : NULL);
    }
}

static void
on_leave (PlViewGestures *self)
{
  hover (self, (PlLocation){ .edge = PL_NO_TAG }, FALSE, NULL);
}

/* Another page has the plate elsewhere on the screen. */
static void
on_workspace_changed (PlViewGestures *self)
{
  if (self->page != pl_workspace_get_page (self->workspace))
    on_leave (self);
  self->page = pl_workspace_get_page (self->workspace);
}

static void
click (PlViewGestures *self)
{
  PlLocation location = self->location;
  PlScene scene;
  PlProjection projection;

  if (!get_scene (self, &scene, &projection))
    return;
  if (self->is_on_pinned)
    {
      pl_toolbox_use (self->toolbox, (PlLocation){ PL_NO_TAG, self->start_point }, self->drag_start);
      return;
    }

  /* A highlighted edge is the one meant, even if it has moved since. */
  if (location.edge == PL_NO_TAG || location.edge >= scene.plate->n_edges)
    location.edge = pl_scene_pick_edge (&scene, &projection, self->drag_start, &location.point);
  if (location.edge != PL_NO_TAG
      || pl_scene_pick_face (&scene, &projection, self->drag_start, &location.point))
    pl_toolbox_use (self->toolbox, location, pl_vec2_scale (self->drag_start, pl_get_zoom (self->area)));
}

/* A touch is repeated on the pinned plate, so a touch there becomes the same one on the other. */
static gboolean
pick_pinned_face (PlViewGestures *self, const PlScene *scene)
{
  cairo_rectangle_t box = pl_get_box (self->area);
  PlViewport viewports[PL_MAX_VIEWPORTS];
  PlVec2 point;

  if (!pl_toolbox_is_strike_active (self->toolbox)
      || pl_scene_list_viewports (scene, box.width, box.height, viewports) == 1
      || self->drag_start.x >= viewports[0].projection.span[1]
      || !pl_scene_pick_face (&viewports[0].scene, &viewports[0].projection, self->drag_start, &point))
    return FALSE;
  self->start_point = pl_plate_map_point (scene->pinned->plate, scene->plate, point);
  self->drag_start.x += viewports[0].projection.span[1];
  return TRUE;
}

static DragKind
choose_drag (PlViewGestures *self, const PlScene *scene, const PlProjection *projection)
{
  self->dragged_id =
      g_strdup (pl_scene_pick_marker (scene, projection, self->drag_start, &self->start_point));
  self->dragged_point = self->start_point;
  self->start_section_line = scene->section_line;
  self->deflection_per_pixel = pl_geometry_get_extent (scene->plate->geometry) * projection->distance
                               / (projection->focal_length * scene->magnification);

  if (self->dragged_id != NULL)
    return MOVE_MARKER;
  self->is_on_pinned = pick_pinned_face (self, scene);
  if (self->is_on_pinned)
    return scene->kind == PL_SCENE_RUN ? PULL : ORBIT;
  if (!pl_scene_pick_face (scene, projection, self->drag_start, &self->start_point)
      && pl_scene_pick_edge (scene, projection, self->drag_start, &self->start_point) == PL_NO_TAG)
    return ORBIT;
  if (scene->view.panel == PL_PANEL_SECTION)
    return is_on_section_line (scene, projection, self->start_point) ? MOVE_SECTION_LINE : DRAW_SECTION_LINE;
  return scene->kind == PL_SCENE_RUN && pl_toolbox_is_strike_active (self->toolbox) ? PULL : ORBIT;
}

static void
on_drag_begin (PlViewGestures *self, double x, double y, GtkGestureSingle *gesture)
{
  gboolean shifted =
      (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)) & GDK_SHIFT_MASK) != 0;
  PlScene scene;
  PlProjection projection;

  self->start_camera = pl_view_state_get_camera (pl_workspace_get_view_state (self->workspace));
  self->drag_start = pl_get_pixel (self->area, x, y);
  self->is_on_pinned = FALSE;
  pl_editor_end_drag (pl_workspace_get_editor (self->workspace));
  g_clear_pointer (&self->dragged_id, g_free);
  if (shifted || gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY)
    self->kind = PAN;
  else
    self->kind = get_scene (self, &scene, &projection) ? choose_drag (self, &scene, &projection) : ORBIT;
}

/* The poles follow a device or a sensor. The modes follow a post, a mass, or an absorber unless that would
 * slow the plot of its poles. A run or a load case waits until it is dropped. */
static void
move_marker (PlViewGestures *self, const PlScene *scene, PlVec2 point)
{
  PlEditor *editor = pl_workspace_get_editor (self->workspace);
  const PlPlate *before = pl_editor_get_plate (editor);
  gboolean is_device = pl_plate_find_device (before, self->dragged_id) != NULL;
  gboolean moves_poles =
      is_device || (before->n_actuators > 0 && g_str_has_prefix (self->dragged_id, "probe"));
  gboolean moves_modes =
      scene->kind == PL_SCENE_MODE
      && (is_device ? g_str_has_prefix (self->dragged_id, "absorber ") && scene->view.panel != PL_PANEL_POLES
                    : pl_plate_find_spot (before, self->dragged_id) != NULL);
  g_autoptr (PlPlate) plate =
      moves_modes || moves_poles ? pl_plate_with_point (before, self->dragged_id, point, NULL) : NULL;

  self->dragged_point = point;
  if (plate != NULL && moves_poles)
    pl_pole_runner_preview (pl_workspace_get_solvers (self->workspace).pole_runner, plate);
  if (plate != NULL && moves_modes)
    pl_editor_drag (editor, plate);
}

/* The drags that go across the plate. */
static void
drag_on_plate (PlViewGestures *self, PlVec2 offset)
{
  PlScene scene;
  PlProjection projection;

  if (!get_scene (self, &scene, &projection))
    return;

  PlVec2 point = pl_scene_drag_point (&scene, &projection, self->start_point, offset);

  if (self->kind == MOVE_MARKER)
    move_marker (self, &scene, point);
  else
    pl_view_state_set_section_line (pl_workspace_get_view_state (self->workspace),
                                    self->kind == DRAW_SECTION_LINE
                                        ? pl_section_line_between (self->start_point, point)
                                        : (PlSectionLine){ point, self->start_section_line.direction });
}

static void
on_drag_update (PlViewGestures *self, double dx, double dy)
{
  PlVec2 offset = pl_get_pixel (self->area, dx, dy);
  PlCamera camera = self->start_camera;

  if (!self->dragging && hypot (dx, dy) <= PL_CLICK_SLOP)
    return;
  if (!self->dragging && self->kind == PULL
      && !pl_playback_add_load_event (
          pl_workspace_get_playback (self->workspace),
          (PlLoadEvent){ .kind = PL_LOAD_EVENT_GRAB, .point = self->start_point }))
    self->kind = ORBIT;
  self->dragging = TRUE;
  self->pixel = pl_vec2_add (self->drag_start, offset);

  if (self->kind == PULL)
    pl_playback_add_load_event (
        pl_workspace_get_playback (self->workspace),
        (PlLoadEvent){ .kind = PL_LOAD_EVENT_PULL, .size = -offset.y * self->deflection_per_pixel });
  else if (self->kind > PAN)
    drag_on_plate (self, offset);
  else
    {
      (self->kind == PAN ? pl_camera_pan : pl_camera_orbit) (
          &camera, pl_vec2_scale (offset, 1 / pl_get_box (self->area).height));
      pl_view_state_set_camera (pl_workspace_get_view_state (self->workspace), camera);
    }
  g_signal_emit_by_name (self, "moved");
}

static void
drop_marker (PlViewGestures *self, const char *id)
{
  PlEditor *editor = pl_workspace_get_editor (self->workspace);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      pl_plate_with_point (pl_editor_get_plate (editor), id, self->dragged_point, &error);

  pl_commit_or_show_error (self->area, editor, plate, error);
  pl_editor_end_drag (editor);
  pl_pole_runner_preview (pl_workspace_get_solvers (self->workspace).pole_runner, NULL);
}

static void
on_drag_end (PlViewGestures *self, G_GNUC_UNUSED double dx, G_GNUC_UNUSED double dy,
             GtkGestureSingle *gesture)
{
  g_autofree char *id = g_steal_pointer (&self->dragged_id);
  PlEditor *editor = pl_workspace_get_editor (self->workspace);
  gboolean is_part = pl_plate_find_spot (pl_editor_get_plate (editor), id) != NULL;

  if (self->dragging && id != NULL)
    drop_marker (self, id);
  if (is_part)
    pl_editor_select (editor, id);
  if (self->dragging && self->kind == PULL)
    pl_session_add_load_event (pl_workspace_get_session (self->workspace),
                               (PlLoadEvent){ .kind = PL_LOAD_EVENT_RELEASE });
  if (!self->dragging && gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY)
    click (self);
  self->dragging = FALSE;
  on_leave (self);
  g_signal_emit_by_name (self, "moved");
}

static void
pl_view_gestures_finalize (GObject *object)
{
  g_free (PL_VIEW_GESTURES (object)->dragged_id);
  G_OBJECT_CLASS (pl_view_gestures_parent_class)->finalize (object);
}

static void
pl_view_gestures_class_init (PlViewGesturesClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_view_gestures_finalize;
  pl_signals_add (PL_TYPE_VIEW_GESTURES, "moved", NULL);
}

static void
pl_view_gestures_init (PlViewGestures *self)
{
  self->location.edge = PL_NO_TAG;
}

PlViewGestures *
pl_view_gestures_new (GtkWidget *area, PlWorkspace *workspace, PlToolbox *toolbox)
{
  PlViewGestures *self = g_object_new (PL_TYPE_VIEW_GESTURES, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  self->area = area;
  self->workspace = workspace;
  self->toolbox = toolbox;
  self->page = pl_workspace_get_page (workspace);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  pl_connect (motion, "motion", on_motion, self);
  pl_connect (motion, "leave", on_leave, self);
  pl_connect (drag, "drag-begin", on_drag_begin, self);
  pl_connect (drag, "drag-update", on_drag_update, self);
  pl_connect (drag, "drag-end", on_drag_end, self);
  pl_connect (pl_workspace_get_editor (workspace), "changed", on_leave, self);
  pl_connect (workspace, "changed", on_workspace_changed, self);
  gtk_widget_add_controller (area, motion);
  gtk_widget_add_controller (area, GTK_EVENT_CONTROLLER (drag));
  return self;
}

void
pl_view_gestures_apply (PlViewGestures *self, PlScene *scene)
{
  scene->highlighted_edge = pl_toolbox_get_edge (self->toolbox, self->location.edge);
  scene->dragged_id = self->dragged_id;
  scene->dragged_point = self->dragged_point;
  scene->is_hovered = self->on_face;
  scene->is_on_edge = self->location.edge != PL_NO_TAG;
  scene->is_pulled = self->dragging && self->kind == PULL;
  scene->hover_point = scene->is_pulled ? self->start_point : self->location.point;
  scene->pointer = self->pixel;
}
