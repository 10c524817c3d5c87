#include "panels/mode-strip.h"

#include "panels/mode-tile.h"
#include "state/signals.h"
#include "study/modal-study.h"
#include "widgets/common.h"

struct _PlModeStrip
{
  AdwBin parent;
  GtkScrolledWindow *scroller;
  GtkWidget *tiles, *more, *fewer;

  PlWorkspace *workspace;
  PlSession *session;
  int selected_mode;
  int revealed; /* the mode that was last scrolled into view */
};

G_DEFINE_FINAL_TYPE (PlModeStrip, pl_mode_strip, ADW_TYPE_BIN)

static void
reveal (PlModeStrip *self, int index)
{
  GtkAdjustment *adjustment = gtk_scrolled_window_get_hadjustment (self->scroller);
  double tile_width = gtk_adjustment_get_upper (adjustment) / MAX (pl_session_get_n_modes (self->session), 1);

  self->revealed = index;
  gtk_adjustment_clamp_page (adjustment, index * tile_width, (index + 1) * tile_width);
}

/* The row has grown or shrunk. */
static void
on_range_changed (PlModeStrip *self)
{
  reveal (self, MIN (self->revealed, pl_session_get_n_modes (self->session) - 1));
}

static void
refresh (PlModeStrip *self)
{
  int count = pl_session_get_n_modes (self->session), n_tiles = 0;
  const PlModePairing *pairing = pl_comparison_get_pairing (pl_workspace_get_comparison (self->workspace));

  for (GtkWidget *tile = gtk_widget_get_first_child (self->tiles); tile != NULL;
       tile = gtk_widget_get_next_sibling (tile))
    n_tiles++;
  for (; n_tiles > count; n_tiles--)
    gtk_box_remove (GTK_BOX (self->tiles), gtk_widget_get_last_child (self->tiles));
  for (; n_tiles < count; n_tiles++)
    gtk_box_append (GTK_BOX (self->tiles), pl_mode_tile_new (self->session, n_tiles));
  for (GtkWidget *tile = gtk_widget_get_first_child (self->tiles); tile != NULL;
       tile = gtk_widget_get_next_sibling (tile))
    pl_mode_tile_refresh (PL_MODE_TILE (tile), pairing);

  /* Not during a drag, where the tiles would flicker. */
  pl_show_stale (self->tiles, !pl_session_modes_are_current (self->session)
                                  && !pl_editor_is_dragging (pl_session_get_editor (self->session)));
  gtk_widget_set_sensitive (self->more, count > 0 && count < PL_MAX_MODES);
  gtk_widget_set_sensitive (self->fewer, count > PL_DEFAULT_MODES);
  if (self->selected_mode != pl_session_get_selected_mode (self->session))
    reveal (self, pl_session_get_selected_mode (self->session));
  self->selected_mode = pl_session_get_selected_mode (self->session);
}

/* The first of the new modes come into view with them. */
static void
on_more (PlModeStrip *self)
{
  int count = pl_session_get_n_modes (self->session);

  self->revealed = count + PL_DEFAULT_MODES / 2;
  pl_session_set_n_modes (self->session, count + PL_DEFAULT_MODES);
}

static void
on_fewer (PlModeStrip *self)
{
  pl_session_set_n_modes (self->session, pl_session_get_n_modes (self->session) - PL_DEFAULT_MODES);
}

static void
pl_mode_strip_finalize (GObject *object)
{
  g_clear_object (&PL_MODE_STRIP (object)->workspace);
  G_OBJECT_CLASS (pl_mode_strip_parent_class)->finalize (object);
}

static void
pl_mode_strip_class_init (PlModeStripClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_mode_strip_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/mode-strip.ui");
  gtk_widget_class_bind_template_child (widget_class, PlModeStrip, scroller);
  gtk_widget_class_bind_template_child (widget_class, PlModeStrip, tiles);
  gtk_widget_class_bind_template_child (widget_class, PlModeStrip, more);
  gtk_widget_class_bind_template_child (widget_class, PlModeStrip, fewer);
  gtk_widget_class_bind_template_callback (widget_class, on_more);
  gtk_widget_class_bind_template_callback (widget_class, on_fewer);
}

static void
pl_mode_strip_init (PlModeStrip *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_mode_strip_attach (PlModeStrip *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  self->session = pl_workspace_get_session (workspace);
  pl_connect (self->session, "modes-changed", refresh, self);
  pl_connect (pl_workspace_get_comparison (workspace), "changed", refresh, self);
  pl_connect (gtk_scrolled_window_get_hadjustment (self->scroller), "changed", on_range_changed, self);
  refresh (self);
}
