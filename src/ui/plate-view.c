#include "plate-view.h"

#include "common.h"
#include "edge-popover.h"
#include "overlay.h"
#include "painter.h"
#include "signals.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.12
#define KEY_STEP 0.04 /* in heights of the view */

/* After a stall the picture goes on from where it was, instead of jumping. */
#define LONGEST_TICK 0.2
#define BREATH_MILLISECONDS 2

struct _PlPlateView
{
  AdwBin parent;
  GtkGLArea *area;
  GtkWidget *overlay, *pause_button, *hint;
  AdwStatusPage *failure;
  PlEdgePopover *popover;

  PlPlayer *player;
  PlPainter *painter;
  PlCamera camera;
  int hovered_edge;
  gboolean ticking; /* a tick is on its way */
  guint breath;
  gint64 last_tick;

  /* The drag under way. */
  PlCamera first_camera;
  PlPoint from;
  gboolean dragging;
};

G_DEFINE_FINAL_TYPE (PlPlateView, pl_plate_view, ADW_TYPE_BIN)

gboolean
pl_plate_view_get_scene (PlPlateView *self, PlScene *scene)
{
  if (!pl_player_get_scene (self->player, scene))
    return FALSE;
  scene->camera = self->camera;
  scene->palette = pl_get_palette ();
  return TRUE;
}

static void
redraw (PlPlateView *self)
{
  gtk_gl_area_queue_render (self->area);
  gtk_widget_queue_draw (self->overlay);
}

static void
on_realize (PlPlateView *self)
{
  g_autoptr (GError) error = NULL;

  gtk_gl_area_make_current (self->area);
  if (gtk_gl_area_get_error (self->area) != NULL)
    error = g_error_copy (gtk_gl_area_get_error (self->area));
  else
    self->painter = pl_painter_new (&error);
  if (error == NULL)
    return;

  g_autofree char *reason = pl_make_sentence (error->message);
  g_autofree char *text = g_markup_printf_escaped (
      _ ("%s.\nDrawing, the frequencies, the plots and the CSV export still work."), reason);

  adw_status_page_set_description (self->failure, text);
  gtk_widget_show (GTK_WIDGET (self->failure));
}

static void
on_unrealize (PlPlateView *self)
{
  gtk_gl_area_make_current (self->area);
  g_clear_pointer (&self->painter, pl_painter_free);
}

static gboolean
on_render (PlPlateView *self)
{
  GtkWidget *area = GTK_WIDGET (self->area);
  int scale = gtk_widget_get_scale_factor (area);
  PlScene scene;

  if (self->painter == NULL)
    return TRUE;
  if (pl_plate_view_get_scene (self, &scene))
    {
      scene.marked_edge = pl_edge_popover_get_edge (self->popover, self->hovered_edge);
      pl_painter_paint (self->painter, &scene, scale * gtk_widget_get_width (area),
                        scale * gtk_widget_get_height (area), scale);
    }
  else
    pl_painter_clear (pl_get_palette ());
  return TRUE;
}

static void
draw_overlay (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PlScene scene;

  if (pl_plate_view_get_scene (data, &scene))
    pl_overlay_draw (cr, &scene, width, height);
}

static gboolean ask_for_tick (gpointer data);

/* A moment after each frame, so that the main loop gets to its idle tasks. Where a frame takes longer than
 * the screen's period, a standing request for ticks would starve them. */
static void
on_painted (PlPlateView *self, GdkFrameClock *clock)
{
  g_signal_handlers_disconnect_by_func (clock, on_painted, self);
  self->breath = g_timeout_add (BREATH_MILLISECONDS, ask_for_tick, self);
}

static gboolean
tick (GtkWidget *widget, GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  PlPlateView *self = PL_PLATE_VIEW (widget);
  gint64 now = gdk_frame_clock_get_frame_time (clock);
  double seconds = self->last_tick > 0 ? (double) (now - self->last_tick) / G_USEC_PER_SEC : 0;

  self->last_tick = now;
  pl_player_tick (self->player, fmin (seconds, LONGEST_TICK));
  if (pl_player_get_page (self->player) == PL_PAGE_MODES)
    gtk_gl_area_queue_render (self->area);
  pl_listen (clock, "after-paint", on_painted, self);
  return G_SOURCE_REMOVE;
}

/* The clock runs only while something moves, so a paused window is idle. */
static gboolean
ask_for_tick (gpointer data)
{
  PlPlateView *self = data;

  self->breath = 0;
  self->ticking = pl_player_is_playing (self->player);
  if (self->ticking)
    gtk_widget_add_tick_callback (GTK_WIDGET (self), tick, NULL, NULL);
  else
    self->last_tick = 0;
  return G_SOURCE_REMOVE;
}

static void
on_player_changed (PlPlateView *self)
{
  gboolean playing = pl_player_is_playing (self->player);

  if (!self->ticking)
    ask_for_tick (self);
  gtk_widget_set_visible (self->pause_button, pl_player_get_page (self->player) == PL_PAGE_MODES);
  gtk_widget_set_visible (self->hint, pl_player_get_page (self->player) == PL_PAGE_MODES);
  pl_show_playing (self->pause_button, playing);
  redraw (self);
}

/* Only a picture of the current outline may be edited through. */
static gboolean
get_target (PlPlateView *self, PlScene *scene, PlLens *lens)
{
  const PlPlate *plate = pl_editor_get_plate (pl_session_get_editor (pl_player_get_session (self->player)));
  GtkWidget *area = GTK_WIDGET (self->area);

  if (self->painter == NULL || !pl_plate_view_get_scene (self, scene)
      || scene->plate->outline.shape != plate->outline.shape)
    return FALSE;
  *lens =
      pl_lens_new (&self->camera, scene->plate, gtk_widget_get_width (area), gtk_widget_get_height (area));
  return TRUE;
}

