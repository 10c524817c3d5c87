#include "output/animation.h"

#include "error.h"
#include "output/gif.h"
#include "scene/colour-range.h"
#include "study/simulation/simulation.h"

#include <glib/gi18n.h>

#define CENTISECONDS 4
#define FRAMES_PER_CYCLE 40
#define SUPERPOSITION_CYCLES 3 /* a superposition of frequencies is not periodic */
#define MAX_PAIR_CYCLES 5
#define CYCLE_TOLERANCE 0.03
#define FRAMES_PER_PERIOD 24
#define MIN_FRAMES 60
#define MAX_FRAMES 240
#define STEPS_PER_POLL 200

typedef struct
{
  PlOffscreenRenderer renderer; /* without a progress callback */
  const PlProgress *progress;
  PlGif *gif;
  const PlFigure *figure;
} Animation;

/* A recorded run that is simulated again for `scene`. */
typedef struct
{
  PlScene *scene;
  const PlTimeHistory *recorded;
  PlSimulation *simulation;
  PlTimeHistory *history;
  PlFieldSnapshot *snapshot;
  guint next_event;
  gboolean has_blown_up;
} Replay;

static gboolean
add_frame (const Animation *self, const PlScene *scene, double fraction, GError **error)
{
  cairo_t *cr = pl_surface_begin (PL_FORMAT_GIF, self->figure->width, self->figure->height, scene->palette);
  gboolean done = pl_progress_report (self->progress, fraction, error)
                  && pl_figure_compose (self->figure, cr, &self->renderer, scene, error)
                  && pl_gif_add (self->gif, cairo_get_target (cr), error);

  cairo_destroy (cr);
  return done;
}

/* Two modes of different frequencies come back into step only after several cycles, and then only nearly. */
static int
count_cycles (const PlScene *scene)
{
  const PlScene *pinned = pl_scene_get_pinned_result (scene);

  if (!pl_scene_is_standing_wave (scene))
    return SUPERPOSITION_CYCLES;
  if (pinned == NULL || scene->kind != PL_SCENE_MODE)
    return 1;

  double ratio = pl_scene_get_pace (scene, TRUE) / pl_scene_get_pace (scene, FALSE);
  int best = 1;

  for (int n = 2; n <= MAX_PAIR_CYCLES && fabs (remainder (best * ratio, 1)) > CYCLE_TOLERANCE; n++)
    if (fabs (remainder (n * ratio, 1)) < fabs (remainder (best * ratio, 1)))
      best = n;
  return best;
}

