#include "actions/plate-actions.h"

#include "model/edit/edit.h"
#include "state/device-placement.h"
#include "state/signals.h"
#include "widgets/attachment-actions.h"
#include "widgets/common.h"
#include "widgets/messages.h"

typedef struct
{
  GtkWidget *window;
  PlWorkspace *workspace;
  PlPlayback *playback;
  PlSoundAction *sound_action;
} PlateActions;

static PlWorkspace *
get_workspace (const PlateActions *self)
{
  return self->workspace;
}

static PlPlayback *
get_playback (const PlateActions *self)
{
  return self->playback;
}

static void
on_play (PL_ACTION_PARAMETERS)
{
  PlPlayback *playback = get_playback (data);

  pl_playback_set_playing (playback, !pl_playback_is_playing (playback));
}

static void
on_restart (PL_ACTION_PARAMETERS)
{
  pl_playback_restart (get_playback (data));
}

static void
on_step_frame (PL_ACTION_PARAMETERS)
{
  pl_playback_step (get_playback (data), g_variant_get_int32 (parameter));
}

static void
on_step_mode (PL_ACTION_PARAMETERS)
{
  PlateActions *self = data;
  PlViewState *view_state = pl_workspace_get_view_state (self->workspace);
  PlViewSettings view = pl_view_state_get_view (view_state);
  PlSession *session = pl_workspace_get_session (self->workspace);
  int step = g_variant_get_int32 (parameter);

  if (view.page == PL_PAGE_STATICS)
    pl_view_state_set_field (view_state, CLAMP (view.quantity + step, 0, PL_FIELD_VELOCITY - 1));
  else if (view.page == PL_PAGE_RESPONSE)
    pl_load_case_runner_step (pl_workspace_get_load_case_runner (self->workspace), step);
  else
    pl_session_select_mode (session, pl_session_get_selected_mode (session) + step);
}

/* A presenter's remote control sends Page Up and Page Down. */
static void
on_turn_page (PL_ACTION_PARAMETERS)
{
  PlateActions *self = data;

  if (pl_is_presenting (self->window)
      && pl_editor_get_lesson (pl_workspace_get_editor (self->workspace)) != NULL)
    g_action_group_activate_action (G_ACTION_GROUP (self->window),
                                    g_variant_get_int32 (parameter) > 0 ? "next-step" : "previous-step",
                                    NULL);
  else
    on_step_mode (action, parameter, data);
}

static void
on_support_all (PL_ACTION_PARAMETERS)
{
  PlateActions *self = data;
  PlEditor *editor = pl_workspace_get_editor (self->workspace);
  g_autoptr (GError) error = NULL;

  pl_commit_focused_entry (GTK_WINDOW (self->window));

  g_autoptr (PlPlate) plate = pl_plate_with_key (pl_editor_get_plate (editor), "edges", "all",
                                                 g_variant_get_string (parameter, NULL), &error);

  pl_commit_or_show_error (self->window, editor, plate, error);
}

static void
show_common_support (GObject *window)
{
  const PlateActions *self = g_object_get_data (window, "plate-actions");
  int support = pl_plate_get_common_support (pl_editor_get_plate (pl_workspace_get_editor (self->workspace)));

  g_simple_action_set_state (pl_get_action (window, "support-all"),
                             g_variant_new_string (support >= 0 ? pl_support_keyword (support)->name : ""));
}

static void
on_keep_trace (PL_ACTION_PARAMETERS)
{
  pl_session_keep_run (pl_workspace_get_session (get_workspace (data)));
}

static void
on_forget_traces (PL_ACTION_PARAMETERS)
{
  pl_session_clear_kept_runs (pl_workspace_get_session (get_workspace (data)));
}

static void
add_device (PlateActions *self, const char *kind, const PlVec2 *point)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = pl_place_device (pl_workspace_get_solvers (self->workspace),
                                               g_str_equal (kind, "absorber"), point, &error);

  pl_commit_or_show_error (self->window, pl_workspace_get_editor (self->workspace), plate, error);
}

