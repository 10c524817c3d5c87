#include "actions/lesson-actions.h"

#include "state/lesson-edits.h"
#include "state/signals.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

static PlWorkspace *
get_workspace (gpointer window)
{
  return g_object_get_data (window, "workspace");
}

/* A text that is being typed belongs to the step on show. */
static PlEditor *
prepare (gpointer window)
{
  pl_commit_focused_entry (window);
  return pl_workspace_get_editor (get_workspace (window));
}

static void
refresh (gpointer window)
{
  PlEditor *editor = pl_workspace_get_editor (get_workspace (window));
  const PlStep *step = pl_editor_get_step (editor);
  int number = pl_editor_get_step_number (editor);
  gboolean has_answer = step != NULL && *step->answer != '\0';

  g_simple_action_set_enabled (pl_get_action (window, "previous-step"),
                               pl_editor_has_step (editor, number - 1));
  g_simple_action_set_enabled (pl_get_action (window, "next-step"), pl_editor_has_step (editor, number + 1));
  g_simple_action_set_enabled (pl_get_action (window, "show-answer"), has_answer);
}

static void
hide_answer (gpointer window)
{
  g_simple_action_set_state (pl_get_action (window, "show-answer"), g_variant_new_boolean (FALSE));
}

static void
on_previous (PL_ACTION_PARAMETERS)
{
  PlEditor *editor = prepare (data);

  pl_editor_go_to_step (editor, pl_editor_get_step_number (editor) - 1);
}

static void
on_next (PL_ACTION_PARAMETERS)
{
  PlEditor *editor = prepare (data);

  pl_editor_go_to_step (editor, pl_editor_get_step_number (editor) + 1);
}

static void
on_record (PL_ACTION_PARAMETERS)
{
  PlEditor *editor = prepare (data);
  gboolean is_new = g_str_equal (g_action_get_name (G_ACTION (action)), "add-step");
  g_autoptr (GError) error = NULL;

  if (!(is_new ? pl_step_add : pl_step_update) (get_workspace (data), &error))
    {
      pl_show_error_toast (data, error->message);
      return;
    }

  g_autofree char *text =
      g_strdup_printf (_ ("Recorded the plate and the view as step %d"), pl_editor_get_step_number (editor));

  pl_show_toast (data, text);
}

static void
on_move (PL_ACTION_PARAMETERS)
{
  pl_step_move (prepare (data), g_variant_get_int32 (parameter));
}

static void
on_remove (PL_ACTION_PARAMETERS)
{
  pl_step_remove (prepare (data));
}

void
pl_lesson_actions_add (GtkWindow *window, PlWorkspace *workspace)
{
  static const GActionEntry actions[] = {
    { .name = "previous-step", .activate = on_previous },
    { .name = "next-step", .activate = on_next },
    { .name = "show-answer", .state = "false" },
    { .name = "add-step", .activate = on_record },
    { .name = "update-step", .activate = on_record },
    { .name = "move-step", .activate = on_move, .parameter_type = "i" },
    { .name = "remove-step", .activate = on_remove },
  };

  g_object_set_data (G_OBJECT (window), "workspace", workspace);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  pl_connect (pl_workspace_get_editor (workspace), "changed", refresh, window);
  pl_connect (pl_workspace_get_editor (workspace), "opened", hide_answer, window);
  refresh (window);
}
