#include "panels/mode-tile.h"

#include "draw/nodal.h"
#include "state/background-task.h"
#include "state/signals.h"
#include "text/mode-captions.h"
#include "text/pair-captions.h"
#include "widgets/a11y.h"
#include "widgets/canvas.h"
#include "widgets/common.h"

#include <glib/gi18n.h>

/* A dozen thumbnails cost as much as a preview solve, so a drag repaints them only this often. */
#define DRAG_MICROSECONDS 200000

/* A dozen of these would block the main loop, so each is painted in a background task. */
typedef struct
{
  PlPlateModes *modes;
  int index;
  const PlPalette *palette;
  cairo_rectangle_t box;
  double scale; /* pixels for each unit of the box */
  cairo_surface_t *image;
} Thumbnail;

struct _PlModeTile
{
  GtkToggleButton parent;
  GtkWidget *picture;
  GtkLabel *name, *frequency, *change;

  PlSession *session;
  int index;
  PlPlateModes *modes;
  Thumbnail shown;
  GCancellable *painting;
  gint64 paint_time; /* on the monotonic clock */
};

G_DEFINE_FINAL_TYPE (PlModeTile, pl_mode_tile, GTK_TYPE_TOGGLE_BUTTON)

static gboolean
paint (gpointer job, G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  Thumbnail *thumbnail = job;
  cairo_t *cr = cairo_create (thumbnail->image);

  pl_nodal_draw_thumbnail (cr, thumbnail->box, thumbnail->modes, thumbnail->index, thumbnail->palette);
  cairo_destroy (cr);
  return TRUE;
}

static void
clear_thumbnail (Thumbnail *thumbnail)
{
  g_clear_pointer (&thumbnail->modes, pl_plate_modes_unref);
  g_clear_pointer (&thumbnail->image, cairo_surface_destroy);
}

static void
free_thumbnail (gpointer job)
{
  clear_thumbnail (job);
  g_free (job);
}

static void
on_painted (gpointer owner, gpointer job, G_GNUC_UNUSED const GError *error)
{
  PlModeTile *self = owner;
  Thumbnail *painted = job, before = self->shown;

  self->shown = *painted;
  *painted = before;
  self->paint_time = g_get_monotonic_time ();
  gtk_widget_queue_draw (self->picture);
}

/* Accurate modes follow the preview, and are always painted. */
static gboolean
can_wait (PlModeTile *self)
{
  return pl_session_modes_are_preview (self->session)
         && pl_editor_is_dragging (pl_session_get_editor (self->session))
         && g_get_monotonic_time () < self->paint_time + DRAG_MICROSECONDS;
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height, gpointer data)
{
  static const PlBackgroundTask task_type = { paint, on_painted, free_thumbnail };
  PlModeTile *self = data;
  const Thumbnail *shown = &self->shown;
  double scale = pl_get_zoom (GTK_WIDGET (area)) * gtk_widget_get_scale_factor (GTK_WIDGET (area));
  Thumbnail wanted = {
    self->modes, self->index, pl_get_palette (), pl_begin_drawing (area, cr), scale, NULL
  };

  if (shown->image != NULL)
    {
      cairo_set_source_surface (cr, shown->image, 0, 0);
      cairo_paint (cr);
    }
  if (self->painting != NULL || can_wait (self)
      || (wanted.modes == shown->modes && wanted.palette == shown->palette && scale == shown->scale
          && wanted.box.width == shown->box.width && wanted.box.height == shown->box.height))
    return;

  wanted.modes = pl_plate_modes_ref (self->modes);
  wanted.image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) ceil (wanted.box.width * scale),
                                             (int) ceil (wanted.box.height * scale));
  cairo_surface_set_device_scale (wanted.image, scale, scale);
  pl_background_task_start (&task_type, &self->painting, self, g_memdup2 (&wanted, sizeof wanted));
}

static void
pl_mode_tile_clicked (GtkButton *button)
{
  PlModeTile *self = PL_MODE_TILE (button);

  pl_session_select_mode (self->session, self->index);
}

static void
pl_mode_tile_dispose (GObject *object)
{
  pl_background_task_cancel (&PL_MODE_TILE (object)->painting);
  G_OBJECT_CLASS (pl_mode_tile_parent_class)->dispose (object);
}

static void
pl_mode_tile_finalize (GObject *object)
{
  PlModeTile *self = PL_MODE_TILE (object);

  clear_thumbnail (&self->shown);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_object_unref (self->session);
  G_OBJECT_CLASS (pl_mode_tile_parent_class)->finalize (object);
}

static void
pl_mode_tile_class_init (PlModeTileClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_mode_tile_dispose;
  G_OBJECT_CLASS (class)->finalize = pl_mode_tile_finalize;
  GTK_BUTTON_CLASS (class)->clicked = pl_mode_tile_clicked;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/mode-tile.ui");
  gtk_widget_class_bind_template_child (widget_class, PlModeTile, picture);
  gtk_widget_class_bind_template_child (widget_class, PlModeTile, name);
  gtk_widget_class_bind_template_child (widget_class, PlModeTile, frequency);
  gtk_widget_class_bind_template_child (widget_class, PlModeTile, change);
}

static void
pl_mode_tile_init (PlModeTile *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->picture), draw, self, NULL);
  pl_connect_palette_changed (G_CALLBACK (gtk_widget_queue_draw), self->picture);
}

GtkWidget *
pl_mode_tile_new (PlSession *session, int index)
{
  PlModeTile *self = g_object_new (PL_TYPE_MODE_TILE, NULL);

  self->session = g_object_ref (session);
  self->index = index;
  return GTK_WIDGET (self);
}

void
pl_mode_tile_refresh (PlModeTile *self, const PlModePairing *pairing)
{
  const PlPlateModes *modes = pl_session_get_modes (self->session);
  g_autofree char *name = pl_caption_mode (modes, self->index);
  g_autofree char *frequency =
      pl_caption_frequency (modes, self->index, pl_session_modes_are_preview (self->session));
  g_autofree char *change = pairing != NULL ? pl_caption_pairing (pairing, self->index) : NULL;
  g_autofree char *description = g_strjoin (", ", frequency, change, NULL);
  gboolean is_weak = pairing != NULL && pl_mode_pairing_is_weak (pairing, self->index);

  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self),
                                self->index == pl_session_get_selected_mode (self->session));
  pl_show_text (self->change, change);
  gtk_widget_set_css_classes (GTK_WIDGET (self->change),
                              is_weak ? (const char *[]){ "caption", "dim-label", NULL }
                                      : (const char *[]){ "frequency", "accent", NULL });

  /* GTK 4.8 replaces the description with any tooltip that is set, even with none. */
  if (is_weak != gtk_widget_get_has_tooltip (GTK_WIDGET (self)))
    {
      gtk_widget_set_tooltip_text (
          GTK_WIDGET (self),
          is_weak ? _ ("A weak pair: the pinned plate has no mode of quite this shape") : NULL);
      pl_a11y_set_description (self, "");
    }
  pl_a11y_set_description (self, description);
  if (modes == self->modes)
    return;
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  self->modes = pl_plate_modes_ref (modes);
  gtk_label_set_label (self->name, name);
  gtk_label_set_label (self->frequency, frequency);
  pl_a11y_set_name (self, name);
  gtk_widget_queue_draw (self->picture);
}