static void
hover (PlPlateView *self, int edge)
{
  if (edge == self->hovered_edge)
    return;
  self->hovered_edge = edge;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->area), edge != PL_NO_EDGE ? "pointer" : NULL);
  gtk_gl_area_queue_render (self->area);
}

static void
on_motion (PlPlateView *self, double x, double y)
{
  PlScene scene;
  PlLens lens;

  hover (self, !self->dragging && get_target (self, &scene, &lens)
                   ? pl_scene_pick_edge (&scene, &lens, (PlPoint){ x, y })
                   : PL_NO_EDGE);
}

static void
on_leave (PlPlateView *self)
{
  hover (self, PL_NO_EDGE);
}

static void
click (PlPlateView *self, PlPoint pixel)
{
  PlScene scene;
  PlLens lens;
  PlPoint point;

  if (!get_target (self, &scene, &lens))
    return;

  /* A marked edge is the one meant, even if it has swung on since. */
  int edge =
      self->hovered_edge != PL_NO_EDGE ? self->hovered_edge : pl_scene_pick_edge (&scene, &lens, pixel);

  if (edge != PL_NO_EDGE && edge < pl_outline_count_named_edges (&scene.plate->outline))
    pl_edge_popover_open (self->popover, edge, pixel);
  else if (pl_scene_pick_face (&scene, &lens, pixel, &point))
    gtk_widget_activate_action (GTK_WIDGET (self), "win.strike", "(dd)", point.x, point.y);
}

static void
on_drag_begin (PlPlateView *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->first_camera = self->camera;
  self->from = (PlPoint){ x, y };
}

static void
move_camera (PlPlateView *self, PlPoint drag, gboolean pan)
{
  (pan ? pl_camera_pan : pl_camera_orbit) (&self->camera, drag);
  redraw (self);
}

static void
on_drag_update (PlPlateView *self, double dx, double dy, GtkGestureSingle *gesture)
{
  double height = gtk_widget_get_height (GTK_WIDGET (self));
  gboolean shifted =
      (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)) & GDK_SHIFT_MASK) != 0;

  self->dragging |= hypot (dx, dy) > PL_CLICK_SLOP;
  if (!self->dragging)
    return;
  self->camera = self->first_camera;
  move_camera (self, (PlPoint){ dx / height, dy / height },
               shifted || gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY);
}

static void
on_drag_end (PlPlateView *self, G_GNUC_UNUSED double dx, G_GNUC_UNUSED double dy, GtkGestureSingle *gesture)
{
  if (!self->dragging && gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY)
    click (self, self->from);
  self->dragging = FALSE;
}

static gboolean
on_scroll (PlPlateView *self, G_GNUC_UNUSED double dx, double dy)
{
  pl_camera_zoom (&self->camera, pow (ZOOM_STEP, -dy));
  redraw (self);
  return TRUE;
}

static void
reset_camera (PlPlateView *self)
{
  self->camera = PL_CAMERA_HOME;
  redraw (self);
}

static gboolean
on_key_pressed (PlPlateView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
  PlPoint arrow = { KEY_STEP * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left)),
                    KEY_STEP * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up)) };

  if (!gtk_widget_is_focus (GTK_WIDGET (self)))
    return FALSE;
  if (arrow.x != 0 || arrow.y != 0)
    move_camera (self, arrow, (state & GDK_SHIFT_MASK) != 0);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    on_scroll (self, 0, -1);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    on_scroll (self, 0, 1);
  else if (key == GDK_KEY_Home)
    reset_camera (self);
  else
    return FALSE;
  return TRUE;
}

static void
pl_plate_view_dispose (GObject *object)
{
  PlPlateView *self = PL_PLATE_VIEW (object);

  g_clear_handle_id (&self->breath, g_source_remove);
  g_clear_pointer (&self->popover, pl_edge_popover_remove);
  G_OBJECT_CLASS (pl_plate_view_parent_class)->dispose (object);
  g_clear_object (&self->player);
}

static void
pl_plate_view_class_init (PlPlateViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_plate_view_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/plate-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, area);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, overlay);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, pause_button);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, hint);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, failure);
  gtk_widget_class_bind_template_callback (widget_class, on_realize);
  gtk_widget_class_bind_template_callback (widget_class, on_unrealize);
  gtk_widget_class_bind_template_callback (widget_class, on_render);
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_begin);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_end);
  gtk_widget_class_bind_template_callback (widget_class, on_scroll);
  gtk_widget_class_bind_template_callback (widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback (widget_class, reset_camera);
}

static void
pl_plate_view_init (PlPlateView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->overlay), draw_overlay, self, NULL);
  self->camera = PL_CAMERA_HOME;
  self->hovered_edge = PL_NO_EDGE;
}

void
pl_plate_view_attach (PlPlateView *self, PlPlayer *player)
{
  PlSession *session = pl_player_get_session (player);

  self->player = g_object_ref (player);
  self->popover = pl_edge_popover_new (GTK_WIDGET (self), pl_session_get_editor (session));
  pl_listen (self->popover, "closed", redraw, self);
  pl_listen (session, "modes-changed", redraw, self);
  pl_listen (session, "run-changed", redraw, self);
  pl_listen (player, "changed", on_player_changed, self);
  pl_listen (adw_style_manager_get_default (), "notify::dark", redraw, self);
  on_player_changed (self);
}
