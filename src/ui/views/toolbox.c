#include "views/toolbox.h"

#include "state/signals.h"
#include "views/edge-popover.h"
#include "views/load-popover.h"
#include "widgets/attachment-actions.h"
#include "widgets/common.h"

#include <glib/gi18n.h>

struct _PlToolbox
{
  AdwBin parent;
  GtkToggleButton *strike, *load, *probe;
  PlEdgePopover *supports;
  PlLoadPopover *loads;

  PlPlayback *player;
  PlPage page;
  PlLocation site; /* of the last click, */
  PlVec2 pixel;    /* and its place in the view */
};

G_DEFINE_FINAL_TYPE (PlToolbox, pl_toolbox, ADW_TYPE_BIN)

const char *
pl_toolbox_get_hint (PlToolbox *self)
{
  if (self->page < PL_PAGE_MOTION)
    return NULL;
  if (pl_view_state_get_view (pl_playback_get_view_state (self->player)).panel == PL_PANEL_SECTION)
    return _ ("Drag across the plate to cut it elsewhere");
  if (gtk_toggle_button_get_active (self->strike))
    return _ ("Click to strike, or drag to pull");
  return gtk_toggle_button_get_active (self->load) ? _ ("Click the face or an edge to load it")
                                                   : _ ("Click to place a probe, or drag one");
}

static void
on_toggled (PlToolbox *self)
{
  g_signal_emit_by_name (self, "changed");
}

/* Each page begins with its first tool. */
static void
on_player_changed (PlToolbox *self)
{
  PlPage page = pl_playback_get_page (self->player);

  if (page == self->page)
    return;
  self->page = page;
  gtk_widget_set_visible (GTK_WIDGET (self), page >= PL_PAGE_MOTION);
  gtk_widget_set_visible (GTK_WIDGET (self->strike), page <= PL_PAGE_MOTION);
  gtk_toggle_button_set_active (page <= PL_PAGE_MOTION ? self->strike : self->load, TRUE);
}

static void
offer_supports (PlToolbox *self)
{
  pl_edge_popover_open (self->supports, self->site.edge, self->pixel);
}

static void
on_closed (PlToolbox *self)
{
  g_signal_emit_by_name (self, "closed");
}

void
pl_toolbox_use (PlToolbox *self, PlLocation site, PlVec2 pixel)
{
  self->site = site;
  self->pixel = pixel;
  if (gtk_toggle_button_get_active (self->probe))
    pl_add_attachment (GTK_WIDGET (self), pl_session_get_editor (pl_playback_get_session (self->player)),
                       "probe", site, NULL);
  else if (gtk_toggle_button_get_active (self->load))
    pl_load_popover_open (self->loads, site, pixel, self->page == PL_PAGE_MOTION);
  else if (site.edge != PL_NO_EDGE)
    offer_supports (self);
  else
    gtk_widget_activate_action (GTK_WIDGET (self), "win.strike", "(dd)", site.point.x, site.point.y);
}

gboolean
pl_toolbox_touches (PlToolbox *self)
{
  return gtk_toggle_button_get_active (self->strike);
}

int
pl_toolbox_get_edge (PlToolbox *self, int otherwise)
{
  return gtk_widget_get_visible (GTK_WIDGET (self->loads))
             ? self->site.edge
             : pl_edge_popover_get_edge (self->supports, otherwise);
}

static void
pl_toolbox_finalize (GObject *object)
{
  PlToolbox *self = PL_TOOLBOX (object);

  g_clear_object (&self->player);
  G_OBJECT_CLASS (pl_toolbox_parent_class)->finalize (object);
}

static void
pl_toolbox_class_init (PlToolboxClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_toolbox_finalize;
  pl_signals_add (PL_TYPE_TOOLBOX, "changed", "closed", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/toolbox.ui");
  gtk_widget_class_bind_template_child (widget_class, PlToolbox, strike);
  gtk_widget_class_bind_template_child (widget_class, PlToolbox, load);
  gtk_widget_class_bind_template_child (widget_class, PlToolbox, probe);
  gtk_widget_class_bind_template_callback (widget_class, on_toggled);
}

static void
pl_toolbox_init (PlToolbox *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_toolbox_attach (PlToolbox *self, PlPlayback *player, GtkWidget *view)
{
  PlEditor *editor = pl_session_get_editor (pl_playback_get_session (player));

  self->player = g_object_ref (player);
  self->supports = pl_edge_popover_new (view, editor);
  self->loads = pl_load_popover_new (view, editor);
  pl_listen (self->supports, "closed", on_closed, self);
  pl_listen (self->loads, "closed", on_closed, self);
  pl_listen (self->loads, "support-wanted", offer_supports, self);
  pl_listen (player, "changed", on_player_changed, self);
  on_player_changed (self);
}

void
pl_toolbox_detach (PlToolbox *self)
{
  pl_edge_popover_remove (self->supports);
  gtk_widget_unparent (GTK_WIDGET (self->loads));
}
