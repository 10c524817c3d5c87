#include "plate-view.h"

#include "common.h"
#include "fitter.h"
#include "overlay.h"
#include "painter.h"
#include "picking.h"
#include "signals.h"
#include "ticker.h"
#include "toolbox.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.12
#define KEY_STEP 0.04 /* in heights of the view */

struct _PlPlateView
{
  AdwBin parent;
  GtkGLArea *area;
  GtkWidget *overlay, *pause_button, *hint;
  AdwStatusPage *failure;
  PlToolbox *toolbox;

  PlPlayer *player;
  PlPainter *painter;
  PlCamera camera;
  PlTicker *ticker;
  PlSite hovered; /* if it is on an edge */

  /* The drag under way: of the camera, or of the marker that it began on. */
  PlCamera first_camera;
  PlPoint from;
  gboolean dragging;
  char *held_id;
  PlPoint first_point, held_point;
};

G_DEFINE_FINAL_TYPE (PlPlateView, pl_plate_view, ADW_TYPE_BIN)

gboolean
pl_plate_view_get_scene (PlPlateView *self, PlScene *scene)
{
  if (!pl_player_get_scene (self->player, scene))
    return FALSE;
  scene->camera = self->camera;
  scene->palette = pl_get_palette ();
  scene->held_id = self->held_id;
  scene->held_point = self->held_point;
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
      scene.marked_edge = pl_toolbox_get_edge (self->toolbox, self->hovered.edge);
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

/* A run is redrawn when its frames arrive, and nothing that is written over a mode moves. */
static void
on_ticked (PlPlateView *self)
{
  if (pl_player_get_page (self->player) == PL_PAGE_MODES)
    gtk_gl_area_queue_render (self->area);
  else if (pl_player_get_page (self->player) == PL_PAGE_RESPONSE)
    redraw (self);
}

static void
on_player_changed (PlPlateView *self)
{
  gtk_widget_set_visible (self->pause_button, pl_player_swings (self->player));
  gtk_widget_set_visible (self->hint, pl_player_get_page (self->player) == PL_PAGE_MODES);
  pl_show_playing (self->pause_button, pl_player_is_playing (self->player));
  redraw (self);
}

static PlEditor *
get_editor (PlPlateView *self)
{
  return pl_session_get_editor (pl_player_get_session (self->player));
}

/* Only a picture of the current outline may be edited through. */
static gboolean
get_target (PlPlateView *self, PlScene *scene, PlLens *lens)
{
  const PlPlate *plate = pl_editor_get_plate (get_editor (self));
  GtkWidget *area = GTK_WIDGET (self->area);

  if (self->painter == NULL || !pl_plate_view_get_scene (self, scene)
      || scene->plate->outline.shape != plate->outline.shape)
    return FALSE;
  *lens =
      pl_lens_new (&self->camera, scene->plate, gtk_widget_get_width (area), gtk_widget_get_height (area));
  return TRUE;
}

static void
hover (PlPlateView *self, PlSite site, gboolean on_marker)
{
  const char *cursor = site.edge != PL_NO_EDGE ? "pointer" : NULL;

  if (site.edge != self->hovered.edge)
    gtk_gl_area_queue_render (self->area);
  self->hovered = site;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->area), on_marker ? "move" : cursor);
}

static void
on_motion (PlPlateView *self, double x, double y)
{
  PlSite site = { .edge = PL_NO_EDGE };
  gboolean on_marker = self->held_id != NULL;
  PlScene scene;
  PlLens lens;

  if (!self->dragging && get_target (self, &scene, &lens))
    {
      on_marker = pl_scene_pick_marker (&scene, &lens, (PlPoint){ x, y }, &site.point) != NULL;
      if (!on_marker)
        site.edge = pl_scene_pick_edge (&scene, &lens, (PlPoint){ x, y }, &site.point);
    }
  hover (self, site, on_marker);
}

static void
on_leave (PlPlateView *self)
{
  hover (self, (PlSite){ .edge = PL_NO_EDGE }, FALSE);
}

static void
click (PlPlateView *self, PlPoint pixel)
{
  PlSite site = self->hovered;
  PlScene scene;
  PlLens lens;

  if (!get_target (self, &scene, &lens))
    return;

  /* A marked edge is the one meant, even if it has swung on since. */
  if (site.edge == PL_NO_EDGE || site.edge >= pl_outline_count_named_edges (&scene.plate->outline))
    site.edge = pl_scene_pick_edge (&scene, &lens, pixel, &site.point);
  if (site.edge != PL_NO_EDGE || pl_scene_pick_face (&scene, &lens, pixel, &site.point))
    pl_toolbox_use (self->toolbox, site, pixel);
}

static void
on_drag_begin (PlPlateView *self, double x, double y, GtkGestureSingle *gesture)
{
  PlScene scene;
  PlLens lens;

  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->first_camera = self->camera;
  self->from = (PlPoint){ x, y };
  g_clear_pointer (&self->held_id, g_free);
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY
      && get_target (self, &scene, &lens))
    self->held_id = g_strdup (pl_scene_pick_marker (&scene, &lens, self->from, &self->first_point));
  self->held_point = self->first_point;
}

static void
move_marker (PlPlateView *self, PlPoint offset)
{
  PlScene scene;
  PlLens lens;

  if (get_target (self, &scene, &lens))
    self->held_point = pl_scene_drag_point (&scene, &lens, self->first_point, offset);
  redraw (self);
}

static void
drop_marker (PlPlateView *self, const char *id)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      pl_plate_with_point (pl_editor_get_plate (get_editor (self)), id, self->held_point, &error);

  pl_commit_or_tell (GTK_WIDGET (self), get_editor (self), plate, error);
  redraw (self);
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
  if (self->dragging && self->held_id != NULL)
    move_marker (self, (PlPoint){ dx, dy });
  if (!self->dragging || self->held_id != NULL)
    return;
  self->camera = self->first_camera;
  move_camera (self, (PlPoint){ dx / height, dy / height },
               shifted || gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY);
}

static void
on_drag_end (PlPlateView *self, G_GNUC_UNUSED double dx, G_GNUC_UNUSED double dy, GtkGestureSingle *gesture)
{
  g_autofree char *id = g_steal_pointer (&self->held_id);

  if (self->dragging && id != NULL)
    drop_marker (self, id);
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

  g_clear_object (&self->ticker);
  g_clear_pointer (&self->held_id, g_free);
  if (self->player != NULL)
    pl_toolbox_detach (self->toolbox);
  G_OBJECT_CLASS (pl_plate_view_parent_class)->dispose (object);
  g_clear_object (&self->player);
}

static void
pl_plate_view_class_init (PlPlateViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_plate_view_dispose;
  g_type_ensure (PL_TYPE_TOOLBOX);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/plate-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, area);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, overlay);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, pause_button);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, hint);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, toolbox);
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
  self->hovered.edge = PL_NO_EDGE;
}

void
pl_plate_view_attach (PlPlateView *self, PlPlayer *player)
{
  PlSession *session = pl_player_get_session (player);

  self->player = g_object_ref (player);
  self->ticker = pl_ticker_new (GTK_WIDGET (self), player);
  pl_toolbox_attach (self->toolbox, player, GTK_WIDGET (self));
  pl_listen (self->ticker, "ticked", on_ticked, self);
  pl_listen (self->toolbox, "closed", redraw, self);
  pl_listen (session, "modes-changed", redraw, self);
  pl_listen (session, "run-changed", redraw, self);
  pl_listen (player, "changed", on_player_changed, self);
  pl_listen (adw_style_manager_get_default (), "notify::dark", redraw, self);
  on_player_changed (self);
}
