#include "state/session.h"

#include "error.h"
#include "model/edit/excitation-presets.h"
#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "plots/history-plots.h"
#include "state/signals.h"
#include "state/solver-thread.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

#define FIRST_ELASTIC (-1)

/* GTK hands over a drag's next move with the next frame, so a preview begun just before that is out of date.
 */
#define CATCH_UP_MILLISECONDS 8

/* Of the deflection that the run has on its own: what a strike adds, and how far a hand can pull. */
#define STRIKE_SHARE (-0.7)
#define PULL_SHARE 1.4

struct _PlSession
{
  GObject parent;
  PlEditor *editor;
  PlSolverThread *worker;
  PlPlate *plate;  /* the one that the worker has */
  int asked_count; /* by the user */
  int count;       /* enough for the initial mode too */
  GError *problem;

  PlPlateModes *modes;
  gboolean rough, solving;
  int choice;
  int stated_choice; /* by the file or by an edit, so the next modes must not shift it; from 1, or 0 */
  gboolean amending, shows_mesh;
  gboolean is_behind; /* a drag has moved on from `plate` */
  guint catch_up;     /* the timer that follows it, once the preview has come */

  PlPlateModes *run_modes;
  PlTimeHistory *history;
  PlFieldSnapshot *frame;
  double peak, first_peak;
  gboolean run_wanted, run_is_current;
  GPtrArray *kept; /* of PlTimeHistory */
};

G_DEFINE_FINAL_TYPE (PlSession, pl_session, G_TYPE_OBJECT)

static int
count_rigid (const PlPlateModes *modes)
{
  return pl_plate_modes_get_system (modes)->n_rigid;
}

static const PlPlate *
plate_of (const PlPlateModes *modes)
{
  return pl_plate_modes_get_system (modes)->plate;
}

/* A later error only follows from the first. */
static void
note_problem (PlSession *self, const GError *error)
{
  if (self->problem == NULL)
    self->problem = g_error_copy (error);
}

static void
start_from_choice (PlSession *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = pl_plate_start_from_mode (pl_editor_get_plate (self->editor),
                                                        pl_session_get_starting_mode (self), &error);

  if (plate == NULL)
    {
      g_prefix_error (&error, _ ("the run cannot start from mode %d: "), pl_session_get_starting_mode (self));
      note_problem (self, error);
      g_signal_emit_by_name (self, "status-changed");
      return;
    }
  self->amending = TRUE;
  pl_editor_amend (self->editor, plate);
  self->amending = FALSE;
}

static void
start_if_at_rest (PlSession *self)
{
  if (self->run_wanted && self->problem == NULL && pl_plate_is_at_rest (self->plate)
      && pl_session_modes_are_current (self))
    start_from_choice (self);
}

/* The fundamental stays chosen when a support takes rigid modes away, and a new shape begins with it. */
static int
carry_choice (const PlSession *self, const PlPlateModes *modes)
{
  if (self->stated_choice > 0)
    return self->stated_choice - 1;
  if (self->choice == FIRST_ELASTIC
      || plate_of (self->modes)->outline.shape != plate_of (modes)->outline.shape)
    return count_rigid (modes);
  if (count_rigid (modes) == count_rigid (self->modes))
    return self->choice;
  return MAX (self->choice - count_rigid (self->modes), 0) + count_rigid (modes);
}

static void
take_modes (PlSession *self, PlPlateModes *modes, gboolean rough)
{
  gboolean stated = self->stated_choice > 0;
  int before = self->choice;

  self->choice = MIN (carry_choice (self, modes), self->count - 1);
  self->stated_choice = 0;
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  self->modes = modes;
  self->rough = self->solving = rough;
  g_signal_emit_by_name (self, "modes-changed");

  if (!stated && self->choice != before && pl_plate_get_preset (self->plate) == PL_PRESET_MODE)
    start_from_choice (self);
  start_if_at_rest (self);
}

