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
#define MIXED_CYCLES 3 /* a mix of frequencies does not repeat itself */
#define FRAMES_PER_BEAT 24
#define LEAST_FRAMES 60
#define MOST_FRAMES 240
#define STEPS_PER_LOOK 200

typedef struct
{
  PlOffscreenRenderer easel; /* it reports nothing itself */
  const PlProgress *progress;
  PlGif *gif;
  int width, height;
} Film;

static gboolean
shoot (const Film *film, const PlScene *scene, double share, GError **error)
{
  G_GNUC_UNUSED g_auto (PlLanguage) language = pl_language_begin (scene->translated);
  cairo_t *cr = pl_surface_begin (PL_FORMAT_PNG, film->width, film->height, scene->palette);
  gboolean done = pl_progress_report (film->progress, share, error)
                  && pl_figure_compose (cr, &film->easel, scene, film->width, film->height, error)
                  && pl_gif_add (film->gif, cairo_get_target (cr), error);

  cairo_destroy (cr);
  return done;
}

static gboolean
shoot_swing (const Film *film, PlScene scene, GError **error)
{
  int n_frames = FRAMES_PER_CYCLE * (pl_scene_stands (&scene) ? 1 : MIXED_CYCLES);

  for (int k = 0; k < n_frames; k++)
    {
      pl_scene_set_phase (&scene, 2 * G_PI * k / FRAMES_PER_CYCLE);
      if (!shoot (film, &scene, (double) k / n_frames, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
advance (const Film *film, PlSimulation *run, double time, PlTimeHistory *history, GError **error)
{
  do
    if (g_cancellable_set_error_if_cancelled (film->progress->cancellable, error)
        || !pl_simulation_advance (run, time, STEPS_PER_LOOK, history, error))
      return FALSE;
  while (pl_simulation_get_time (run) < fmin (time, pl_simulation_get_plan (run)->end));
  return TRUE;
}

/* Repeats the touches from `*next` on that come by `time`. */
static gboolean
replay (const Film *film, PlSimulation *run, const GArray *touches, guint *next, double time,
        PlTimeHistory *history, GError **error)
{
  for (; *next < touches->len; ++*next)
    {
      PlLoadEvent touch = g_array_index (touches, PlLoadEvent, *next);
      double when = (double) touch.step * pl_simulation_get_plan (run)->step;

      if (when > time)
        break;
      if (!advance (film, run, when, history, error))
        return FALSE;
      pl_simulation_add_load_event (run, touch);
      g_array_append_val (history->touches, touch);
    }
  return advance (film, run, time, history, error);
}

/* A run that blows up ends its film. */
static gboolean
shoot_run (const Film *film, PlScene scene, double end, GError **error)
{
  const PlTimeHistory *model = scene.history;
  int n_frames = (int) CLAMP (FRAMES_PER_BEAT * end / model->plan.beat, LEAST_FRAMES, MOST_FRAMES);
  g_autoptr (PlSimulation) run =
      pl_simulation_new (model->plate, scene.modes, film->progress->cancellable, error);
  double peak;
  guint next = 0;

  if (run == NULL || !pl_simulation_estimate_peak (run, &peak, film->progress->cancellable, error))
    return FALSE;
  pl_simulation_make_interactive (run);

  g_autoptr (PlTimeHistory) history = pl_simulation_begin_history (run);

  for (int k = 0; k <= n_frames; k++)
    {
      g_autoptr (GError) failure = NULL;

      if (!replay (film, run, model->touches, &next, end * k / n_frames, history, &failure))
        {
          if (k > 0 && g_error_matches (failure, PL_ERROR, PL_ERROR_BLOWN_UP))
            return TRUE;
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }

      g_autoptr (PlFieldSnapshot) frame = pl_simulation_capture (run);
      scene.history = history;
      scene.frame = frame;
      if (scene.view.measure != PL_FIELD_W)
        scene.range =
            fmax (scene.range, pl_colour_range_of_snapshot (frame, scene.plate, scene.view.measure));
      if (!shoot (film, &scene, (double) k / n_frames, error))
        return FALSE;
    }
  return TRUE;
}

GBytes *
pl_animation_render (const PlOffscreenRenderer *easel, const PlScene *scene, double end, int width,
                     int height, GError **error)
{
  g_autoptr (PlGif) gif = pl_gif_new (CENTISECONDS, scene->palette);
  Film film = { { easel->paint, easel->data, { .cancellable = easel->progress.cancellable } },
                &easel->progress,
                gif,
                width,
                height };

  if (scene->swing == NULL && scene->kind != PL_SCENE_RUN)
    pl_error_set_input (error, NULL, _ ("a plate at rest has no motion to film"));
  else if (scene->swing != NULL ? shoot_swing (&film, *scene, error) : shoot_run (&film, *scene, end, error))
    return pl_gif_finish (gif);
  return NULL;
}
