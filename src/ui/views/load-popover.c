#include "views/load-popover.h"

#include "model/formula.h"
#include "model/waveform.h"
#include "state/signals.h"
#include "widgets/a11y.h"
#include "widgets/attachment-actions.h"
#include "widgets/canvas.h"
#include "widgets/common.h"
#include "widgets/popovers.h"

#include <glib/gi18n.h>

#define N_PREVIEW_POINTS 160

static const char *const descriptions[] = {
  [PL_LOAD_GRAVITY] = N_ ("The plate’s own weight"),
  [PL_LOAD_PRESSURE] = N_ ("Over the whole face"),
  [PL_LOAD_POINT] = N_ ("Here; drag it to move it"),
  [PL_LOAD_EDGE_SHEAR] = N_ ("Pushes the edge down"),
  [PL_LOAD_EDGE_MOMENT] = N_ ("Bends the plate about the edge"),
  [PL_LOAD_EDGE_TWIST] = N_ ("Turns the fibres along the edge"),
  [PL_LOAD_EDGE_VELOCITY] = N_ ("Moves the support down"),
  [PL_LOAD_EDGE_ROTATION] = N_ ("Turns the support"),
  [PL_LOAD_LINE] = N_ ("Along a line, as a wall does"),
};

/* How many periods the preview of each waveform shows. */
static const double preview_periods[PL_N_WAVEFORMS] = { 1, 0.4, 2, 3.2, 3 };

struct _PlLoadPopover
{
  GtkPopover parent;
  GtkLabel *heading, *note;
  GtkWidget *waveforms, *kinds;
  GtkToggleButton *toggles[PL_N_WAVEFORMS];

  PlEditor *editor;
  PlLocation location;
};

G_DEFINE_FINAL_TYPE (PlLoadPopover, pl_load_popover, GTK_TYPE_POPOVER)

static void
on_clicked (PlLoadPopover *self, GObject *button)
{
  const char *kind = g_object_get_data (button, "kind");
  g_autofree char *signal = NULL;

  for (int k = 0; k < PL_N_WAVEFORMS && signal == NULL; k++)
    if (gtk_toggle_button_get_active (self->toggles[k]) && gtk_widget_get_visible (self->waveforms))
      signal = pl_waveform_write (k, NULL, NULL);
  gtk_popover_popdown (GTK_POPOVER (self));
  if (g_strcmp0 (kind, "absorber") == 0 || g_strcmp0 (kind, "actuator") == 0)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.add-device", "(sdd)", kind, self->location.point.x,
                                self->location.point.y);
  else if (kind != NULL)
    pl_add_attachment (GTK_WIDGET (self), self->editor, kind, self->location, signal);
  else
    g_signal_emit_by_name (self, "support-requested");
}

static void
add_kind (PlLoadPopover *self, const char *kind, const char *name, const char *description)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL));
  gtk_box_append (GTK_BOX (box), pl_new_caption (description));
  pl_a11y_set_name (button, name);
  g_object_set_data (G_OBJECT (button), "kind", (gpointer) kind);
  pl_connect (button, "clicked", on_clicked, self);
  gtk_box_append (GTK_BOX (self->kinds), button);
}

/* They share a row, since the popover is as tall as a small screen allows. */
static void
add_device_buttons (PlLoadPopover *self)
{
  const char *const kinds[][2] = { { "absorber", _ ("Absorber") }, { "actuator", _ ("Actuator") } };
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 6, NULL);

  for (gsize k = 0; k < G_N_ELEMENTS (kinds); k++)
    {
      GtkWidget *button = gtk_button_new_with_label (kinds[k][1]);

      g_object_set_data (G_OBJECT (button), "kind", (gpointer) kinds[k][0]);
      pl_connect (button, "clicked", on_clicked, self);
      gtk_box_append (row, button);
    }
  gtk_box_append (GTK_BOX (self->kinds), GTK_WIDGET (row));
}

static void
draw_preview (G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer kind)
{
  g_autofree char *signal = pl_waveform_write (GPOINTER_TO_INT (kind), NULL, NULL);
  g_autoptr (PlFormula) formula = pl_formula_new (signal, PL_FORMULA_TIME, NULL);

  for (int i = 0; i <= N_PREVIEW_POINTS; i++)
    {
      double fraction = (double) i / N_PREVIEW_POINTS,
             time = (fraction - 0.15) * preview_periods[GPOINTER_TO_INT (kind)];

      cairo_line_to (cr, 3 + fraction * (width - 6),
                     height * (0.5 - 0.42 * (time >= 0 ? pl_formula_at_time (formula, time, 1) : 0)));
    }
  pl_set_colour (cr, pl_get_palette ()->foreground, 1);
  cairo_set_line_width (cr, 1.3);
  cairo_stroke (cr);
}