static void
on_add_device (PL_ACTION_PARAMETERS)
{
  const char *kind;
  PlVec2 point;

  g_variant_get (parameter, "(&sdd)", &kind, &point.x, &point.y);
  add_device (data, kind, &point);
}

static void
on_add_attachment (PL_ACTION_PARAMETERS)
{
  PlateActions *self = data;
  PlEditor *editor = pl_workspace_get_editor (self->workspace);
  const char *kind = g_variant_get_string (parameter, NULL);

  if (g_str_equal (kind, "absorber") || g_str_equal (kind, "actuator"))
    add_device (self, kind, NULL);
  else
    pl_add_attachment (self->window, editor, kind,
                       pl_plate_get_default_location (pl_editor_get_plate (editor)), NULL);
}

/* A run that is shown is struck as it goes. On any other page the strike starts a new run. */
static void
strike (PlateActions *self, PlVec2 point)
{
  g_autoptr (GError) error = NULL;

  pl_sound_action_strike (self->sound_action, point);
  if (pl_playback_is_fast_forwarding (self->playback)
      || pl_playback_add_load_event (self->playback,
                                     (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = point }))
    return;
  if (!pl_session_start_from_strike (pl_workspace_get_session (self->workspace), point, &error))
    {
      pl_show_error_toast (self->window, error->message);
      return;
    }
  pl_workspace_set_page (self->workspace, PL_PAGE_MOTION);
  pl_playback_restart (self->playback);
  pl_playback_set_playing (self->playback, TRUE);
}

static void
on_strike (PL_ACTION_PARAMETERS)
{
  PlVec2 point;

  g_variant_get (parameter, "(dd)", &point.x, &point.y);
  strike (data, point);
}

static void
on_tap (PL_ACTION_PARAMETERS)
{
  strike (data, pl_sound_place_strike (pl_editor_get_plate (pl_workspace_get_editor (get_workspace (data)))));
}

static void
on_undo (PL_ACTION_PARAMETERS)
{
  pl_editor_undo (pl_workspace_get_editor (get_workspace (data)));
}

static void
on_redo (PL_ACTION_PARAMETERS)
{
  pl_editor_redo (pl_workspace_get_editor (get_workspace (data)));
}

void
pl_plate_actions_add (GtkWindow *window, PlWorkspace *workspace, PlSoundAction *sound_action)
{
  static const GActionEntry actions[] = {
    { .name = "play", .activate = on_play },
    { .name = "restart", .activate = on_restart },
    { .name = "step-mode", .activate = on_step_mode, .parameter_type = "i" },
    { .name = "turn-page", .activate = on_turn_page, .parameter_type = "i" },
    { .name = "support-all", .activate = on_support_all, .parameter_type = "s", .state = "''" },
    { .name = "strike", .activate = on_strike, .parameter_type = "(dd)" },
    { .name = "tap", .activate = on_tap },
    { .name = "step-frame", .activate = on_step_frame, .parameter_type = "i" },
    { .name = "add-attachment", .activate = on_add_attachment, .parameter_type = "s" },
    { .name = "add-device", .activate = on_add_device, .parameter_type = "(sdd)" },
    { .name = "keep-trace", .activate = on_keep_trace },
    { .name = "forget-traces", .activate = on_forget_traces },
    { .name = "undo", .activate = on_undo },
    { .name = "redo", .activate = on_redo },
  };
  PlateActions *self = g_memdup2 (
      &(PlateActions){ GTK_WIDGET (window), workspace, pl_workspace_get_playback (workspace), sound_action },
      sizeof (PlateActions));

  g_object_set_data_full (G_OBJECT (window), "plate-actions", self, g_free);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), self);
  pl_connect (pl_workspace_get_editor (workspace), "changed", show_common_support, window);
  show_common_support (G_OBJECT (window));
}
