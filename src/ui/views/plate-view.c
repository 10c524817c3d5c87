#include "views/plate-view.h"

#include "draw/overlay.h"
#include "paint/gl-renderer.h"
#include "paint/software-renderer.h"
#include "scene/viewports.h"
#include "state/signals.h"
#include "text/captions.h"
#include "views/frame-clock.h"
#include "views/grain-handle.h"
#include "views/view-gestures.h"
#include "widgets/a11y.h"
#include "widgets/canvas.h"
#include "widgets/common.h"
#include "widgets/messages.h"
#include "widgets/popovers.h"

#include <glib/gi18n.h>

#define INSET_GAP 8
#define AXES_SIZE 84
#define CAPTIONS_HEIGHT 90
#define HINT_HEIGHT 24
#define DIAL_GAP 2
#define ZOOM_STEP 1.12
#define KEY_STEP 0.04 /* in view heights */

struct _PlPlateView
{
  AdwBin parent;
  GtkGLArea *area;
  GtkWidget *overlay, *buttons, *pause_button;
  GtkLabel *hint, *tool_hint, *fallback;
  GtkMenuButton *show_button;
  GMenu *quantities;
  PlToolbox *toolbox;
  PlGrainHandle *grain_handle;

  PlWorkspace *workspace;
  PlPlayback *playback;
  PlViewState *view_state;
  PlGlRenderer *renderer;
  PlFrameClock *frame_clock;
  PlViewGestures *gestures;
};

G_DEFINE_FINAL_TYPE (PlPlateView, pl_plate_view, ADW_TYPE_BIN)

static double
measure_inset (gpointer widget)
{
  return gtk_widget_get_visible (widget) ? pl_get_box (widget).width + INSET_GAP : 0;
}

static gboolean
get_scene (PlPlateView *self, PlScene *scene)
{
  if (self->gestures == NULL || !pl_workspace_get_scene (self->workspace, scene))
    return FALSE;
  scene->palette = pl_get_palette ();
  scene->caption_insets[0] = measure_inset (self->buttons);
  scene->caption_insets[1] = measure_inset (self->tool_hint);
  pl_view_gestures_apply (self->gestures, scene);
  return TRUE;
}

static void
redraw (PlPlateView *self)
{
  gtk_gl_area_queue_render (self->area);
  gtk_widget_queue_draw (self->overlay);
}

/* The figures of a run that is playing would be announced at every frame. */
static void
update_description (PlPlateView *self)
{
  PlScene scene;

  if (!get_scene (self, &scene))
    return;

  gboolean is_running = scene.kind == PL_SCENE_RUN && pl_playback_is_playing (self->playback);
  g_autofree char *text = (is_running ? pl_overlay_describe_plates : pl_overlay_describe) (&scene);

  pl_a11y_set_description (self, text);
}

static void
on_realize (PlPlateView *self)
{
  g_autoptr (GError) error = NULL;

  gtk_gl_area_make_current (self->area);
  if (gtk_gl_area_get_error (self->area) != NULL)
    error = g_error_copy (gtk_gl_area_get_error (self->area));
  else
    self->renderer = pl_gl_renderer_new (&error);
  if (error == NULL)
    return;

  g_autofree char *reason = pl_make_sentence (error->message);

  gtk_widget_set_tooltip_text (GTK_WIDGET (self->fallback), reason);
  gtk_widget_show (GTK_WIDGET (self->fallback));
}

static void
on_unrealize (PlPlateView *self)
{
  gtk_gl_area_make_current (self->area);
  g_clear_pointer (&self->renderer, pl_gl_renderer_free);
}

static gboolean
on_render (PlPlateView *self)
{
  GtkWidget *area = GTK_WIDGET (self->area);
  int scale = gtk_widget_get_scale_factor (area);
  PlScene scene;

  if (self->renderer == NULL)
    return TRUE;
  if (get_scene (self, &scene))
    pl_gl_renderer_paint (self->renderer, &scene, scale * gtk_widget_get_width (area),
                          scale * gtk_widget_get_height (area), scale * pl_get_zoom (area));
  else
    pl_gl_renderer_clear (pl_get_palette ());
  return TRUE;
}

/* The image covers the GL area, and with it GTK's own error message. */
static void
paint_without_opengl (GtkWidget *area, cairo_t *cr, const PlScene *scene)
{
  int scale = gtk_widget_get_scale_factor (area), height = scale * gtk_widget_get_height (area);

  pl_set_colour (cr, pl_get_palette ()->background, 1);
  cairo_paint (cr);
  if (scene == NULL)
    return;

  cairo_surface_t *image = pl_software_renderer_paint (
      &(PlBand){ scene, scale * gtk_widget_get_width (area), height, scale * pl_get_zoom (area), 0, height });

  cairo_surface_set_device_scale (image, scale, scale);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_paint (cr);
  cairo_surface_destroy (image);
}

