#include "panels/panel-area.h"

#include "plots/panel.h"
#include "state/signals.h"
#include "widgets/canvas.h"

#define SLIDE_STEP 0.025 /* of the plate's extent */
#define ROTATION_STEP (G_PI / 24)

struct _PlPanelArea
{
  GtkDrawingArea parent;
  PlWorkspace *workspace;
  PlVec2 pointer; /* over it, or NAN */
};

G_DEFINE_FINAL_TYPE (PlPanelArea, pl_panel_area, GTK_TYPE_DRAWING_AREA)

static void
draw (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
      G_GNUC_UNUSED gpointer data)
{
  PlPanelArea *self = PL_PANEL_AREA (area);
  PlScene scene;

  if (!pl_workspace_get_scene (self->workspace, &scene) || pl_panel_is_strip (&scene)
      || (scene.view.panel == PL_PANEL_POLES && scene.poles == NULL))
    return;
  scene.palette = pl_get_palette ();
  pl_panel_draw (cr, &scene, pl_begin_drawing (area, cr), self->pointer);
}

static void
on_motion (PlPanelArea *self, double x, double y)
{
  self->pointer = pl_get_pixel (GTK_WIDGET (self), x, y);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_leave (PlPanelArea *self)
{
  on_motion (self, NAN, NAN);
}

static void
redraw_section (PlPanelArea *self)
{
  if (pl_view_state_get_view (pl_workspace_get_view_state (self->workspace)).panel == PL_PANEL_SECTION)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_run_changed (PlPanelArea *self)
{
  if (pl_view_state_get_view (pl_workspace_get_view_state (self->workspace)).panel != PL_PANEL_POLES)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
on_key_pressed (PlPanelArea *self, guint key)
{
  int slide = (key == GDK_KEY_Up) - (key == GDK_KEY_Down),
      rotation = (key == GDK_KEY_Left) - (key == GDK_KEY_Right);
  PlScene scene;

  if ((slide == 0 && rotation == 0) || !pl_workspace_get_scene (self->workspace, &scene)
      || scene.view.panel != PL_PANEL_SECTION)
    return FALSE;

  PlVec2 across = pl_vec2_perp (scene.section_line.direction);
  PlVec2 point = pl_vec2_add_scaled (scene.section_line.point, across,
                                     slide * SLIDE_STEP * pl_geometry_get_extent (scene.plate->geometry));

  pl_view_state_set_section_line (
      pl_workspace_get_view_state (self->workspace),
      pl_section_line_between (point,
                               pl_vec2_add (point, pl_vec2_add_scaled (scene.section_line.direction, across,
                                                                       rotation * tan (ROTATION_STEP)))));
  return TRUE;
}

static void
pl_panel_area_finalize (GObject *object)
{
  g_clear_object (&PL_PANEL_AREA (object)->workspace);
  G_OBJECT_CLASS (pl_panel_area_parent_class)->finalize (object);
}

static void
pl_panel_area_class_init (PlPanelAreaClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_panel_area_finalize;
}

static void
pl_panel_area_init (PlPanelArea *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new (), *keys = gtk_event_controller_key_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  self->pointer = PL_NO_POINTER;
  gtk_widget_add_css_class (GTK_WIDGET (self), "canvas");
  pl_connect (motion, "motion", on_motion, self);
  pl_connect (motion, "leave", on_leave, self);
  pl_connect (keys, "key-pressed", on_key_pressed, self);
  pl_connect (click, "pressed", gtk_widget_grab_focus, self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
}

void
pl_panel_area_attach (PlPanelArea *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
  pl_connect (workspace, "changed", gtk_widget_queue_draw, self);
  pl_connect (pl_workspace_get_playback (workspace), "phase-changed", redraw_section, self);
  pl_connect (pl_workspace_get_session (workspace), "modes-changed", gtk_widget_queue_draw, self);
  pl_connect (pl_workspace_get_session (workspace), "run-changed", on_run_changed, self);
  pl_connect (pl_workspace_get_comparison (workspace), "run-changed", on_run_changed, self);
  pl_connect (pl_workspace_get_superposition (workspace), "changed", gtk_widget_queue_draw, self);
  pl_connect (pl_workspace_get_view_state (workspace), "moved", redraw_section, self);
  pl_connect (pl_workspace_get_sweep_runner (workspace), "changed", gtk_widget_queue_draw, self);
  pl_connect_palette_changed (G_CALLBACK (gtk_widget_queue_draw), self);
}
