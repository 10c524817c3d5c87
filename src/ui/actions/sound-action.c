#include "actions/sound-action.h"

#include "actions/audio-output.h"
#include "error.h"
#include "model/file/body.h"
#include "state/background-task.h"
#include "study/modal-study.h"
#include "widgets/messages.h"

struct PlSoundAction
{
  GtkWindow *window;
  PlEditor *editor;
  GSimpleAction *action;
  gboolean enabled;

  PlPlateModes *modes; /* cached from the last plate that was played */
  GCancellable *synthesising, *playing;
};

typedef struct
{
  PlPlate *plate;
  PlVec2 point;
  PlPlateModes *modes; /* NULL until solved, unless cached */
  PlSound *sound;
} Job;

static void
set_enabled (PlSoundAction *self, gboolean on)
{
  self->enabled = on;
  g_simple_action_set_state (self->action, g_variant_new_boolean (on));
  pl_background_task_cancel (&self->synthesising);
  pl_background_task_cancel (&self->playing);
}

static gboolean
play (gpointer sound, GCancellable *cancellable, GError **error)
{
  return pl_audio_output_play (sound, cancellable, error);
}

static void
on_played (gpointer owner, G_GNUC_UNUSED gpointer sound, const GError *error)
{
  PlSoundAction *self = owner;

  if (error == NULL)
    return;
  set_enabled (self, FALSE);
  pl_show_error_toast (GTK_WIDGET (self->window), error->message);
}

static gboolean
synthesise (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  if (job->modes == NULL)
    job->modes = pl_plate_solve_modes (job->plate, PL_SOUND_MODES, cancellable, error);
  job->sound = job->modes != NULL ? pl_sound_new (job->plate, job->modes, job->point, error) : NULL;
  return job->sound != NULL;
}

static void
on_synthesised (gpointer owner, gpointer data, const GError *error)
{
  static const PlBackgroundTask task_type = { play, on_played, (GDestroyNotify) pl_sound_free };
  PlSoundAction *self = owner;
  Job *job = data;
  g_autofree char *pitch = error == NULL && job->modes != self->modes ? pl_sound_explain (job->sound) : NULL;
  g_autofree char *notice =
      error != NULL || pitch != NULL ? pl_make_sentence (error != NULL ? error->message : pitch) : NULL;

  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  self->modes = g_steal_pointer (&job->modes);
  if (notice != NULL)
    pl_show_toast (GTK_WIDGET (self->window), notice);
  if (error == NULL)
    pl_background_task_start (&task_type, &self->playing, self, g_steal_pointer (&job->sound));
}

static void
job_free (gpointer data)
{
  Job *job = data;

  pl_plate_unref (job->plate);
  g_clear_pointer (&job->modes, pl_plate_modes_unref);
  g_clear_pointer (&job->sound, pl_sound_free);
  g_free (job);
}

void
pl_sound_action_strike (PlSoundAction *self, PlVec2 point)
{
  static const PlBackgroundTask task_type = { synthesise, on_synthesised, job_free };
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  gboolean is_cached =
      self->modes != NULL && pl_plate_same_body (plate, pl_plate_modes_get_plate (self->modes));

  if (self->enabled)
    pl_background_task_start (&task_type, &self->synthesising, self,
                              g_memdup2 (&(Job){ pl_plate_ref (plate), point,
                                                 is_cached ? pl_plate_modes_ref (self->modes) : NULL, NULL },
                                         sizeof (Job)));
}

static void
on_toggle (PlSoundAction *self)
{
  set_enabled (self, !self->enabled);
  pl_sound_action_strike (self, pl_sound_place_strike (pl_editor_get_plate (self->editor)));
}

PlSoundAction *
pl_sound_action_new (GtkWindow *window, PlEditor *editor)
{
  PlSoundAction *self = g_new0 (PlSoundAction, 1);

  *self = (PlSoundAction){ .window = window,
                           .editor = editor,
                           .action =
                               g_simple_action_new_stateful ("sound", NULL, g_variant_new_boolean (FALSE)) };
  g_signal_connect_swapped (self->action, "activate", G_CALLBACK (on_toggle), self);
  g_action_map_add_action (G_ACTION_MAP (window), G_ACTION (self->action));
  return self;
}

void
pl_sound_action_free (PlSoundAction *self)
{
  pl_background_task_cancel (&self->synthesising);
  pl_background_task_cancel (&self->playing);
  g_signal_handlers_disconnect_by_data (self->action, self);
  g_object_unref (self->action);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_free (self);
}