static void
clear_run (PlSession *self)
{
  g_clear_pointer (&self->run_modes, pl_plate_modes_unref);
  g_clear_pointer (&self->history, pl_time_history_free);
  g_clear_pointer (&self->frame, pl_field_snapshot_unref);
}

static void
take_run (PlSession *self, PlSolverUpdate *news)
{
  if (news->begins)
    {
      clear_run (self);
      self->run_modes = pl_plate_modes_ref (self->modes);
      self->history = g_steal_pointer (&news->rows);
      self->peak = self->first_peak = news->peak;
      self->run_is_current = TRUE;
      g_signal_emit_by_name (self, "run-begun");
    }
  else
    pl_time_history_extend (self->history, news->rows);

  if (news->frame != NULL)
    {
      g_clear_pointer (&self->frame, pl_field_snapshot_unref);
      self->frame = g_steal_pointer (&news->frame);
    }
  self->peak = fmax (self->peak, pl_field_snapshot_get_deflection (self->frame));
  g_signal_emit_by_name (self, "run-changed");
}

static void follow_editor (PlSession *self);

static void
hear (PlSolverUpdate *news, gpointer data)
{
  PlSession *self = data;
  g_autoptr (PlPlate) subject = pl_plate_ref (self->plate);
  gboolean was_busy = pl_session_is_busy (self);

  if (news->modes != NULL)
    take_modes (self, g_steal_pointer (&news->modes), news->rough);

  /* If that amended the plate, a run in the same news is already out of date. */
  if (news->rows != NULL && self->plate == subject)
    take_run (self, news);
  if (news->error != NULL && self->plate == subject)
    {
      note_problem (self, news->error);
      self->solving = FALSE;

      /* No new run is coming to replace an earlier plate's. */
      if (!self->run_is_current)
        clear_run (self);
      g_signal_emit_by_name (self, "run-changed");
    }
  if (self->is_behind && self->catch_up == 0)
    self->catch_up = g_timeout_add_once (CATCH_UP_MILLISECONDS, (GSourceOnceFunc) follow_editor, self);
  else if (news->error != NULL || was_busy != pl_session_is_busy (self))
    g_signal_emit_by_name (self, "status-changed");
}

static void
drop_run (PlSession *self)
{
  self->run_is_current = FALSE;
  g_clear_error (&self->problem);
  g_signal_emit_by_name (self, "run-dropped");
  g_signal_emit_by_name (self, "status-changed");
}

static void
solve (PlSession *self, int count)
{
  self->count = MAX (count, self->plate->initial_mode);
  self->solving |= pl_solver_thread_set_plate (self->worker, self->plate, self->count,
                                               pl_editor_is_dragging (self->editor));
  self->run_wanted = FALSE;
}

/* `mode` counts from 1, and 0 leaves the choice as it is. */
static void
state_choice (PlSession *self, int mode)
{
  if (mode > 0 && pl_session_modes_are_current (self))
    self->choice = mode - 1;
  self->stated_choice = self->solving ? mode : 0;
}

static void
announce_solve (PlSession *self)
{
  g_signal_emit_by_name (self, "modes-changed");
  drop_run (self);
}

static void
follow_editor (PlSession *self)
{
  g_autoptr (PlPlate) before = self->plate;

  self->is_behind = FALSE;
  g_clear_handle_id (&self->catch_up, g_source_remove);
  self->plate = pl_plate_ref (pl_editor_get_plate (self->editor));
  solve (self, self->amending ? self->count : self->asked_count);
  if (!self->amending && self->plate->initial_mode != before->initial_mode)
    state_choice (self, self->plate->initial_mode);
  announce_solve (self);
}

/* A drag waits for the preview under way. If each move cancelled it, none would arrive until the hand
 * stopped. */
static void
on_plate_changed (PlSession *self)
{
  self->is_behind = pl_editor_is_dragging (self->editor) && self->catch_up == 0 && self->solving
                    && !pl_session_modes_are_current (self);
  if (!self->is_behind)
    follow_editor (self);
}

