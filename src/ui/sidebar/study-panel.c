#include "sidebar/study-panel.h"

#include "state/signals.h"
#include "text/captions.h"
#include "widgets/form.h"

#include <glib/gi18n.h>

#define DIGITS 6

struct _PlStudyPanel
{
  AdwBin parent;
  PlRow *quantity, *frequency, *limits[2];

  PlLoadCaseRunner *load_case_runner;
  PlViewState *view_state;
};

G_DEFINE_FINAL_TYPE (PlStudyPanel, pl_study_panel, ADW_TYPE_BIN)

static void
show_frequency (PlStudyPanel *self, PlRow *row, double frequency)
{
  g_autofree char *text =
      frequency > 0 ? pl_quantity_format (frequency, PL_FREQUENCY, "1 Hz", DIGITS) : g_strdup ("auto");

  pl_row_show_quantity (row, text, PL_FREQUENCY);
  gtk_widget_set_sensitive (GTK_WIDGET (row),
                            pl_load_case_runner_get_kind (self->load_case_runner) == PL_LOAD_CASE_HARMONIC);
}

/* A plate at rest has no velocity, which is the last of the quantities. One that the Ports panel has chosen
 * is listed after it. */
static void
refresh (PlStudyPanel *self)
{
  g_auto (GStrv) labels = g_new0 (char *, PL_N_FIELDS + 2);
  PlViewSettings view = pl_view_state_get_view (self->view_state);

  for (int k = 0; k < PL_N_FIELDS - (view.page == PL_PAGE_STATICS); k++)
    labels[k] = pl_caption_field (k);
  if (view.quantity >= PL_N_FIELDS)
    labels[PL_N_FIELDS] = pl_caption_field (view.quantity);
  pl_row_show_choices (self->quantity, (const char *const *) labels, MIN (view.quantity, PL_N_FIELDS));
  gtk_widget_set_sensitive (GTK_WIDGET (self->quantity), view.page != PL_PAGE_DRAW);
  show_frequency (self, self->frequency, pl_load_case_runner_get_frequency (self->load_case_runner));
  for (int end = 0; end < 2; end++)
    show_frequency (self, self->limits[end], pl_load_case_runner_get_limit (self->load_case_runner, end));
}

static void
on_quantity_selected (PlStudyPanel *self)
{
  if (pl_row_get_selected (self->quantity) < PL_N_FIELDS)
    pl_view_state_set_field (self->view_state, pl_row_get_selected (self->quantity));
}

static void
on_frequency_entered (PlStudyPanel *self, PlRow *row)
{
  g_autofree char *typed = pl_row_get_text (row);
  g_autoptr (GError) error = NULL;
  gboolean automatic = row != self->frequency && (*typed == '\0' || g_ascii_strcasecmp (typed, "auto") == 0);
  double frequency = 0;

  if (automatic || pl_frequency_parse (typed, &frequency, &error))
    {
      if (row == self->frequency)
        pl_load_case_runner_set_frequency (self->load_case_runner, frequency, &error);
      else
        pl_load_case_runner_set_limit (self->load_case_runner, row == self->limits[1], frequency, &error);
    }
  if (error != NULL)
    pl_row_show_error (row, error->message);
}

static void
pl_study_panel_finalize (GObject *object)
{
  PlStudyPanel *self = PL_STUDY_PANEL (object);

  g_clear_object (&self->load_case_runner);
  g_clear_object (&self->view_state);
  G_OBJECT_CLASS (pl_study_panel_parent_class)->finalize (object);
}

static void
pl_study_panel_class_init (PlStudyPanelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_study_panel_finalize;
}

static PlRow *
add_frequency (PlStudyPanel *self, PlForm *form, const char *label)
{
  PlRow *row = pl_form_add_row (form, label, FALSE);

  pl_connect (row, "entered", on_frequency_entered, self);
  return row;
}

static void
pl_study_panel_init (PlStudyPanel *self)
{
  PlForm *form = g_object_new (PL_TYPE_FORM, NULL);

  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (form));
  self->quantity = pl_form_add_row (form, _ ("Colour by"), TRUE);
  pl_connect (self->quantity, "entered", on_quantity_selected, self);
  self->frequency = add_frequency (self, form, _ ("Drive at"));
  self->limits[0] = add_frequency (self, form, _ ("Plot from"));
  self->limits[1] = add_frequency (self, form, _ ("Plot to"));
}

void
pl_study_panel_attach (PlStudyPanel *self, PlWorkspace *workspace, PlStudyFields fields)
{
  gtk_widget_set_visible (GTK_WIDGET (self->quantity), (fields & PL_STUDY_QUANTITY) != 0);
  gtk_widget_set_visible (GTK_WIDGET (self->frequency), (fields & PL_STUDY_FREQUENCY) != 0);
  for (int end = 0; end < 2; end++)
    gtk_widget_set_visible (GTK_WIDGET (self->limits[end]), (fields & PL_STUDY_BAND) != 0);
  self->load_case_runner = g_object_ref (pl_workspace_get_load_case_runner (workspace));
  self->view_state = g_object_ref (pl_workspace_get_view_state (workspace));
  pl_connect (workspace, "changed", refresh, self);
  refresh (self);
}
