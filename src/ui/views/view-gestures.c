#include "views/view-gestures.h"

#include "scene/picking.h"
#include "state/signals.h"
#include "widgets/attachment-actions.h"
#include "widgets/canvas.h"

#define CUT_PIXELS 10 /* a press this near the section's line takes hold of it */

typedef enum
{
  ORBIT,
  PAN,
  MOVE_MARKER,
  DRAW_CUT,
  SLIDE_CUT,
  PULL,
} DragKind;

struct _PlViewGestures
{
  GObject parent;
  GtkWidget *area;
  PlPlayback *player;
  PlToolbox *toolbox;

  PlVec2 pixel;
  PlLocation site; /* under it: on an edge, or else on the face if `on_face` */
  gboolean on_face;
  PlPage page; /* where that was */

  /* The press under way, and what was there when it began. */
  DragKind kind;
  gboolean dragging;
  PlVec2 from, first_point;
  PlCamera first_camera;
  PlSectionLine first_cut;
  char *held_id;
  PlVec2 held_point;
  double rise; /* of the plate, for each pixel up */
};

G_DEFINE_FINAL_TYPE (PlViewGestures, pl_view_gestures, G_TYPE_OBJECT)

/* Only a picture of the current outline may be edited through. */
static gboolean
get_target (PlViewGestures *self, PlScene *scene, PlProjection *projection)
{
  cairo_rectangle_t box = pl_get_box (self->area);

  if (!pl_playback_get_scene (self->player, scene)
      || scene->plate->outline.shape
             != pl_editor_get_plate (pl_playback_get_editor (self->player))->outline.shape)
    return FALSE;
  *projection = pl_projection_new (&scene->camera, scene->plate, box.width, box.height);
  return TRUE;
}

static gboolean
is_on_cut (const PlScene *scene, const PlProjection *projection, PlVec2 point)
{
  double pixel =
      pl_outline_get_extent (&scene->plate->outline) * projection->distance / projection->focal_length;

  return scene->view.panel == PL_PANEL_SECTION
         && fabs (pl_section_line_get_distance (&scene->section_line, point)) < CUT_PIXELS * pixel;
}

static void
hover (PlViewGestures *self, PlLocation site, gboolean on_face, const char *cursor)
{
  gboolean changes = site.edge != self->site.edge || on_face || self->on_face;

  self->site = site;
  self->on_face = on_face;
  gtk_widget_set_cursor_from_name (self->area, cursor);
  if (changes)
    g_signal_emit_by_name (self, "moved");
}

static void
on_motion (PlViewGestures *self, double x, double y)
{
  PlLocation site = { .edge = PL_NO_EDGE };
  PlScene scene;
  PlProjection projection;

  self->pixel = pl_get_pixel (self->area, x, y);
  if (self->dragging || !get_target (self, &scene, &projection))
    hover (self, site, FALSE, self->dragging && self->kind > PAN ? "grabbing" : NULL);
  else if (pl_scene_pick_marker (&scene, &projection, self->pixel, &site.point) != NULL)
    hover (self, site, FALSE, "move");
  else
    {
      site.edge = pl_scene_pick_edge (&scene, &projection, self->pixel, &site.point);

      gboolean on_face = pl_scene_pick_face (&scene, &projection, self->pixel,
                                             site.edge == PL_NO_EDGE ? &site.point : &(PlVec2){ 0 });

      hover (self, site, on_face,
             site.edge != PL_NO_EDGE                                  ? "pointer"
             : on_face && is_on_cut (&scene, &projection, site.point) ? "move"
                                                                      : NULL);
    }
}

static void
on_leave (PlViewGestures *self)
{
  hover (self, (PlLocation){ .edge = PL_NO_EDGE }, FALSE, NULL);
}

/* Another page has the plate elsewhere on the screen. */
static void
on_player_changed (PlViewGestures *self)
{
  if (self->page != pl_playback_get_page (self->player))
    on_leave (self);
  self->page = pl_playback_get_page (self->player);
}

static void
click (PlViewGestures *self)
{
  PlLocation site = self->site;
  PlScene scene;
  PlProjection projection;

  if (!get_target (self, &scene, &projection))
    return;

  /* A marked edge is the one meant, even if it has swung on since. */
  if (site.edge == PL_NO_EDGE || site.edge >= pl_outline_count_named_edges (&scene.plate->outline))
    site.edge = pl_scene_pick_edge (&scene, &projection, self->from, &site.point);
  if (site.edge != PL_NO_EDGE || pl_scene_pick_face (&scene, &projection, self->from, &site.point))
    pl_toolbox_use (self->toolbox, site, pl_vec2_scale (self->from, pl_get_zoom (self->area)));
}

static DragKind
choose_drag (PlViewGestures *self, const PlScene *scene, const PlProjection *projection)
{
  self->held_id = g_strdup (pl_scene_pick_marker (scene, projection, self->from, &self->first_point));
  self->held_point = self->first_point;
  self->first_cut = scene->section_line;
  self->rise = pl_outline_get_extent (&scene->plate->outline) * projection->distance
               / (projection->focal_length * scene->magnification);

  if (self->held_id != NULL)
    return MOVE_MARKER;
  if (!pl_scene_pick_face (scene, projection, self->from, &self->first_point)
      && pl_scene_pick_edge (scene, projection, self->from, &self->first_point) == PL_NO_EDGE)
    return ORBIT;
  if (scene->view.panel == PL_PANEL_SECTION)
    return is_on_cut (scene, projection, self->first_point) ? SLIDE_CUT : DRAW_CUT;
  return scene->kind == PL_SCENE_RUN && pl_toolbox_touches (self->toolbox) ? PULL : ORBIT;
}

