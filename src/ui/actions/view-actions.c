#include "actions/view-actions.h"

#include "model/edit/edit.h"
#include "state/signals.h"
#include "widgets/attachment-actions.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

/* A toggle is on while the member of PlViewSettings at `offset` equals `value`. */
typedef struct
{
  const char *name;
  gsize offset;
  int value;
} Toggle;

static const Toggle toggles[] = {
  { "show-contours", offsetof (PlViewSettings, contours), PL_YES },
  { "show-nodal-lines", offsetof (PlViewSettings, nodal_lines), PL_YES },
  { "show-sand", offsetof (PlViewSettings, sand), PL_YES },
  { "show-energy-bars", offsetof (PlViewSettings, bars), PL_YES },
  { "show-balance", offsetof (PlViewSettings, balance), PL_YES },
  { "show-mesh", offsetof (PlViewSettings, mesh), PL_YES },
  { "sweep-chosen", offsetof (PlViewSettings, sweep_modes), PL_SWEEP_CHOSEN_MODE },
  { "show-top", offsetof (PlViewSettings, top), PL_YES },
  { "show-section", offsetof (PlViewSettings, panel), PL_PANEL_SECTION },
  { "show-table", offsetof (PlViewSettings, panel), PL_PANEL_TABLE },
  { "show-mixer", offsetof (PlViewSettings, panel), PL_PANEL_MIXER },
  { "show-sweep", offsetof (PlViewSettings, panel), PL_PANEL_SWEEP },
  { "show-lab-bench", offsetof (PlViewSettings, panel), PL_PANEL_LAB_BENCH },
  { "show-equations", offsetof (PlViewSettings, panel), PL_PANEL_EQUATIONS },
  { "show-power", offsetof (PlViewSettings, panel), PL_PANEL_POWER },
  { "show-matrices", offsetof (PlViewSettings, panel), PL_PANEL_MATRICES },
  { "show-poles", offsetof (PlViewSettings, panel), PL_PANEL_POLES },
  { "show-energy-flow", offsetof (PlViewSettings, energy_flow), PL_YES },
  { "show-controllability", offsetof (PlViewSettings, quantity), PL_FIELD_CONTROLLABILITY },
};

static PlWorkspace *
get_workspace (gpointer window)
{
  return g_object_get_data (window, "workspace");
}

static PlViewSettings
get_view (gpointer window)
{
  return pl_view_state_get_view (pl_workspace_get_view_state (get_workspace (window)));
}

static int *
get_member (PlViewSettings *view, const Toggle *toggle)
{
  return &G_STRUCT_MEMBER (int, view, toggle->offset);
}

static void
refresh (GActionMap *window)
{
  PlViewSettings view = get_view (window);

  g_simple_action_set_state (pl_get_action (window, "colour"), g_variant_new_int32 (view.quantity));
  g_simple_action_set_state (pl_get_action (window, "ports"),
                             g_variant_new_string (pl_panel_keyword (view.panel)->name));
  for (const Toggle *toggle = toggles; toggle < toggles + G_N_ELEMENTS (toggles); toggle++)
    {
      GSimpleAction *action = pl_get_action (window, toggle->name);
      PlViewSettings tried = view;

      *get_member (&tried, toggle) = toggle->value;
      tried = pl_view_settings_resolve (tried, view.page);
      g_simple_action_set_enabled (action, view.page != PL_PAGE_DRAW
                                               && *get_member (&tried, toggle) == toggle->value);
      g_simple_action_set_state (action,
                                 g_variant_new_boolean (*get_member (&view, toggle) == toggle->value));
    }
}

/* The power is that of a run. */
static void
open_panel (gpointer window, int panel)
{
  if (panel == PL_PANEL_POWER)
    pl_workspace_set_page (get_workspace (window), PL_PAGE_MOTION);

  PlViewSettings view = get_view (window);

  view.panel = panel;
  pl_view_state_set_view (pl_workspace_get_view_state (get_workspace (window)), view);
}

/* Sand does not move on a paused plate, so showing it starts playback. */
static void
on_toggle (PL_ACTION_PARAMETERS)
{
  PlViewSettings before = get_view (data), view = before;
  const Toggle *toggle = toggles;

  while (!g_str_equal (toggle->name, g_action_get_name (G_ACTION (action))))
    toggle++;
  *get_member (&view, toggle) = *get_member (&view, toggle) == toggle->value ? 0 : toggle->value;
  if (view.panel != before.panel)
    open_panel (data, view.panel);
  else
    pl_view_state_set_view (pl_workspace_get_view_state (get_workspace (data)), view);
  if (view.sand && !before.sand)
    pl_playback_set_playing (pl_workspace_get_playback (get_workspace (data)), TRUE);
}

static void
on_colour (PL_ACTION_PARAMETERS)
{
  pl_view_state_set_field (pl_workspace_get_view_state (get_workspace (data)),
                           CLAMP (g_variant_get_int32 (parameter), 0, PL_N_FIELDS - 1));
}

static void
on_close_panel (PL_ACTION_PARAMETERS)
{
  open_panel (data, PL_PANEL_NONE);
}

static void
on_ports (PL_ACTION_PARAMETERS)
{
  for (int panel = 0; pl_panel_keyword (panel) != NULL; panel++)
    if (g_str_equal (pl_panel_keyword (panel)->name, g_variant_get_string (parameter, NULL)))
      open_panel (data, panel);
}

static void
on_remember_view (PL_ACTION_PARAMETERS)
{
  PlWorkspace *workspace = get_workspace (data);
  PlViewSettings view = pl_workspace_capture_view (workspace);
  PlEditor *editor = pl_workspace_get_editor (workspace);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = pl_plate_with_view (pl_editor_get_plate (editor), &view, &error);

  if (pl_commit_or_show_error (data, editor, plate, error))
    pl_show_toast (data, _ ("Once it is saved, the plate will open on this view"));
}

void
pl_view_actions_add (GtkWindow *window, PlWorkspace *workspace)
{
  static const GActionEntry actions[] = {
    { .name = "colour", .activate = on_colour, .parameter_type = "i", .state = "0" },
    { .name = "ports", .activate = on_ports, .parameter_type = "s", .state = "''" },
    { .name = "close-panel", .activate = on_close_panel },
    { .name = "remember-view", .activate = on_remember_view },
  };

  g_object_set_data (G_OBJECT (window), "workspace", workspace);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  for (gsize i = 0; i < G_N_ELEMENTS (toggles); i++)
    g_action_map_add_action_entries (
        G_ACTION_MAP (window),
        &(GActionEntry){ .name = toggles[i].name, .activate = on_toggle, .state = "false" }, 1, window);
  pl_connect (pl_workspace_get_view_state (workspace), "changed", refresh, window);
  refresh (G_ACTION_MAP (window));
}
