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
  PlEdgePopover *edge_popover;
  PlLoadPopover *load_popover;

  PlWorkspace *workspace;
  PlPage page;
  PlLocation location; /* of the last click */
  PlVec2 pixel;        /* the same, in the view */
};

G_DEFINE_FINAL_TYPE (PlToolbox, pl_toolbox, ADW_TYPE_BIN)

const char *
pl_toolbox_get_hint (PlToolbox *self)
{
  if (self->page < PL_PAGE_MOTION)
    return NULL;
  if (pl_view_state_get_view (pl_workspace_get_view_state (self->workspace)).panel == PL_PANEL_SECTION)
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
on_workspace_changed (PlToolbox *self)
{
  PlPage page = pl_workspace_get_page (self->workspace);

  if (page == self->page)
    return;
  self->page = page;
  gtk_widget_set_visible (GTK_WIDGET (self), page >= PL_PAGE_MOTION);
  gtk_widget_set_visible (GTK_WIDGET (self->strike), page <= PL_PAGE_MOTION);
  gtk_toggle_button_set_active (page <= PL_PAGE_MOTION ? self->strike : self->load, TRUE);
}

static void
open_edge_popover (PlToolbox *self)
{
  const PlPlate *plate = pl_editor_get_plate (pl_workspace_get_editor (self->workspace));

  pl_edge_popover_open (self->edge_popover, pl_plate_get_support_at (plate, self->location), self->pixel);
}

static void
on_closed (PlToolbox *self)
{
  g_signal_emit_by_name (self, "closed");
}

void
pl_toolbox_use (PlToolbox *self, PlLocation location, PlVec2 pixel)
{
  self->location = location;
  self->pixel = pixel;
  if (gtk_toggle_button_get_active (self->probe))
    pl_add_attachment (GTK_WIDGET (self), pl_session_get_editor (pl_workspace_get_session (self->workspace)),
                       "probe", location, NULL);
  else if (gtk_toggle_button_get_active (self->load))
    pl_load_popover_open (self->load_popover, location, pixel, self->page == PL_PAGE_MOTION);
  else if (location.edge != PL_NO_TAG)
    open_edge_popover (self);
  else
    gtk_widget_activate_action (GTK_WIDGET (self), "win.strike", "(dd)", location.point.x, location.point.y);
}

gboolean
pl_toolbox_is_strike_active (PlToolbox *self)
{
  return gtk_toggle_button_get_active (self->strike);
}

int
pl_toolbox_get_edge (PlToolbox *self, int fallback)
{
  return gtk_widget_get_visible (GTK_WIDGET (self->load_popover))
             ? self->location.edge
             : pl_edge_popover_get_edge (self->edge_popover, fallback);
}

static void
pl_toolbox_finalize (GObject *object)
{
  PlToolbox *self = PL_TOOLBOX (object);

  g_clear_object (&self->workspace);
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
pl_toolbox_attach (PlToolbox *self, PlWorkspace *workspace, GtkWidget *view)
{
  PlEditor *editor = pl_session_get_editor (pl_workspace_get_session (workspace));

  self->workspace = g_object_ref (workspace);
  self->edge_popover = pl_edge_popover_new (view, editor);
  self->load_popover = pl_load_popover_new (view, editor);
  pl_connect (self->edge_popover, "closed", on_closed, self);
  pl_connect (self->load_popover, "closed", on_closed, self);
  pl_connect (self->load_popover, "support-requested", open_edge_popover, self);
  pl_connect (workspace, "changed", on_workspace_changed, self);
  on_workspace_changed (self);
}

void
pl_toolbox_detach (PlToolbox *self)
{
  pl_edge_popover_remove (self->edge_popover);
  gtk_widget_unparent (GTK_WIDGET (self->load_popover));
}