static void
on_opened (PlSession *self)
{
  g_ptr_array_set_size (self->kept, 0);

  int shown = pl_plate_read_view (self->plate).mode;

  self->choice = FIRST_ELASTIC;
  self->asked_count = MAX (PL_DEFAULT_MODES, shown);
  solve (self, self->asked_count);
  state_choice (self, self->plate->initial_mode > 0 ? self->plate->initial_mode : shown);
  g_signal_emit_by_name (self, "chosen");
  announce_solve (self);
}

static void
pl_session_finalize (GObject *object)
{
  PlSession *self = PL_SESSION (object);

  g_clear_handle_id (&self->catch_up, g_source_remove);
  pl_solver_thread_free (self->worker);
  clear_run (self);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  pl_plate_unref (self->plate);
  g_object_unref (self->editor);
  g_clear_error (&self->problem);
  g_ptr_array_unref (self->kept);
  G_OBJECT_CLASS (pl_session_parent_class)->finalize (object);
}

static void
pl_session_class_init (PlSessionClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_session_finalize;
  pl_signals_add (PL_TYPE_SESSION, "modes-changed", "chosen", "run-begun", "run-dropped", "run-changed",
                  "status-changed", NULL);
}

static void
pl_session_init (PlSession *self)
{
  self->worker = pl_solver_thread_new (hear, self);
  self->kept = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_time_history_free);
}

PlSession *
pl_session_new (PlEditor *editor)
{
  PlSession *self = g_object_new (PL_TYPE_SESSION, NULL);

  self->editor = g_object_ref (editor);
  self->plate = pl_plate_ref (pl_editor_get_plate (editor));
  pl_listen (editor, "changed", on_plate_changed, self);
  pl_listen (editor, "opened", on_opened, self);
  on_opened (self);
  return self;
}

PlEditor *
pl_session_get_editor (PlSession *self)
{
  return self->editor;
}

const PlPlateModes *
pl_session_get_modes (PlSession *self)
{
  return self->modes;
}

gboolean
pl_session_modes_are_current (PlSession *self)
{
  return self->modes != NULL && !self->is_behind && pl_plate_same_body (plate_of (self->modes), self->plate);
}

gboolean
pl_session_modes_are_rough (PlSession *self)
{
  return self->rough;
}

gboolean
pl_session_modes_are_accurate (PlSession *self)
{
  return pl_session_modes_are_current (self) && !self->rough && !self->solving;
}

int
pl_session_get_count (PlSession *self)
{
  return self->modes != NULL ? MIN (self->count, pl_plate_modes_get_count (self->modes)) : 0;
}

void
pl_session_set_count (PlSession *self, int count)
{
  count = CLAMP (count, PL_DEFAULT_MODES, PL_MAX_MODES);
  if (pl_session_get_choice (self) >= count)
    pl_session_choose (self, count - 1);
  self->asked_count = count;
  solve (self, count);
  announce_solve (self);
}

void
pl_session_show_mesh (PlSession *self, gboolean shown)
{
  if (shown == self->shows_mesh)
    return;
  self->shows_mesh = shown;
  g_signal_emit_by_name (self, "modes-changed");
}

int
pl_session_get_choice (PlSession *self)
{
  if (self->modes == NULL)
    return 0;
  return self->choice == FIRST_ELASTIC ? count_rigid (self->modes)
                                       : MIN (self->choice, pl_session_get_count (self) - 1);
}

void
pl_session_choose (PlSession *self, int index)
{
  if (index < 0 || index >= pl_session_get_count (self))
    return;
  self->choice = index;
  self->stated_choice = 0;
  g_signal_emit_by_name (self, "chosen");
  g_signal_emit_by_name (self, "modes-changed");
  if (pl_plate_get_preset (self->plate) == PL_PRESET_MODE)
    start_from_choice (self);
}

int
pl_session_get_starting_mode (PlSession *self)
{
  return MAX (pl_session_get_choice (self), self->modes != NULL ? count_rigid (self->modes) : 0) + 1;
}