static void
add_waveform (PlLoadPopover *self, int kind)
{
  const char *name = _ (pl_waveform_get (kind)->label);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *preview = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 52, "content-height", 22, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (preview), draw_preview, GINT_TO_POINTER (kind), NULL);
  gtk_box_append (GTK_BOX (box), preview);
  gtk_box_append (GTK_BOX (box), gtk_label_new (name));
  self->toggles[kind] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", box, "group", self->toggles[0], NULL);
  pl_a11y_set_name (self->toggles[kind], name);
  gtk_box_append (GTK_BOX (self->waveforms), GTK_WIDGET (self->toggles[kind]));
}

static void
pl_load_popover_finalize (GObject *object)
{
  PlLoadPopover *self = PL_LOAD_POPOVER (object);

  g_object_unref (self->editor);
  G_OBJECT_CLASS (pl_load_popover_parent_class)->finalize (object);
}

static void
pl_load_popover_class_init (PlLoadPopoverClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_load_popover_finalize;
  pl_signals_add (PL_TYPE_LOAD_POPOVER, "support-requested", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/load-popover.ui");
  gtk_widget_class_bind_template_child (widget_class, PlLoadPopover, heading);
  gtk_widget_class_bind_template_child (widget_class, PlLoadPopover, waveforms);
  gtk_widget_class_bind_template_child (widget_class, PlLoadPopover, kinds);
  gtk_widget_class_bind_template_child (widget_class, PlLoadPopover, note);
}

static void
pl_load_popover_init (PlLoadPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (int kind = 0; kind < PL_N_WAVEFORMS; kind++)
    add_waveform (self, kind);
  gtk_toggle_button_set_active (self->toggles[0], TRUE);
}

PlLoadPopover *
pl_load_popover_new (GtkWidget *parent, PlEditor *editor)
{
  PlLoadPopover *self = g_object_new (PL_TYPE_LOAD_POPOVER, NULL);

  self->editor = g_object_ref (editor);
  pl_popover_attach (parent, GTK_POPOVER (self), editor);
  return self;
}

/* Only the loads that would move the plate from there are offered. */
void
pl_load_popover_open (PlLoadPopover *self, PlLocation location, PlVec2 pixel, gboolean with_signal)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  gboolean on_edge = location.edge != PL_NO_TAG;
  g_autofree char *edge = on_edge ? pl_plate_describe_tag (plate, location.edge) : NULL;
  g_autofree char *heading =
      on_edge ? g_strdup_printf (_ ("Load the Edge: %s"), edge) : g_strdup (_ ("Load the Face"));
  GtkWidget *child;

  self->location = location;
  gtk_label_set_label (self->heading, heading);
  gtk_widget_set_visible (self->waveforms, with_signal);
  pl_show_text (self->note,
                on_edge ? NULL
                : with_signal
                    ? _ ("To make a load travel, give it a profile in x and t, such as sin(900*t - 5*x).")
                    : _ ("Draw lines and patches of any shape on the Draw page."));
  while ((child = gtk_widget_get_first_child (self->kinds)) != NULL)
    gtk_box_remove (GTK_BOX (self->kinds), child);

  for (int type = 0; pl_load_kind_keyword (type) != NULL; type++)
    if (pl_load_kind_get (type)->place == PL_ON_EDGE
            ? on_edge && pl_plate_edge_accepts_load (plate, location.edge, type)
            : !on_edge)
      add_kind (self, pl_load_kind_keyword (type)->name, _ (pl_load_kind_keyword (type)->label),
                _ (descriptions[type]));
  if (!on_edge)
    {
      add_kind (self, "patch", _ ("Patch"), _ ("A pressure on a rectangle, as under a wheel"));
      add_kind (self, "disc", _ ("Round patch"), _ ("A pressure on a disc"));
      add_device_buttons (self);
    }
  if (on_edge && pl_plate_edge_accepts_load (plate, location.edge, PL_LOAD_EDGE_SHEAR))
    add_kind (self, "damper", _ ("Edge damper"), _ ("Resists the edge’s velocity"));
  if (on_edge)
    add_kind (self, NULL, _ ("Change the Support…"),
              _ (pl_support_keyword (pl_plate_get_support (plate, pl_plate_get_support_at (plate, location)))
                     ->label));
  pl_popover_open (GTK_POPOVER (self), pixel);
}
