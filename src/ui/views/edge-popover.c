#include "views/edge-popover.h"

#include "draw/symbols.h"
#include "model/edit/edit.h"
#include "model/edit/parts.h"
#include "model/edit/places.h"
#include "state/body-commands.h"
#include "state/signals.h"
#include "widgets/a11y.h"
#include "widgets/attachment-actions.h"
#include "widgets/canvas.h"
#include "widgets/common.h"
#include "widgets/messages.h"
#include "widgets/popovers.h"

#include <glib/gi18n.h>

/* Of an edge that a new vertex divides. */
#define MIN_PART 0.01

static const char *const descriptions[] = {
  [PL_FREE] = N_ ("Moves and turns"),
  [PL_CLAMPED] = N_ ("Neither moves nor turns"),
  [PL_SUPPORTED_HARD] = N_ ("Hard: turns about the edge only"),
  [PL_SUPPORTED_SOFT] = N_ ("Turns about the edge, and twists"),
  [PL_GUIDED] = N_ ("Slides up and down, with no slope"),
};

struct _PlEdgePopover
{
  GtkPopover parent;
  GtkLabel *heading;
  GtkBox *supports;
  GtkWidget *vertex_button;

  PlEditor *editor;
  int edge;
  double vertex; /* the parameter on the edge of the one on offer */
};

G_DEFINE_FINAL_TYPE (PlEdgePopover, pl_edge_popover, GTK_TYPE_POPOVER)

static void
on_clicked (PlEdgePopover *self, GObject *button)
{
  const PlPlate *previous = pl_editor_get_plate (self->editor);
  int support = GPOINTER_TO_INT (g_object_get_data (button, "support"));
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = pl_plate_with_support (previous, self->edge, support, &error);

  gtk_popover_popdown (GTK_POPOVER (self));
  if (support != pl_plate_get_support (previous, self->edge))
    pl_commit_or_show_error (GTK_WIDGET (self), self->editor, plate, error);
}

static void
on_add_vertex (PlEdgePopover *self)
{
  g_autoptr (GError) error = NULL;

  gtk_popover_popdown (GTK_POPOVER (self));
  if (!pl_editor_add_vertex (self->editor, self->edge, self->vertex, &error))
    pl_show_error_toast (GTK_WIDGET (self), error->message);
}

static void
draw_sample (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer support)
{
  pl_set_colour (cr, pl_get_palette ()->foreground, 1);
  pl_symbol_draw_sample (cr, width, height, GPOINTER_TO_INT (support));
}

static void
add_support (PlEdgePopover *self, int support)
{
  const char *name = _ (pl_support_keyword (support)->label);
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 12, NULL);
  GtkWidget *sample = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 56, "content-height", 32, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", grid, "has-frame", FALSE, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (sample), draw_sample, GINT_TO_POINTER (support), NULL);
  gtk_grid_attach (GTK_GRID (grid), sample, 0, 0, 1, 2);
  gtk_grid_attach (GTK_GRID (grid), g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL), 1, 0,
                   1, 1);
  gtk_grid_attach (GTK_GRID (grid), pl_new_caption (_ (descriptions[support])), 1, 1, 1, 1);
  pl_a11y_set_name (button, name);
  g_object_set_data (G_OBJECT (button), "support", GINT_TO_POINTER (support));
  pl_connect (button, "clicked", on_clicked, self);
  gtk_box_append (self->supports, button);
}

static void
pl_edge_popover_finalize (GObject *object)
{
  g_object_unref (PL_EDGE_POPOVER (object)->editor);
  G_OBJECT_CLASS (pl_edge_popover_parent_class)->finalize (object);
}

static void
pl_edge_popover_class_init (PlEdgePopoverClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_edge_popover_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/edge-popover.ui");
  gtk_widget_class_bind_template_child (widget_class, PlEdgePopover, heading);
  gtk_widget_class_bind_template_child (widget_class, PlEdgePopover, supports);
  gtk_widget_class_bind_template_child (widget_class, PlEdgePopover, vertex_button);
  gtk_widget_class_bind_template_callback (widget_class, on_add_vertex);
}

static void
pl_edge_popover_init (PlEdgePopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (int support = 0; pl_support_keyword (support) != NULL; support++)
    add_support (self, support);
}

PlEdgePopover *
pl_edge_popover_new (GtkWidget *parent, PlEditor *editor)
{
  PlEdgePopover *self = g_object_new (PL_TYPE_EDGE_POPOVER, NULL);

  self->editor = g_object_ref (editor);
  pl_popover_attach (parent, GTK_POPOVER (self), editor);
  return self;
}

void
pl_edge_popover_remove (PlEdgePopover *self)
{
  gtk_widget_unparent (GTK_WIDGET (self));
}

static char *
make_heading (const PlPlate *plate, int tag)
{
  if (tag >= plate->n_shape_edges)
    return pl_plate_describe_part (plate, tag < plate->n_edges ? plate->holes[tag - plate->n_shape_edges].id
                                                               : pl_plate_get_local_support (plate, tag)->id);
  return pl_plate_is_outline (plate)
             ? pl_plate_describe_tag (plate, tag)
             : g_strdup_printf (_ ("Edge: %s"), _ (pl_plate_get_edge (plate, tag)->label));
}

void
pl_edge_popover_open (PlEdgePopover *self, int edge, PlVec2 pixel)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (self->supports));
  g_autofree char *heading = make_heading (plate, edge);

  self->edge = edge;
  gtk_widget_set_visible (self->vertex_button, FALSE);
  gtk_label_set_label (self->heading, heading);
  pl_popover_open (GTK_POPOVER (self), pixel);
  for (int support = 0; button != NULL; support++, button = gtk_widget_get_next_sibling (button))
    {
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button),
                                    support == pl_plate_get_support (plate, edge));
      if (support == pl_plate_get_support (plate, edge))
        gtk_widget_grab_focus (button);
    }
}

void
pl_edge_popover_offer_vertex (PlEdgePopover *self, PlVec2 snapped, PlVec2 point)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  g_autoptr (PlPath) loop = self->edge < plate->n_shape_edges ? pl_plate_get_path (plate, "plate") : NULL;

  if (loop == NULL)
    return;
  self->vertex = pl_curve_locate (&loop->curves[self->edge], snapped);
  if (fabs (self->vertex - 0.5) > 0.5 - MIN_PART)
    self->vertex = CLAMP (pl_curve_locate (&loop->curves[self->edge], point), MIN_PART, 1 - MIN_PART);
  gtk_widget_set_visible (self->vertex_button, TRUE);
}

int
pl_edge_popover_get_edge (PlEdgePopover *self, int fallback)
{
  return gtk_widget_get_visible (GTK_WIDGET (self)) ? self->edge : fallback;
}