void
pl_session_play_to (PlSession *self, double time)
{
  self->run_wanted = TRUE;
  pl_solver_thread_play_to (self->worker, time);
  start_if_at_rest (self);
  if (!self->run_is_current)
    g_signal_emit_by_name (self, "status-changed");
}

void
pl_session_rewind (PlSession *self)
{
  if (!self->run_is_current)
    return;
  pl_solver_thread_rewind (self->worker);
  drop_run (self);
}

void
pl_session_seek (PlSession *self, double time)
{
  pl_solver_thread_seek (self->worker, time);
}

gboolean
pl_session_add_load_event (PlSession *self, PlLoadEvent touch)
{
  double size = self->first_peak > 0 ? self->first_peak : PL_AUTO_AMPLITUDE * self->plate->thickness;

  if (!self->run_is_current || self->problem != NULL)
    return FALSE;
  if (touch.kind <= PL_LOAD_EVENT_GRAB)
    {
      touch.size =
          touch.kind == PL_LOAD_EVENT_STRIKE ? STRIKE_SHARE * size : fmax (PULL_SHARE * size, self->peak);
      self->peak = fmax (self->peak, size);
    }
  pl_solver_thread_add_load_event (self->worker, touch);
  return TRUE;
}

const PlTimeHistory *
pl_session_get_history (PlSession *self)
{
  return self->run_is_current ? self->history : NULL;
}

double
pl_session_get_time (PlSession *self)
{
  return self->run_is_current ? self->frame->time : 0;
}

double
pl_session_get_peak (PlSession *self)
{
  return self->run_is_current ? self->peak : 0;
}

void
pl_session_keep_run (PlSession *self)
{
  if (!self->run_is_current)
    return;

  if (self->kept->len == PL_MAX_KEPT_RUNS)
    g_ptr_array_remove_index (self->kept, 0);
  g_ptr_array_add (self->kept, pl_time_history_copy (self->history));
  g_signal_emit_by_name (self, "run-changed");
}

void
pl_session_forget_runs (PlSession *self)
{
  g_ptr_array_set_size (self->kept, 0);
  g_signal_emit_by_name (self, "run-changed");
}

int
pl_session_count_kept (PlSession *self)
{
  return (int) self->kept->len;
}

gboolean
pl_session_get_mode_scene (PlSession *self, PlHarmonicField *harmonic_field, PlScene *scene)
{
  if (self->modes == NULL)
    return FALSE;
  *scene = pl_scene_of_mode (self->modes, pl_session_get_choice (self), harmonic_field);
  scene->n_modes = pl_session_get_count (self);
  scene->is_preview = self->rough;
  scene->shows_mesh = self->shows_mesh && !self->rough;
  if (pl_session_modes_are_current (self))
    scene->plate = self->plate;
  return TRUE;
}

gboolean
pl_session_get_run_scene (PlSession *self, PlScene *scene)
{
  if (self->history == NULL)
    return FALSE;
  *scene = pl_scene_of_motion (self->run_modes, self->history, self->frame, self->peak);
  scene->kept_runs = self->kept;
  return TRUE;
}

gboolean
pl_session_is_busy (PlSession *self)
{
  return self->problem == NULL && (self->solving || (self->run_wanted && !self->run_is_current));
}

const char *
pl_session_get_problem (PlSession *self)
{
  return self->problem != NULL ? self->problem->message : NULL;
}

gboolean
pl_session_needs_midpoint (PlSession *self)
{
  return self->plate->integrator != PL_MIDPOINT
         && (g_error_matches (self->problem, PL_ERROR, PL_ERROR_STIFF)
             || g_error_matches (self->problem, PL_ERROR, PL_ERROR_BLOWN_UP));
}

void
pl_session_run_task (PlSession *self, GTask *task, GTaskThreadFunc func)
{
  pl_solver_thread_run_task (self->worker, task, func);
}
