#include "sidebar/signal-form.h"

#include "model/edit/edit.h"
#include "model/file/sections.h"
#include "model/waveform.h"
#include "state/signals.h"
#include "widgets/form.h"

#include <glib/gi18n.h>

struct _PlSignalForm
{
  AdwBin parent;
  PlRow *kinds;
  PlRow *parameters[PL_N_WAVEFORMS][PL_MAX_WAVEFORM_PARAMETERS];
  PlRow *formula;

  PlEditor *editor;
  char *id;
  gboolean as_formula; /* the user has asked to see the formula, whatever its shape */
};

G_DEFINE_FINAL_TYPE (PlSignalForm, pl_signal_form, ADW_TYPE_BIN)

/* NULL once the load is gone. */
static const char *
get_signal (PlSignalForm *self)
{
  const PlLoad *load = pl_plate_find_record (pl_editor_get_plate (self->editor), self->id);

  return load != NULL ? load->signal : NULL;
}

static void
refresh (PlSignalForm *self)
{
  const char *labels[PL_N_WAVEFORMS + 1] = { NULL }, *signal = get_signal (self);
  g_auto (GStrv) texts = NULL;

  if (signal == NULL)
    return;

  int found = pl_waveform_read (signal, &texts), shown = self->as_formula ? PL_WAVEFORM_FORMULA : found;

  for (int kind = 0; kind < PL_N_WAVEFORMS; kind++)
    {
      labels[kind] = _ (pl_waveform_get (kind)->label);
      for (int i = 0; i < pl_waveform_get (kind)->n_parameters; i++)
        {
          PlDimension dimension = pl_waveform_get (kind)->parameters[i].dimension;

          pl_row_show_quantity (self->parameters[kind][i], kind == shown ? texts[i] : NULL, dimension);
          gtk_widget_set_visible (GTK_WIDGET (self->parameters[kind][i]), kind == shown);
        }
    }
  pl_row_show_choices (self->kinds, labels, shown);
  pl_row_show_text (self->formula, shown == PL_WAVEFORM_FORMULA ? signal : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->formula), shown == PL_WAVEFORM_FORMULA);
}

static void
commit (PlSignalForm *self, PlRow *row, const char *signal)
{
  gboolean is_default = g_strcmp0 (signal, "1") == 0 || g_strcmp0 (signal, "") == 0;
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = pl_plate_with_key (pl_editor_get_plate (self->editor), self->id, "signal",
                                                 is_default ? NULL : signal, &error);

  if (plate == NULL)
    {
      pl_row_show_error (row, error->message);
      return;
    }
  pl_editor_commit (self->editor, plate);
  refresh (self);
}

/* Choosing a formula keeps the signal, to be edited from there. */
static void
on_kind_selected (PlSignalForm *self)
{
  if (get_signal (self) == NULL)
    return;

  int kind = pl_row_get_selected (self->kinds);
  gboolean keeps = kind == PL_WAVEFORM_FORMULA || kind == pl_waveform_read (get_signal (self), NULL);
  g_autofree char *signal = keeps ? g_strdup (get_signal (self)) : pl_waveform_write (kind, NULL, NULL);

  self->as_formula = kind == PL_WAVEFORM_FORMULA;
  commit (self, self->kinds, signal);
}

/* An empty parameter goes back to its default. */
static void
on_parameter_entered (PlSignalForm *self, PlRow *row)
{
  if (get_signal (self) == NULL)
    return;

  g_auto (GStrv) texts = NULL;
  g_autoptr (GError) error = NULL;
  int kind = pl_waveform_read (get_signal (self), &texts);

  for (int i = 0; i < pl_waveform_get (kind)->n_parameters; i++)
    if (self->parameters[kind][i] == row)
      {
        g_autofree char *typed = pl_row_get_text (row);

        g_free (texts[i]);
        texts[i] = g_strdup (*typed != '\0' ? typed : pl_waveform_get (kind)->parameters[i].default_text);

        g_autofree char *signal = pl_waveform_write (kind, (const char *const *) texts, &error);

        if (signal != NULL)
          commit (self, row, signal);
        else
          pl_row_show_error (row, error->message);
      }
}

static void
on_formula_entered (PlSignalForm *self)
{
  g_autofree char *typed = pl_row_get_text (self->formula);

  self->as_formula = TRUE;
  if (get_signal (self) != NULL)
    commit (self, self->formula, typed);
}

static void
pl_signal_form_finalize (GObject *object)
{
  PlSignalForm *self = PL_SIGNAL_FORM (object);

  g_object_unref (self->editor);
  g_free (self->id);
  G_OBJECT_CLASS (pl_signal_form_parent_class)->finalize (object);
}

static void
pl_signal_form_class_init (PlSignalFormClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_signal_form_finalize;
}

static void
pl_signal_form_init (PlSignalForm *self)
{
  PlForm *form = g_object_new (PL_TYPE_FORM, NULL);

  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (form));
  self->kinds = pl_form_add_row (form, _ ("Signal"), TRUE);
  pl_connect (self->kinds, "entered", on_kind_selected, self);
  for (int kind = 0; kind < PL_N_WAVEFORMS; kind++)
    for (int i = 0; i < pl_waveform_get (kind)->n_parameters; i++)
      {
        const PlWaveformParameter *parameter = &pl_waveform_get (kind)->parameters[i];
        PlRow *row = self->parameters[kind][i] = pl_form_add_row (form, _ (parameter->label), FALSE);

        gtk_widget_set_tooltip_text (
            GTK_WIDGET (row),
            parameter->dimension == PL_TIME
                ? _ ("A time such as 2 ms, or a share of the first mode’s period, such as period/4")
                : _ ("A frequency, such as 120 Hz.\nFor twice the first natural one, type 2/period."));
        pl_connect (row, "entered", on_parameter_entered, self);
      }
  self->formula = pl_form_add_row (form, _ ("Formula"), FALSE);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->formula),
                               _ ("A formula in t and period that multiplies the value"));
  pl_connect (self->formula, "entered", on_formula_entered, self);
}

GtkWidget *
pl_signal_form_new (PlEditor *editor, const char *id)
{
  PlSignalForm *self = g_object_new (PL_TYPE_SIGNAL_FORM, NULL);

  self->editor = g_object_ref (editor);
  self->id = g_strdup (id);
  pl_connect (editor, "changed", refresh, self);
  refresh (self);
  return GTK_WIDGET (self);
}
