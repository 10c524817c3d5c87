#include "solve-scene.h"

#include "command.h"
#include "error.h"
#include "model/regions.h"
#include "study/modal-study.h"
#include "study/simulation/pinned-run.h"

#include <glib/gi18n.h>

/* What the scene of one plate is made from. The pinned plate takes the rest from the other's. */
typedef struct
{
  PlSceneRequest request;
  const PlPlate *plate;
  const PlPlateModes *modes;
  double band[2];
  gboolean may_blow_up; /* which is then a result to show */
} Source;

/* Applies the view, and returns a snapshot. */
static PlScene *
finish (const Source *source, PlScene *scene, GError **error)
{
  PlViewSettings view = pl_view_settings_resolve (source->request.view, source->request.view.page);
  g_autoptr (PlSand) sand = view.sand ? pl_sand_new (scene->snapshot->grid) : NULL;
  g_autoptr (PlSweep) sweep =
      view.panel == PL_PANEL_SWEEP ? pl_sweep_new (scene->plate, PL_DEFAULT_SWEEP, NULL) : NULL;
  gboolean needs_poles = view.panel == PL_PANEL_POLES || scene->plate->n_absorbers > 0;
  g_autoptr (PlPoleStudy) poles =
      needs_poles ? pl_pole_study_solve (scene->plate, PL_DEFAULT_POLES, NULL, error) : NULL;

  if (needs_poles && poles == NULL)
    return NULL;
  if (view.panel == PL_PANEL_POLES && poles->accuracy_warning != NULL)
    pl_command_warn (scene->plate, poles->accuracy_warning);

  /* The other pages have warned of the devices. */
  if (view.panel == PL_PANEL_POLES && scene->kind == PL_SCENE_MODE)
    pl_command_warn_of_poles (poles);
  pl_scene_set_view (scene, &view);
  pl_scene_set_phase (scene, pl_scene_get_display_phase (scene));
  if (sand != NULL)
    pl_sand_shake (sand, scene->harmonic_field, PL_SETTLING_HOPS);
  while (sweep != NULL && !pl_sweep_is_complete (sweep))
    if (!pl_sweep_step (sweep, NULL, error))
      return NULL;
  scene->sand = sand;
  scene->sweep = sweep;
  scene->poles = poles;
  return pl_scene_snapshot_new (scene);
}

static gboolean
check_time (double time, double end, GError **error)
{
  g_autofree char *last = pl_quantity_format (end, PL_TIME, NULL, 10);

  return time <= end * (1 + 1e-9)
         || PL_REFUSE (error, "--time", _ ("the run ends at %s; choose an earlier time, or raise time.end"),
                       last);
}

static PlScene *
solve_motion (const Source *source, GError **error)
{
  g_autoptr (PlSimulation) simulation = pl_command_begin_run (source->plate, source->modes, error);
  g_autoptr (GError) failure = NULL;
  double peak, time = source->request.time;

  if (simulation == NULL || !pl_simulation_estimate_peak (simulation, &peak, NULL, error)
      || !check_time (time, pl_simulation_get_time_grid (simulation)->end, error))
    return NULL;

  g_autoptr (PlTimeHistory) history =
      pl_time_history_new (source->plate, pl_simulation_get_time_grid (simulation));
  g_autoptr (PlFieldSnapshot) snapshot = source->may_blow_up ? pl_simulation_capture (simulation) : NULL;

  if (pl_command_advance (simulation, fmin (time < 0 ? INFINITY : time, history->time_grid.end), history,
                          &failure))
    {
      g_clear_pointer (&snapshot, pl_field_snapshot_unref);
      snapshot = pl_simulation_capture (simulation);
    }
  else if (snapshot != NULL && g_error_matches (failure, PL_ERROR, PL_ERROR_BLOWN_UP))
    pl_command_warn (source->plate, failure->message);
  else
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return NULL;
    }

  PlScene scene = pl_scene_of_motion (source->modes, history, snapshot,
                                      fmax (peak, pl_field_snapshot_get_deflection (snapshot)));

  return finish (source, &scene, error);
}

static PlScene *
solve_statics (const Source *source, GError **error)
{
  g_autoptr (PlStaticStudy) statics = pl_command_solve_statics (source->plate, source->modes, error);

  if (statics == NULL)
    return NULL;

  PlScene scene = pl_scene_of_statics (statics);

  return finish (source, &scene, error);
}