static void
on_drag_begin (PlViewGestures *self, double x, double y, GtkGestureSingle *gesture)
{
  gboolean shifted =
      (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)) & GDK_SHIFT_MASK) != 0;
  PlScene scene;
  PlProjection projection;

  self->first_camera = pl_view_state_get_camera (pl_playback_get_view_state (self->player));
  self->from = pl_get_pixel (self->area, x, y);
  g_clear_pointer (&self->held_id, g_free);
  if (shifted || gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY)
    self->kind = PAN;
  else
    self->kind = get_target (self, &scene, &projection) ? choose_drag (self, &scene, &projection) : ORBIT;
}

/* The drags that go across the plate. */
static void
slide (PlViewGestures *self, PlVec2 offset)
{
  PlScene scene;
  PlProjection projection;

  if (!get_target (self, &scene, &projection))
    return;

  PlVec2 point = pl_scene_drag_point (&scene, &projection, self->first_point, offset);

  if (self->kind == MOVE_MARKER)
    self->held_point = point;
  else
    pl_view_state_set_section_line (pl_playback_get_view_state (self->player),
                                    self->kind == DRAW_CUT
                                        ? pl_section_line_between (self->first_point, point)
                                        : (PlSectionLine){ point, self->first_cut.direction });
}

static void
on_drag_update (PlViewGestures *self, double dx, double dy)
{
  PlVec2 offset = pl_get_pixel (self->area, dx, dy);
  PlCamera camera = self->first_camera;

  if (!self->dragging && hypot (dx, dy) <= PL_CLICK_SLOP)
    return;
  if (!self->dragging && self->kind == PULL
      && !pl_playback_add_load_event (
          self->player, (PlLoadEvent){ .kind = PL_LOAD_EVENT_GRAB, .point = self->first_point }))
    self->kind = ORBIT;
  self->dragging = TRUE;
  self->pixel = pl_vec2_add (self->from, offset);

  if (self->kind == PULL)
    pl_playback_add_load_event (self->player,
                                (PlLoadEvent){ .kind = PL_LOAD_EVENT_PULL, .size = -offset.y * self->rise });
  else if (self->kind > PAN)
    slide (self, offset);
  else
    {
      (self->kind == PAN ? pl_camera_pan : pl_camera_orbit) (
          &camera, pl_vec2_scale (offset, 1 / pl_get_box (self->area).height));
      pl_view_state_set_camera (pl_playback_get_view_state (self->player), camera);
    }
  g_signal_emit_by_name (self, "moved");
}

static void
drop_marker (PlViewGestures *self, const char *id)
{
  PlEditor *editor = pl_playback_get_editor (self->player);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      pl_plate_with_point (pl_editor_get_plate (editor), id, self->held_point, &error);

  pl_commit_or_tell (self->area, editor, plate, error);
}

static void
on_drag_end (PlViewGestures *self, G_GNUC_UNUSED double dx, G_GNUC_UNUSED double dy,
             GtkGestureSingle *gesture)
{
  g_autofree char *id = g_steal_pointer (&self->held_id);

  if (self->dragging && id != NULL)
    drop_marker (self, id);
  if (self->dragging && self->kind == PULL)
    pl_session_add_load_event (pl_playback_get_session (self->player),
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
  g_free (PL_VIEW_GESTURES (object)->held_id);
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
  self->site.edge = PL_NO_EDGE;
}

PlViewGestures *
pl_view_gestures_new (GtkWidget *area, PlPlayback *player, PlToolbox *toolbox)
{
  PlViewGestures *self = g_object_new (PL_TYPE_VIEW_GESTURES, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  self->area = area;
  self->player = player;
  self->toolbox = toolbox;
  self->page = pl_playback_get_page (player);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  pl_listen (motion, "motion", on_motion, self);
  pl_listen (motion, "leave", on_leave, self);
  pl_listen (drag, "drag-begin", on_drag_begin, self);
  pl_listen (drag, "drag-update", on_drag_update, self);
  pl_listen (drag, "drag-end", on_drag_end, self);
  pl_listen (pl_playback_get_editor (player), "changed", on_leave, self);
  pl_listen (player, "changed", on_player_changed, self);
  gtk_widget_add_controller (area, motion);
  gtk_widget_add_controller (area, GTK_EVENT_CONTROLLER (drag));
  return self;
}

void
pl_view_gestures_apply (PlViewGestures *self, PlScene *scene)
{
  scene->highlighted_edge = pl_toolbox_get_edge (self->toolbox, self->site.edge);
  scene->dragged_id = self->held_id;
  scene->dragged_point = self->held_point;
  scene->is_hovered = self->on_face;
  scene->is_pulled = self->dragging && self->kind == PULL;
  scene->hover_point = scene->is_pulled ? self->first_point : self->site.point;
  scene->pointer = self->pixel;
}
