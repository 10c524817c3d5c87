#include "actions/compare-actions.h"

#include "model/edit/edit.h"
#include "state/signals.h"
#include "widgets/common.h"
#include "widgets/messages.h"

static PlEditor *
get_editor (gpointer window)
{
  return g_object_get_data (window, "editor");
}

static void
refresh (gpointer window)
{
  gboolean has_pinned = pl_editor_get_pinned (get_editor (window)) != NULL;

  g_simple_action_set_state (pl_get_action (window, "compare"), g_variant_new_boolean (has_pinned));
  g_simple_action_set_enabled (pl_get_action (window, "swap"), has_pinned);
  g_simple_action_set_enabled (pl_get_action (window, "share-loads"), has_pinned);
}

static void
on_pin (PL_ACTION_PARAMETERS)
{
  pl_commit_focused_entry (data);

  const PlPlate *plate = pl_editor_get_plate (get_editor (data));

  pl_editor_commit_pair (get_editor (data), plate, plate);
}

static void
on_compare (PL_ACTION_PARAMETERS)
{
  PlEditor *editor = get_editor (data);

  if (pl_editor_get_pinned (editor) == NULL)
    on_pin (action, parameter, data);
  else
    pl_editor_commit_pair (editor, pl_editor_get_plate (editor), NULL);
}

static void
on_swap (PL_ACTION_PARAMETERS)
{
  pl_commit_focused_entry (data);

  const PlPlate *plate = pl_editor_get_plate (get_editor (data));
  g_autoptr (PlPlate) other = pl_plate_with_description_of (pl_editor_get_pinned (get_editor (data)), plate);

  pl_editor_commit_pair (get_editor (data), other, plate);
}

static void
on_share_loads (PL_ACTION_PARAMETERS)
{
  pl_commit_focused_entry (data);

  const PlPlate *plate = pl_editor_get_plate (get_editor (data));
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) pinned =
      pl_plate_with_loads_of (pl_editor_get_pinned (get_editor (data)), plate, &error);

  if (pinned != NULL)
    pl_editor_commit_pair (get_editor (data), plate, pinned);
  else
    pl_show_error_toast (data, error->message);
}

void
pl_compare_actions_add (GtkWindow *window, PlEditor *editor)
{
  static const GActionEntry actions[] = {
    { .name = "compare", .activate = on_compare, .state = "false" },
    { .name = "pin-again", .activate = on_pin },
    { .name = "swap", .activate = on_swap },
    { .name = "share-loads", .activate = on_share_loads },
  };

  g_object_set_data (G_OBJECT (window), "editor", editor);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  pl_connect (editor, "changed", refresh, window);
  refresh (window);
}
