#include "actions/plate-actions.h"

#include "model/edit/excitation-presets.h"
#include "widgets/attachment-actions.h"
#include "widgets/common.h"

typedef struct
{
  GtkWidget *window;
  PlPlayback *player;
  PlSoundAction *ringer;
} Target;

static PlPlayback *
get_player (const Target *self)
{
  return self->player;
}

static void
on_play (PL_ACTION_PARAMETERS)
{
  PlPlayback *player = get_player (data);

  pl_playback_set_playing (player, !pl_playback_is_playing (player));
}

static void
on_restart (PL_ACTION_PARAMETERS)
{
  pl_playback_restart (get_player (data));
}

static void
on_step_frame (PL_ACTION_PARAMETERS)
{
  pl_playback_step (get_player (data), g_variant_get_int32 (parameter));
}

static void
on_step_mode (PL_ACTION_PARAMETERS)
{
  Target *self = data;
  PlViewState *looks = pl_playback_get_view_state (self->player);
  PlViewSettings view = pl_view_state_get_view (looks);
  PlSession *session = pl_playback_get_session (self->player);
  int step = g_variant_get_int32 (parameter);

  if (view.page == PL_PAGE_STATICS)
    pl_view_state_set_field (looks, CLAMP (view.measure + step, 0, PL_FIELD_VELOCITY - 1));
  else if (view.page == PL_PAGE_RESPONSE)
    pl_load_case_runner_step (pl_playback_get_load_case_runner (self->player), step);
  else
    pl_session_choose (session, pl_session_get_choice (session) + step);
}

static void
on_keep_trace (PL_ACTION_PARAMETERS)
{
  pl_session_keep_run (pl_playback_get_session (get_player (data)));
}

static void
on_forget_traces (PL_ACTION_PARAMETERS)
{
  pl_session_forget_runs (pl_playback_get_session (get_player (data)));
}

static void
on_fit (PL_ACTION_PARAMETERS)
{
  Target *self = data;
  PlEditor *editor = pl_playback_get_editor (self->player);

  pl_add_attachment (self->window, editor, g_variant_get_string (parameter, NULL),
                     pl_plate_get_default_location (pl_editor_get_plate (editor)), NULL);
}

/* A run on show is struck as it goes. Any other plate gets a strike as its start. */
static void
strike (Target *self, PlVec2 point)
{
  PlEditor *editor = pl_playback_get_editor (self->player);
  g_autoptr (GError) error = NULL;

  pl_sound_action_strike (self->ringer, point);
  if (pl_playback_is_rushing (self->player)
      || pl_playback_add_load_event (self->player,
                                     (PlLoadEvent){ .kind = PL_LOAD_EVENT_STRIKE, .point = point }))
    return;

  g_autoptr (PlPlate) plate = pl_plate_start_from_strike (pl_editor_get_plate (editor), point, &error);

  if (!pl_commit_or_tell (self->window, editor, plate, error))
    return;
  pl_playback_set_page (self->player, PL_PAGE_MOTION);
  pl_playback_restart (self->player);
  pl_playback_set_playing (self->player, TRUE);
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
  strike (data, pl_sound_place_strike (pl_editor_get_plate (pl_playback_get_editor (get_player (data)))));
}

static void
on_undo (PL_ACTION_PARAMETERS)
{
  pl_editor_undo (pl_playback_get_editor (get_player (data)));
}

static void
on_redo (PL_ACTION_PARAMETERS)
{
  pl_editor_redo (pl_playback_get_editor (get_player (data)));
}

void
pl_plate_actions_add (GtkWindow *window, PlPlayback *player, PlSoundAction *ringer)
{
  static const GActionEntry actions[] = {
    { .name = "play", .activate = on_play },
    { .name = "restart", .activate = on_restart },
    { .name = "step-mode", .activate = on_step_mode, .parameter_type = "i" },
    { .name = "strike", .activate = on_strike, .parameter_type = "(dd)" },
    { .name = "tap", .activate = on_tap },
    { .name = "step-frame", .activate = on_step_frame, .parameter_type = "i" },
    { .name = "fit", .activate = on_fit, .parameter_type = "s" },
    { .name = "keep-trace", .activate = on_keep_trace },
    { .name = "forget-traces", .activate = on_forget_traces },
    { .name = "undo", .activate = on_undo },
    { .name = "redo", .activate = on_redo },
  };
  Target *self = g_memdup2 (&(Target){ GTK_WIDGET (window), player, ringer }, sizeof (Target));

  g_object_set_data_full (G_OBJECT (window), "plate-actions", self, g_free);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), self);
}