static void
draw_overlay (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
              gpointer data)
{
  PlPlateView *self = data;
  PlScene scene;
  gboolean has_scene = get_scene (self, &scene);

  if (self->renderer == NULL)
    paint_without_opengl (GTK_WIDGET (area), cr, has_scene ? &scene : NULL);

  cairo_rectangle_t box = pl_begin_drawing (area, cr);

  if (has_scene)
    pl_overlay_draw (cr, &scene, box.width, box.height);
}

/* A drag leaves the processor to the solver, whose every result brings a frame. The overlay of a single mode
 * does not change with the phase. */
static void
on_phase_changed (PlPlateView *self)
{
  PlScene scene;

  if (!get_scene (self, &scene)
      || (pl_editor_is_dragging (pl_workspace_get_editor (self->workspace))
          && !pl_session_modes_are_current (pl_workspace_get_session (self->workspace))))
    return;
  if (self->renderer != NULL && scene.kind == PL_SCENE_MODE && !(scene.is_hovered && scene.weights != NULL))
    gtk_gl_area_queue_render (self->area);
  else
    redraw (self);
}

/* A plate at rest has no velocity, which is the last of the quantities. */
static void
list_quantities (PlPlateView *self, PlPage page)
{
  int count = PL_N_FIELDS - (page == PL_PAGE_STATICS);

  if (g_menu_model_get_n_items (G_MENU_MODEL (self->quantities)) > count)
    g_menu_remove (self->quantities, count);
  for (int k = g_menu_model_get_n_items (G_MENU_MODEL (self->quantities)); k < count; k++)
    {
      g_autofree char *label = pl_caption_field (k);
      g_autofree char *action = g_strdup_printf ("win.colour(%d)", k);

      g_menu_append (self->quantities, label, action);
    }
}

static gboolean
has_pinned (PlPlateView *self)
{
  return self->workspace != NULL && pl_editor_get_pinned (pl_workspace_get_editor (self->workspace)) != NULL;
}

/* The grain's handle stands above the axes, and grows with them in a presentation. A low view has no room
 * there below its captions, and has it beside them. Two plates fill the width, so it is then below the colour
 * bar, beside the plate that it turns. */
static gboolean
position_child (PlPlateView *self, GtkWidget *child, GdkRectangle *box)
{
  if (child != GTK_WIDGET (self->grain_handle))
    return FALSE;

  double zoom = pl_get_zoom (child), width = gtk_widget_get_width (GTK_WIDGET (self)) / zoom,
         height = gtk_widget_get_height (GTK_WIDGET (self)) / zoom;
  GtkRequisition size;

  gtk_widget_get_preferred_size (child, &size, NULL);

  PlVec2 lower_left = has_pinned (self) ? (PlVec2){ width - size.width - DIAL_GAP, height - DIAL_GAP }
                      : height >= CAPTIONS_HEIGHT + size.height + AXES_SIZE
                          ? (PlVec2){ DIAL_GAP, height - AXES_SIZE }
                          : (PlVec2){ AXES_SIZE, height - HINT_HEIGHT };

  *box = (GdkRectangle){ (int) (zoom * lower_left.x), (int) (zoom * (lower_left.y - size.height)),
                         (int) (zoom * size.width), (int) (zoom * size.height) };
  return TRUE;
}

/* Two plates over a panel leave it no room. */
static void
update_grain_handle (PlPlateView *self)
{
  PlViewSettings view = pl_view_state_get_view (self->view_state);
  PlCamera camera = pl_view_state_get_camera (self->view_state);

  pl_grain_handle_set_wanted (self->grain_handle, view.page == PL_PAGE_MODES
                                                      && (view.panel == PL_PANEL_NONE || !has_pinned (self)));
  pl_grain_handle_set_direction (self->grain_handle, camera.yaw, camera.pitch);
}

static void
on_workspace_changed (PlPlateView *self)
{
  PlViewSettings view = pl_view_state_get_view (self->view_state);
  const char *hint = view.panel == PL_PANEL_SECTION
                         ? _ ("Drag across the plate to cut it elsewhere, or drag the green line")
                         : _ ("Drag to turn · Shift+drag to pan · scroll to zoom · click an edge to support "
                              "it, or the face to strike it");

  list_quantities (self, view.page);
  update_grain_handle (self);
  if (gtk_widget_get_visible (GTK_WIDGET (self->grain_handle)))
    gtk_widget_queue_allocate (gtk_widget_get_parent (GTK_WIDGET (self->grain_handle)));
  pl_show_text (self->tool_hint, pl_toolbox_get_hint (self->toolbox));
  pl_show_text (self->hint,
                view.page == PL_PAGE_MODES && (view.panel == PL_PANEL_NONE || view.panel == PL_PANEL_SECTION)
                        && !view.top && view.quantity != PL_FIELD_CONTROLLABILITY && !view.energy_flow
                        && pl_editor_get_plate (pl_workspace_get_editor (self->workspace))->n_actuators == 0
                        && pl_editor_get_pinned (pl_workspace_get_editor (self->workspace)) == NULL
                    ? hint
                    : NULL);
  gtk_widget_set_visible (self->pause_button,
                          pl_playback_get_kind (self->playback) == PL_PLAYBACK_OSCILLATION);
  pl_show_playing (self->pause_button, pl_playback_is_playing (self->playback));
  redraw (self);
}

