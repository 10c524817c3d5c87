#include "ports/ports-panel.h"

#include "model/file/body.h"
#include "panels/panel-area.h"
#include "ports/equations-page.h"
#include "ports/matrices-page.h"
#include "state/notice.h"
#include "state/signals.h"
#include "text/control-captions.h"
#include "text/power-captions.h"
#include "widgets/a11y.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

struct _PlPortsPanel
{
  AdwBin parent;
  GtkStack *stack;
  GtkWidget *stepper, *device_buttons, *controllability;
  GtkLabel *mode, *verdict, *power_hint;
  PlEquationsPage *equations;
  PlMatricesPage *matrices;
  PlPanelArea *power, *poles;
  PlWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE (PlPortsPanel, pl_ports_panel, ADW_TYPE_BIN)

static char *
describe_poles (const GArray *poles)
{
  GString *text = g_string_new (NULL);

  for (guint k = 0; k < poles->len; k++)
    {
      g_autofree char *caption = pl_caption_pole (g_array_index (poles, double complex, k));

      g_string_append_printf (text, "%s%s", k > 0 ? "\n" : "", caption);
    }
  return g_string_free (text, FALSE);
}

static void
show_poles (PlPortsPanel *self)
{
  PlPoleRunner *runner = pl_workspace_get_solvers (self->workspace).pole_runner;
  const PlPoleStudy *study = pl_pole_runner_get_study (runner);
  const char *error_message = pl_pole_runner_get_error_message (runner);
  g_autofree char *reason = error_message != NULL ? pl_notice_name_sections (error_message) : NULL;
  g_autofree char *verdict = study != NULL    ? pl_caption_stability (study)
                             : reason != NULL ? pl_make_sentence (reason)
                                              : g_strdup (_ ("Solving…"));
  g_autofree char *warning =
      study != NULL && study->accuracy_warning != NULL ? pl_make_sentence (study->accuracy_warning) : NULL;
  g_autofree char *text = g_strjoin (" ", verdict, warning, NULL);
  g_autofree char *description = study != NULL ? describe_poles (study->closed) : g_strdup ("");
  gboolean is_bad = study != NULL ? study->unstable != 0 : reason != NULL;

  gtk_label_set_label (self->verdict, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self->verdict),
                              (const char *[]){ "heading", is_bad ? "error" : NULL, NULL });
  pl_a11y_set_description (self->poles, description);
  pl_show_stale (GTK_WIDGET (self->poles),
                 study != NULL && !pl_editor_is_dragging (pl_workspace_get_editor (self->workspace))
                     && !pl_plate_same_body (
                         study->plate, pl_editor_get_plate (pl_workspace_get_editor (self->workspace))));
}

/* The figures of a run that is playing would be announced at every frame. */
static void
describe_power (PlPortsPanel *self)
{
  PlScene scene;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self->power))
      || pl_playback_is_playing (pl_workspace_get_playback (self->workspace))
      || !pl_workspace_get_scene (self->workspace, &scene))
    return;

  g_autoptr (PlPowerTable) table = pl_power_table_new (&scene, 1);
  g_autofree char *sum = table != NULL ? pl_power_table_describe_sum (table) : g_strdup ("");

  pl_a11y_set_description (self->power, sum);
}

static void
refresh (PlPortsPanel *self)
{
  PlViewSettings view = pl_view_state_get_view (pl_workspace_get_view_state (self->workspace));

  if (!pl_panel_is_of_ports (view.panel))
    return;

  g_autofree char *mode = g_strdup_printf (
      _ ("Mode %d"), pl_session_get_selected_mode (pl_workspace_get_session (self->workspace)) + 1);

  pl_stack_show_only (self->stack, pl_panel_keyword (view.panel)->name);
  gtk_label_set_label (self->mode, mode);
  gtk_widget_set_visible (self->stepper, view.page == PL_PAGE_MODES);
  gtk_widget_set_visible (self->device_buttons, view.panel == PL_PANEL_POLES);
  gtk_widget_set_visible (self->controllability, view.page == PL_PAGE_MODES);
  gtk_widget_set_visible (GTK_WIDGET (self->power), view.page == PL_PAGE_MOTION);
  gtk_widget_set_visible (GTK_WIDGET (self->power_hint), view.page != PL_PAGE_MOTION);
  if (view.panel == PL_PANEL_POLES)
    show_poles (self);
  describe_power (self);
}

static void
pl_ports_panel_finalize (GObject *object)
{
  g_clear_object (&PL_PORTS_PANEL (object)->workspace);
  G_OBJECT_CLASS (pl_ports_panel_parent_class)->finalize (object);
}

static void
pl_ports_panel_class_init (PlPortsPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_ports_panel_finalize;
  g_type_ensure (PL_TYPE_EQUATIONS_PAGE);
  g_type_ensure (PL_TYPE_MATRICES_PAGE);
  g_type_ensure (PL_TYPE_PANEL_AREA);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/ports-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, stack);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, stepper);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, device_buttons);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, controllability);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, mode);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, verdict);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, power_hint);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, equations);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, matrices);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, power);
  gtk_widget_class_bind_template_child (widget_class, PlPortsPanel, poles);
}

static void
pl_ports_panel_init (PlPortsPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_ports_panel_attach (PlPortsPanel *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  pl_equations_page_attach (self->equations, workspace);
  pl_matrices_page_attach (self->matrices, workspace);
  pl_panel_area_attach (self->power, workspace);
  pl_panel_area_attach (self->poles, workspace);
  pl_connect (workspace, "changed", refresh, self);
  pl_connect (pl_workspace_get_session (workspace), "modes-changed", refresh, self);
  pl_connect (pl_workspace_get_session (workspace), "run-changed", describe_power, self);
  refresh (self);
}
