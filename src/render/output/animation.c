#include "output/animation.h"

#include "error.h"
#include "output/figure.h"
#include "output/gif.h"
#include "output/surface.h"
#include "scene/colour-range.h"
#include "study/simulation/simulation.h"
#include "text/language.h"

#include <glib/gi18n.h>

#define CENTISECONDS 4
#define FRAMES_PER_CYCLE 40
#define SUPERPOSITION_CYCLES 3 /* a superposition of frequencies is not periodic */
#define FRAMES_PER_PERIOD 24
#define MIN_FRAMES 60
#define MAX_FRAMES 240
#define STEPS_PER_POLL 200

typedef struct
{
  PlOffscreenRenderer renderer; /* without a progress callback */
  const PlProgress *progress;
  PlGif *gif;
  int width, height;
} Animation;

static gboolean
add_frame (const Animation *self, const PlScene *scene, double fraction, GError **error)
{
  G_GNUC_UNUSED g_auto (PlLanguage) language = pl_language_begin (scene->translated);
  cairo_t *cr = pl_surface_begin (PL_FORMAT_PNG, self->width, self->height, scene->palette);
  gboolean done = pl_progress_report (self->progress, fraction, error)
                  && pl_figure_compose (cr, &self->renderer, scene, self->width, self->height, error)
                  && pl_gif_add (self->gif, cairo_get_target (cr), error);

  cairo_destroy (cr);
  return done;
}

static gboolean
render_oscillation (const Animation *self, PlScene scene, GError **error)
{
  int n_frames = FRAMES_PER_CYCLE * (pl_scene_is_standing_wave (&scene) ? 1 : SUPERPOSITION_CYCLES);

  for (int k = 0; k < n_frames; k++)
    {
      pl_scene_set_phase (&scene, 2 * G_PI * k / FRAMES_PER_CYCLE);
      if (!add_frame (self, &scene, (double) k / n_frames, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
advance (const Animation *self, PlSimulation *simulation, double time, PlTimeHistory *history, GError **error)
{
  do
    if (g_cancellable_set_error_if_cancelled (self->progress->cancellable, error)
        || !pl_simulation_advance (simulation, time, STEPS_PER_POLL, history, error))
      return FALSE;
  while (pl_simulation_get_time (simulation) < fmin (time, pl_simulation_get_time_grid (simulation)->end));
  return TRUE;
}

/* Replays the load events from `*next` on that occur by `time`. */
static gboolean
replay (const Animation *self, PlSimulation *simulation, const GArray *load_events, guint *next, double time,
        PlTimeHistory *history, GError **error)
{
  for (; *next < load_events->len; ++*next)
    {
      PlLoadEvent event = g_array_index (load_events, PlLoadEvent, *next);
      double when = (double) event.step * pl_simulation_get_time_grid (simulation)->step;

      if (when > time)
        break;
      if (!advance (self, simulation, when, history, error))
        return FALSE;
      pl_simulation_add_load_event (simulation, event);
      g_array_append_val (history->load_events, event);
    }
  return advance (self, simulation, time, history, error);
}

/* The animation ends early if the run blows up. */
static gboolean
render_run (const Animation *self, PlScene scene, double end, GError **error)
{
  const PlTimeHistory *recorded = scene.history;
  int n_frames =
      (int) CLAMP (FRAMES_PER_PERIOD * end / recorded->time_grid.reference_period, MIN_FRAMES, MAX_FRAMES);
  g_autoptr (PlSimulation) simulation =
      pl_simulation_new (recorded->plate, scene.modes, self->progress->cancellable, error);
  double peak;
  guint next = 0;

  if (simulation == NULL
      || !pl_simulation_estimate_peak (simulation, &peak, self->progress->cancellable, error))
    return FALSE;
  pl_simulation_make_interactive (simulation);

  g_autoptr (PlTimeHistory) history = pl_simulation_begin_history (simulation);

  for (int k = 0; k <= n_frames; k++)
    {
      g_autoptr (GError) failure = NULL;

      if (!replay (self, simulation, recorded->load_events, &next, end * k / n_frames, history, &failure))
        {
          if (k > 0 && g_error_matches (failure, PL_ERROR, PL_ERROR_BLOWN_UP))
            return TRUE;
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }

      g_autoptr (PlFieldSnapshot) snapshot = pl_simulation_capture (simulation);
      scene.history = history;
      scene.snapshot = snapshot;
      if (scene.view.quantity != PL_FIELD_W)
        scene.colour_range =
            fmax (scene.colour_range, pl_colour_range_of_snapshot (snapshot, scene.view.quantity));
      if (!add_frame (self, &scene, (double) k / n_frames, error))
        return FALSE;
    }
  return TRUE;
}

GBytes *
pl_animation_render (const PlOffscreenRenderer *renderer, const PlScene *scene, double end, int width,
                     int height, GError **error)
{
  g_autoptr (PlGif) gif = pl_gif_new (CENTISECONDS, scene->palette);
  Animation self = { { renderer->paint, renderer->data, { .cancellable = renderer->progress.cancellable } },
                     &renderer->progress,
                     gif,
                     width,
                     height };

  if (scene->harmonic_field == NULL && scene->kind != PL_SCENE_RUN)
    pl_error_set_input (error, NULL, _ ("a plate at rest has no motion to film"));
  else if (scene->harmonic_field != NULL ? render_oscillation (&self, *scene, error)
                                         : render_run (&self, *scene, end, error))
    return pl_gif_finish (gif);
  return NULL;
}