static void
on_pressed (PlPlateView *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

static gboolean
on_scroll (PlPlateView *self, G_GNUC_UNUSED double dx, double dy)
{
  PlCamera camera = pl_view_state_get_camera (self->view_state);

  pl_camera_zoom (&camera, pow (ZOOM_STEP, -dy));
  pl_view_state_set_camera (self->view_state, camera);
  return TRUE;
}

static void
reset_camera (PlPlateView *self)
{
  pl_view_state_set_camera (self->view_state, PL_CAMERA_HOME);
}

static gboolean
on_key_pressed (PlPlateView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state)
{
  PlVec2 arrow = { KEY_STEP * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left)),
                   KEY_STEP * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up)) };
  PlCamera camera = pl_view_state_get_camera (self->view_state);

  if (!gtk_widget_is_focus (GTK_WIDGET (self)))
    return FALSE;
  if (arrow.x != 0 || arrow.y != 0)
    {
      ((state & GDK_SHIFT_MASK) != 0 ? pl_camera_pan : pl_camera_orbit) (&camera, arrow);
      pl_view_state_set_camera (self->view_state, camera);
    }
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

  g_clear_object (&self->frame_clock);
  g_clear_object (&self->gestures);
  if (self->workspace != NULL)
    pl_toolbox_detach (self->toolbox);
  G_OBJECT_CLASS (pl_plate_view_parent_class)->dispose (object);
  g_clear_object (&self->workspace);
}

static void
pl_plate_view_class_init (PlPlateViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_plate_view_dispose;
  g_type_ensure (PL_TYPE_GRAIN_HANDLE);
  g_type_ensure (PL_TYPE_TOOLBOX);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/plate-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, area);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, overlay);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, pause_button);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, buttons);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, hint);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, tool_hint);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, show_button);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, quantities);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, toolbox);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, grain_handle);
  gtk_widget_class_bind_template_child (widget_class, PlPlateView, fallback);
  gtk_widget_class_bind_template_callback (widget_class, position_child);
  gtk_widget_class_bind_template_callback (widget_class, on_realize);
  gtk_widget_class_bind_template_callback (widget_class, on_unrealize);
  gtk_widget_class_bind_template_callback (widget_class, on_render);
  gtk_widget_class_bind_template_callback (widget_class, on_pressed);
  gtk_widget_class_bind_template_callback (widget_class, on_scroll);
  gtk_widget_class_bind_template_callback (widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback (widget_class, reset_camera);
}

static void
pl_plate_view_init (PlPlateView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->overlay), draw_overlay, self, NULL);
}

void
pl_plate_view_attach (PlPlateView *self, PlWorkspace *workspace)
{
  PlSession *session = pl_workspace_get_session (workspace);

  self->workspace = g_object_ref (workspace);
  self->playback = pl_workspace_get_playback (workspace);
  self->view_state = pl_workspace_get_view_state (workspace);
  pl_menu_button_set_up (self->show_button, GTK_WIDGET (self));
  self->gestures = pl_view_gestures_new (GTK_WIDGET (self->area), workspace, self->toolbox);
  self->frame_clock = pl_frame_clock_new (GTK_WIDGET (self), workspace);
  pl_a11y_set_name (self->grain_handle, _ ("Grain dial of the 3D view"));
  pl_grain_handle_attach (self->grain_handle, pl_session_get_editor (session), GTK_WIDGET (self), FALSE);
  pl_toolbox_attach (self->toolbox, workspace, GTK_WIDGET (self));
  pl_connect (self->playback, "phase-changed", on_phase_changed, self);
  pl_connect (self->toolbox, "changed", on_workspace_changed, self);
  pl_connect (self->toolbox, "closed", redraw, self);
  pl_connect (self->gestures, "moved", redraw, self);
  pl_connect (self->view_state, "moved", redraw, self);
  pl_connect (self->view_state, "moved", update_grain_handle, self);
  pl_connect (pl_workspace_get_superposition (workspace), "changed", redraw, self);
  pl_connect (pl_workspace_get_properties_loader (workspace), "changed", redraw, self);
  pl_connect (pl_workspace_get_comparison (workspace), "run-changed", redraw, self);
  pl_connect (pl_workspace_get_comparison (workspace), "run-changed", update_description, self);
  pl_connect (session, "run-changed", redraw, self);
  pl_connect (session, "run-changed", update_description, self);
  pl_connect (pl_workspace_get_superposition (workspace), "changed", update_description, self);
  pl_connect (pl_workspace_get_properties_loader (workspace), "changed", update_description, self);
  pl_connect (workspace, "changed", update_description, self);
  pl_connect (workspace, "changed", on_workspace_changed, self);
  pl_connect_palette_changed (G_CALLBACK (redraw), self);
  on_workspace_changed (self);
}
