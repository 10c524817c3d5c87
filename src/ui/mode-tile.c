#include "mode-tile.h"

#include "common.h"
#include "mode-captions.h"
#include "nodal.h"
#include "signals.h"

struct _PlModeTile
{
  GtkToggleButton parent;
  GtkWidget *picture;
  GtkLabel *name, *frequency;

  PlSession *session;
  int index;
  PlModes *modes;
};

G_DEFINE_FINAL_TYPE (PlModeTile, pl_mode_tile, GTK_TYPE_TOGGLE_BUTTON)

static void
draw (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height, gpointer data)
{
  PlModeTile *self = data;

  pl_nodal_draw_thumbnail (cr, pl_begin_drawing (area, cr), self->modes, self->index, pl_get_palette ());
}

static void
pl_mode_tile_clicked (GtkButton *button)
{
  PlModeTile *self = PL_MODE_TILE (button);

  pl_session_choose (self->session, self->index);
}

static void
pl_mode_tile_finalize (GObject *object)
{
  PlModeTile *self = PL_MODE_TILE (object);

  g_clear_pointer (&self->modes, pl_modes_unref);
  g_object_unref (self->session);
  G_OBJECT_CLASS (pl_mode_tile_parent_class)->finalize (object);
}

static void
pl_mode_tile_class_init (PlModeTileClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_mode_tile_finalize;
  GTK_BUTTON_CLASS (class)->clicked = pl_mode_tile_clicked;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/mode-tile.ui");
  gtk_widget_class_bind_template_child (widget_class, PlModeTile, picture);
  gtk_widget_class_bind_template_child (widget_class, PlModeTile, name);
  gtk_widget_class_bind_template_child (widget_class, PlModeTile, frequency);
}

static void
pl_mode_tile_init (PlModeTile *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->picture), draw, self, NULL);
  pl_listen (adw_style_manager_get_default (), "notify::dark", gtk_widget_queue_draw, self->picture);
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
pl_mode_tile_refresh (PlModeTile *self)
{
  const PlModes *modes = pl_session_get_modes (self->session);

  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self),
                                self->index == pl_session_get_choice (self->session));
  if (modes == self->modes)
    return;

  g_autofree char *name = pl_caption_mode (modes, self->index);
  g_autofree char *frequency =
      pl_caption_frequency (modes, self->index, pl_session_modes_are_rough (self->session));

  g_clear_pointer (&self->modes, pl_modes_unref);
  self->modes = pl_modes_ref (modes);
  gtk_label_set_label (self->name, name);
  gtk_label_set_label (self->frequency, frequency);
  pl_set_accessible_name (self, name);
  gtk_widget_queue_draw (self->picture);
}
