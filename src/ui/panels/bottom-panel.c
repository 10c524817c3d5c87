#include "panels/bottom-panel.h"

#include "lab-bench/lab-bench.h"
#include "panels/mixer.h"
#include "panels/mode-table.h"
#include "panels/panel-area.h"
#include "panels/sweep-form.h"
#include "ports/ports-panel.h"
#include "state/signals.h"
#include "widgets/common.h"

struct _PlBottomPanel
{
  AdwBin parent;
  GtkStack *stack;
  PlPanelArea *section, *sweep_plot;
  PlModeTable *table;
  PlMixer *mixer;
  PlSweepForm *sweep_form;
  PlLabBench *lab_bench;
  PlPortsPanel *ports;
  PlWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE (PlBottomPanel, pl_bottom_panel, ADW_TYPE_BIN)

/* While a page has no result, its own panel says why. The poles do not depend on that. */
static void
refresh (PlBottomPanel *self)
{
  PlPanel panel = pl_view_state_get_view (pl_workspace_get_view_state (self->workspace)).panel;
  PlScene scene;
  gboolean shown = panel != PL_PANEL_NONE
                   && (panel == PL_PANEL_POLES
                       || !(pl_workspace_get_scene (self->workspace, &scene) && scene.kind == PL_SCENE_FLAT));

  if (shown)
    pl_stack_show_only (self->stack, pl_panel_is_of_ports (panel) ? "ports" : pl_panel_keyword (panel)->name);
  gtk_widget_set_visible (GTK_WIDGET (self), shown);
}

static void
pl_bottom_panel_finalize (GObject *object)
{
  g_clear_object (&PL_BOTTOM_PANEL (object)->workspace);
  G_OBJECT_CLASS (pl_bottom_panel_parent_class)->finalize (object);
}

static void
pl_bottom_panel_class_init (PlBottomPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_bottom_panel_finalize;
  g_type_ensure (PL_TYPE_PANEL_AREA);
  g_type_ensure (PL_TYPE_MODE_TABLE);
  g_type_ensure (PL_TYPE_MIXER);
  g_type_ensure (PL_TYPE_SWEEP_FORM);
  g_type_ensure (PL_TYPE_LAB_BENCH);
  g_type_ensure (PL_TYPE_PORTS_PANEL);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/bottom-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, PlBottomPanel, stack);
  gtk_widget_class_bind_template_child (widget_class, PlBottomPanel, section);
  gtk_widget_class_bind_template_child (widget_class, PlBottomPanel, table);
  gtk_widget_class_bind_template_child (widget_class, PlBottomPanel, mixer);
  gtk_widget_class_bind_template_child (widget_class, PlBottomPanel, sweep_form);
  gtk_widget_class_bind_template_child (widget_class, PlBottomPanel, sweep_plot);
  gtk_widget_class_bind_template_child (widget_class, PlBottomPanel, lab_bench);
  gtk_widget_class_bind_template_child (widget_class, PlBottomPanel, ports);
}

static void
pl_bottom_panel_init (PlBottomPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_bottom_panel_attach (PlBottomPanel *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  pl_panel_area_attach (self->section, workspace);
  pl_panel_area_attach (self->sweep_plot, workspace);
  pl_mode_table_attach (self->table, workspace);
  pl_mixer_attach (self->mixer, workspace);
  pl_sweep_form_attach (self->sweep_form, pl_workspace_get_sweep_runner (workspace));
  pl_lab_bench_attach (self->lab_bench, workspace);
  pl_ports_panel_attach (self->ports, workspace);
  pl_connect (workspace, "changed", refresh, self);
  pl_connect (pl_workspace_get_session (workspace), "status-changed", refresh, self);
  refresh (self);
}

void
pl_bottom_panel_show_fields (PlBottomPanel *self, gboolean shown)
{
  gtk_widget_set_visible (GTK_WIDGET (self->sweep_form), shown);
}