static PlScene *
solve_response (const Source *source, GError **error)
{
  g_autoptr (PlResponseStudy) response =
      pl_command_solve_response (source->plate, source->modes, source->band, error);

  if (response == NULL)
    return NULL;

  g_autoptr (PlBode) bode = pl_bode_new (response, PL_PLOTTED_POINTS, PL_SPACING_PEAKS, NULL, NULL);
  g_autoptr (PlOperatingShape) operating_shape =
      pl_operating_shape_new (response, source->request.view.frequency);
  PlScene scene = pl_scene_of_operating_shape (bode, operating_shape);

  if (operating_shape->largest_deflection > pl_plate_get_thicknesses (source->plate).least
      && !operating_shape->resonant)
    pl_command_warn_of_deflection (source->plate);
  return finish (source, &scene, error);
}

/* A picture can do without the properties. */
static PlScene *
solve_mode (const Source *source, GError **error)
{
  int number = source->request.view.mode;
  int index = number > 0 ? number - 1 : pl_plate_modes_count_rigid (source->modes);
  g_autoptr (PlModeProperties) properties = pl_mode_properties_new (
      source->modes, MAX (number, PL_DEFAULT_MODES), PL_PROPERTIES_DETAILS, NULL, NULL);
  g_autoptr (PlHarmonicField) harmonic_field = pl_harmonic_field_of_mode (source->modes, index);
  PlScene scene = pl_scene_of_mode (source->modes, index, harmonic_field);

  scene.properties = properties;
  return finish (source, &scene, error);
}

static PlScene *
solve (const Source *source, GError **error)
{
  static PlScene *(*const solvers[PL_N_PAGES]) (const Source *, GError **) = {
    solve_mode, solve_mode, solve_motion, solve_statics, solve_response,
  };

  return solvers[source->request.view.page](source, error);
}

static int
count_modes (const PlSceneRequest *request, const PlPlate *plate)
{
  int wanted = request->view.page == PL_PAGE_MOTION ? plate->initial_mode : request->view.mode;

  return MAX (wanted, PL_DEFAULT_MODES);
}

static PlScene *
add_pinned_mode (const Source *source, PlScene scene, const PlPlate *pinned, GError **error)
{
  g_autoptr (PlModePairing) pairing = pl_mode_pairing_solve (
      source->modes, count_modes (&source->request, source->plate), pinned, NULL, error);

  if (pairing == NULL)
    return NULL;

  g_autoptr (PlHarmonicField) harmonic_field = pl_mode_pairing_map_field (pairing, scene.mode, NULL, 0);
  PlScene other = pl_scene_of_mode (pairing->pinned, pl_mode_pairing_get_counterpart (pairing, scene.mode),
                                    harmonic_field);
  g_autoptr (PlScene) finished = finish (source, &other, error);

  scene.pinned = finished;
  scene.pairing = pairing;
  return finished != NULL ? pl_scene_snapshot_new (&scene) : NULL;
}

static PlScene *
add_pinned (const Source *source, PlScene scene, const PlPlate *pinned, GError **error)
{
  g_autoptr (PlPlateModes) modes =
      pl_plate_solve_modes (pinned, count_modes (&source->request, pinned), NULL, error);

  if (modes == NULL)
    return NULL;

  g_autoptr (PlPlate) plate = scene.kind == PL_SCENE_RUN
                                  ? pl_pinned_run_plan (pinned, modes, source->plate, source->modes, error)
                                  : pl_plate_ref (pinned);
  Source other = { source->request, plate, modes, { source->band[0], source->band[1] }, TRUE };
  g_autoptr (PlScene) solved = plate != NULL ? solve (&other, error) : NULL;

  scene.pinned = solved;
  return solved != NULL ? pl_scene_snapshot_new (&scene) : NULL;
}

PlScene *
pl_command_solve_scene (const PlSceneRequest *request, const PlPlate *plate, const PlPlate *pinned,
                        GError **error)
{
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, count_modes (request, plate), NULL, error);
  Source source = { .request = *request, .plate = plate, .modes = modes };
  PlViewSettings *view = &source.request.view;

  if (modes == NULL)
    return NULL;
  pl_bode_release_limits (view->limits, view->frequency);
  if (view->frequency == 0)
    view->frequency =
        pl_plate_modes_get_frequency (modes, MAX (view->mode - 1, pl_plate_modes_count_rigid (modes)));
  if (view->page == PL_PAGE_RESPONSE)
    {
      pl_bode_fit_band (modes, PL_DEFAULT_MODES, view->frequency, source.band);
      pl_bode_limit_band (view->limits, source.band);
      view->frequency = CLAMP (view->frequency, source.band[0], source.band[1]);
    }

  g_autoptr (PlScene) scene = solve (&source, error);

  if (scene == NULL || pinned == NULL)
    return g_steal_pointer (&scene);
  return (scene->kind == PL_SCENE_MODE ? add_pinned_mode : add_pinned) (&source, *scene, pinned, error);
}
