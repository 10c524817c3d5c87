#include "sidebar/start-panel.h"

#include "model/edit/excitation-presets.h"
#include "state/signals.h"
#include "widgets/common.h"
#include "widgets/form.h"

#include <glib/gi18n.h>

struct _PlStartPanel
{
  AdwBin parent;
  PlForm *choice, *mode, *formulas, *time;
  PlRow *presets;

  PlSession *session;
};

G_DEFINE_FINAL_TYPE (PlStartPanel, pl_start_panel, ADW_TYPE_BIN)

/* A plate that nothing moves is about to be given a mode. */
static void
refresh (PlStartPanel *self)
{
  const PlPlate *plate = pl_editor_get_plate (pl_session_get_editor (self->session));
  const char *labels[PL_N_PRESETS + 2] = { NULL };
  gboolean is_struck = pl_session_is_struck (self->session);
  int selected = pl_plate_is_at_rest (plate) ? PL_PRESET_MODE : (int) pl_plate_get_preset (plate);

  for (PlExcitationPreset preset = 0; preset < PL_N_PRESETS; preset++)
    labels[preset] = _ (pl_excitation_preset_get_label (preset));
  labels[PL_N_PRESETS] = is_struck ? _ ("Your click") : NULL;
  pl_row_show_choices (self->presets, labels, is_struck ? PL_N_PRESETS : selected);
  gtk_widget_set_visible (GTK_WIDGET (self->mode), !is_struck && plate->initial_mode > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->formulas), !is_struck && pl_plate_has_initial_formula (plate));
}

static void
on_preset_selected (PlStartPanel *self)
{
  PlEditor *editor = pl_session_get_editor (self->session);
  PlExcitationPreset preset = pl_row_get_selected (self->presets);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      preset == PL_PRESET_MODE ? pl_plate_start_from_mode (
          pl_editor_get_plate (editor), pl_session_get_starting_mode (self->session), &error)
                               : pl_plate_with_preset (pl_editor_get_plate (editor), preset, &error);

  if (plate == NULL)
    {
      pl_row_show_error (self->presets, error->message);
      return;
    }
  if (preset != pl_plate_get_preset (pl_editor_get_plate (editor)))
    pl_editor_commit (editor, plate);
  pl_session_clear_strike (self->session);
}

static void
pl_start_panel_finalize (GObject *object)
{
  PlStartPanel *self = PL_START_PANEL (object);

  g_clear_object (&self->session);
  G_OBJECT_CLASS (pl_start_panel_parent_class)->finalize (object);
}

static void
pl_start_panel_class_init (PlStartPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_start_panel_finalize;
  g_type_ensure (PL_TYPE_FORM);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/start-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, PlStartPanel, choice);
  gtk_widget_class_bind_template_child (widget_class, PlStartPanel, mode);
  gtk_widget_class_bind_template_child (widget_class, PlStartPanel, formulas);
  gtk_widget_class_bind_template_child (widget_class, PlStartPanel, time);
}

static void
pl_start_panel_init (PlStartPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->presets = pl_form_add_row (self->choice, _ ("Start from"), TRUE);
}

void
pl_start_panel_attach (PlStartPanel *self, PlSession *session)
{
  PlEditor *editor = pl_session_get_editor (session);

  self->session = g_object_ref (session);
  pl_form_add_section (self->mode, editor, "initial", (const char *[]){ "displacement", "velocity", NULL });
  pl_form_add_key (self->formulas, editor, "initial", "displacement");
  pl_form_add_key (self->formulas, editor, "initial", "velocity");
  pl_form_add_key (self->time, editor, "time", "integrator");
  pl_form_add_key (self->time, editor, "time", "end");
  pl_connect (self->presets, "entered", on_preset_selected, self);
  pl_connect (session, "run-invalidated", refresh, self);
  refresh (self);
}
