#include "sidebar/edge-panel.h"

#include "model/edit/edit.h"
#include "model/edit/places.h"
#include "state/outline-selection.h"
#include "state/signals.h"
#include "widgets/common.h"
#include "widgets/form.h"

#include <glib/gi18n.h>

#define DIGITS 6

static const struct
{
  const char *label, *tooltip;
} measures[] = {
  [PL_MEASURE_X] = { N_ ("Vertex x"), NULL },
  [PL_MEASURE_Y] = { N_ ("Vertex y"), NULL },
  [PL_MEASURE_ANGLE] = { N_ ("Angle"), N_ ("The angle within the plate. A new one turns the next edge") },
  [PL_MEASURE_LENGTH] = { N_ ("Length"), N_ ("From end to end. A new one moves the second end") },
  [PL_MEASURE_DIRECTION] = { N_ ("Direction"),
                             N_ ("From its first end to its second, anticlockwise from x") },
  [PL_MEASURE_SWEEP] = { N_ ("Arc angle"), N_ ("0 is straight, and 180 a half circle that bulges out") },
  [PL_MEASURE_RADIUS] = { N_ ("Arc radius"), NULL },
};

struct _PlEdgePanel
{
  AdwBin parent;
  GtkToggleButton *edge_button, *vertex_button;
  GtkSpinButton *number;
  PlForm *form, *path_form;
  PlRow *support, *rows[PL_N_MEASURES];

  PlEditor *editor;
  PlOutlineSelection shown; /* the editor's, or else the last that it had */
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (PlEdgePanel, pl_edge_panel, ADW_TYPE_BIN)

static void
show_support (PlEdgePanel *self, const PlPlate *plate)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (int type = 0; pl_support_keyword (type) != NULL; type++)
    g_ptr_array_add (labels, _ (pl_support_keyword (type)->label));
  pl_row_show_choices (self->support, (const char *const *) labels->pdata,
                       pl_plate_get_support (plate, self->shown.first));
  gtk_widget_set_visible (GTK_WIDGET (self->support), self->shown.n_vertices == 0);
}

static void
refresh (PlEdgePanel *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  PlOutlineSelection selection = pl_editor_get_outline_selection (self->editor);
  g_autoptr (PlPath) loop = pl_plate_get_path (plate, "plate");

  gtk_widget_set_visible (GTK_WIDGET (self), loop != NULL);
  if (loop == NULL)
    return;
  self->shown = selection.first >= 0 ? selection
                                     : (PlOutlineSelection){ MIN (self->shown.first, loop->n_curves - 1),
                                                             MIN (self->shown.n_vertices, 1) };
  self->updating = TRUE;
  gtk_toggle_button_set_active (self->shown.n_vertices > 0 ? self->vertex_button : self->edge_button, TRUE);
  gtk_spin_button_set_range (self->number, 1, loop->n_curves);
  gtk_spin_button_set_value (self->number, self->shown.first + 1);
  self->updating = FALSE;
  show_support (self, plate);
  for (PlMeasure measure = 0; measure < PL_N_MEASURES; measure++)
    {
      double value = pl_outline_get_measure (loop, self->shown, measure);
      g_autofree char *text =
          isnan (value) ? NULL : pl_quantity_format (value, pl_measure_get_dimension (measure), NULL, DIGITS);

      pl_row_show_quantity (self->rows[measure], text, pl_measure_get_dimension (measure));
      gtk_widget_set_visible (GTK_WIDGET (self->rows[measure]), text != NULL);
    }
}

/* What was typed and refused must not pass to another edge. */
static void
on_selected (PlEdgePanel *self)
{
  for (PlMeasure measure = 0; measure < PL_N_MEASURES; measure++)
    if (pl_row_has_error (self->rows[measure]))
      pl_row_show_text (self->rows[measure], NULL);
  refresh (self);
}

static void
on_chosen (PlEdgePanel *self)
{
  if (!self->updating && self->editor != NULL)
    pl_editor_select_outline (self->editor,
                              (PlOutlineSelection){ gtk_spin_button_get_value_as_int (self->number) - 1,
                                                    gtk_toggle_button_get_active (self->vertex_button) });
}

static void
on_entered (PlEdgePanel *self, PlRow *row)
{
  const PlPlate *before = pl_editor_get_plate (self->editor);
  g_autofree char *typed = pl_row_get_text (row);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = NULL;
  double value;

  if (!pl_plate_is_outline (before))
    return;
  if (row == self->support)
    plate = pl_plate_with_support (before, self->shown.first, pl_row_get_selected (row), &error);
  for (PlMeasure measure = 0; measure < PL_N_MEASURES; measure++)
    if (row == self->rows[measure]
        && pl_quantity_parse (typed, pl_measure_get_dimension (measure), &value, &error))
      plate = pl_plate_with_measure (before, self->shown, measure, value, &error);
  if (plate != NULL)
    pl_editor_commit (self->editor, plate);
  else
    pl_row_show_error (row, error->message);
}

static void
pl_edge_panel_finalize (GObject *object)
{
  g_clear_object (&PL_EDGE_PANEL (object)->editor);
  G_OBJECT_CLASS (pl_edge_panel_parent_class)->finalize (object);
}

static void
pl_edge_panel_class_init (PlEdgePanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_edge_panel_finalize;
  g_type_ensure (PL_TYPE_FORM);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/edge-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, PlEdgePanel, edge_button);
  gtk_widget_class_bind_template_child (widget_class, PlEdgePanel, vertex_button);
  gtk_widget_class_bind_template_child (widget_class, PlEdgePanel, number);
  gtk_widget_class_bind_template_child (widget_class, PlEdgePanel, form);
  gtk_widget_class_bind_template_child (widget_class, PlEdgePanel, path_form);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
}

static void
pl_edge_panel_init (PlEdgePanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_edge_panel_attach (PlEdgePanel *self, PlEditor *editor)
{
  self->editor = g_object_ref (editor);
  self->support = pl_form_add_row (self->form, _ ("Support"), TRUE);
  pl_connect (self->support, "entered", on_entered, self);
  for (PlMeasure measure = 0; measure < PL_N_MEASURES; measure++)
    {
      self->rows[measure] = pl_form_add_row (self->form, _ (measures[measure].label), FALSE);
      if (measures[measure].tooltip != NULL)
        gtk_widget_set_tooltip_text (GTK_WIDGET (self->rows[measure]), _ (measures[measure].tooltip));
      pl_connect (self->rows[measure], "entered", on_entered, self);
    }
  pl_form_add_key (self->path_form, editor, "plate", "path");
  pl_form_add_key (self->path_form, editor, "plate", "unit");
  pl_connect (editor, "changed", refresh, self);
  pl_connect (editor, "selected", on_selected, self);
  refresh (self);
}