static gboolean
render_oscillation (const Animation *self, PlScene scene, GError **error)
{
  int n_frames = (int) fmin (
      round (FRAMES_PER_CYCLE * count_cycles (&scene) / pl_scene_get_pace (&scene, FALSE)), MAX_FRAMES);

  for (int k = 0; k < n_frames; k++)
    {
      pl_scene_set_phase (&scene, 2 * G_PI * k / FRAMES_PER_CYCLE);
      if (!add_frame (self, &scene, (double) k / n_frames, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
begin_replay (Replay *self, PlScene *scene, GCancellable *cancellable, GError **error)
{
  double peak;

  *self = (Replay){ .scene = scene, .recorded = scene->history };
  self->simulation = pl_simulation_new (scene->history->plate, scene->modes, cancellable, error);
  if (self->simulation == NULL || !pl_simulation_estimate_peak (self->simulation, &peak, cancellable, error))
    return FALSE;
  pl_simulation_make_interactive (self->simulation);
  pl_simulation_extend (self->simulation, self->recorded->time_grid.end);
  scene->history = self->history = pl_simulation_begin_history (self->simulation);
  return TRUE;
}

static void
clear_replay (Replay *self)
{
  g_clear_pointer (&self->simulation, pl_simulation_free);
  g_clear_pointer (&self->history, pl_time_history_free);
  g_clear_pointer (&self->snapshot, pl_field_snapshot_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Replay, clear_replay)

static gboolean
advance (Replay *self, double time, GCancellable *cancellable, GError **error)
{
  do
    if (g_cancellable_set_error_if_cancelled (cancellable, error)
        || !pl_simulation_advance (self->simulation, time, STEPS_PER_POLL, self->history, error))
      return FALSE;
  while (pl_simulation_get_time (self->simulation)
         < fmin (time, pl_simulation_get_time_grid (self->simulation)->end));
  return TRUE;
}

static gboolean
advance_with_events (Replay *self, double time, GCancellable *cancellable, GError **error)
{
  for (const GArray *events = self->recorded->load_events; self->next_event < events->len; self->next_event++)
    {
      PlLoadEvent event = g_array_index (events, PlLoadEvent, self->next_event);

      if (event.time > time)
        break;
      if (!advance (self, event.time, cancellable, error))
        return FALSE;
      pl_simulation_add_load_event (self->simulation, event);
      g_array_append_val (self->history->load_events, event);
    }
  return advance (self, time, cancellable, error);
}

/* Brings the scene to `time`. One that blows up keeps its last picture. */
static gboolean
replay_to (Replay *self, double time, GCancellable *cancellable, GError **error)
{
  g_autoptr (GError) failure = NULL;
  PlScene *scene = self->scene;

  if (self->simulation == NULL || self->has_blown_up)
    return TRUE;
  if (!advance_with_events (self, time, cancellable, &failure))
    {
      self->has_blown_up = self->snapshot != NULL && g_error_matches (failure, PL_ERROR, PL_ERROR_BLOWN_UP);
      if (!self->has_blown_up)
        g_propagate_error (error, g_steal_pointer (&failure));
      return self->has_blown_up;
    }
  g_clear_pointer (&self->snapshot, pl_field_snapshot_unref);
  scene->snapshot = self->snapshot = pl_simulation_capture (self->simulation);
  if (scene->view.quantity != PL_FIELD_W)
    scene->colour_range =
        fmax (scene->colour_range, pl_colour_range_of_snapshot (scene->snapshot, scene->view.quantity));
  return TRUE;
}

/* The animation ends early if the current plate's run blows up. */
static gboolean
render_run (const Animation *self, PlScene scene, double end, GError **error)
{
  GCancellable *cancellable = self->progress->cancellable;
  int n_frames = (int) CLAMP (FRAMES_PER_PERIOD * end / scene.history->time_grid.reference_period, MIN_FRAMES,
                              MAX_FRAMES);
  g_auto (Replay) own = { 0 };
  g_auto (Replay) pinned = { 0 };

  if (!begin_replay (&own, &scene, cancellable, error)
      || (scene.pinned != NULL && scene.pinned->kind == PL_SCENE_RUN
          && !begin_replay (&pinned, scene.pinned, cancellable, error)))
    return FALSE;
  for (int k = 0; k <= n_frames && !own.has_blown_up; k++)
    if (!replay_to (&own, end * k / n_frames, cancellable, error)
        || !replay_to (&pinned, end * k / n_frames, cancellable, error)
        || (!own.has_blown_up && !add_frame (self, &scene, (double) k / n_frames, error)))
      return FALSE;
  return TRUE;
}

GBytes *
pl_animation_render (const PlFigure *figure, const PlOffscreenRenderer *renderer, const PlScene *scene,
                     double end, GError **error)
{
  g_autoptr (PlGif) gif = pl_gif_new (CENTISECONDS, scene->palette);
  Animation self = { { renderer->paint, renderer->data, { .cancellable = renderer->progress.cancellable } },
                     &renderer->progress,
                     gif,
                     figure };
  PlScene moving = *scene, pinned = *(scene->pinned != NULL ? scene->pinned : scene);

  moving.pinned = scene->pinned != NULL ? &pinned : NULL;
  if (scene->harmonic_field == NULL && scene->kind != PL_SCENE_RUN)
    pl_error_set_input (error, NULL, _ ("a plate at rest has no motion to film"));
  else if (scene->harmonic_field != NULL ? render_oscillation (&self, moving, error)
                                         : render_run (&self, moving, end, error))
    return pl_gif_finish (gif);
  return NULL;
}
