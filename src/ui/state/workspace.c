#include "state/workspace.h"

#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "state/signals.h"

struct _PlWorkspace
{
  GObject parent;
  PlSession *session;
  PlLoadCaseRunner *load_case_runner;
  PlModeSuperposition *superposition;
  PlModePropertiesLoader *properties_loader;
  PlSweepRunner *sweep_runner;
  PlPoleRunner *pole_runner;
  PlViewState *view_state;
  PlPlayback *playback;
  PlComparison *comparison;
  PlPage page;
};

G_DEFINE_FINAL_TYPE (PlWorkspace, pl_workspace, G_TYPE_OBJECT)

static void
emit_changed (PlWorkspace *self)
{
  g_signal_emit_by_name (self, "changed");
}

/* The Response page oscillates only while it has a result. */
static void
update_playback_kind (PlWorkspace *self)
{
  PlPlaybackKind kind = PL_PLAYBACK_NONE;
  PlScene scene;

  if (self->page == PL_PAGE_MOTION)
    kind = PL_PLAYBACK_RUN;
  else if (self->page == PL_PAGE_MODES
           || (self->page == PL_PAGE_RESPONSE
               && pl_load_case_runner_get_scene (self->load_case_runner, &scene)))
    kind = PL_PLAYBACK_OSCILLATION;
  pl_playback_set_kind (self->playback, kind);
}

static void
on_load_case_changed (PlWorkspace *self)
{
  update_playback_kind (self);
  emit_changed (self);
}

/* Only what is shown is computed. */
static void
on_view_changed (PlWorkspace *self)
{
  PlPanel panel = pl_view_state_get_view (self->view_state).panel;

  pl_mode_properties_loader_set_wanted (self->properties_loader,
                                        (self->page == PL_PAGE_MODES ? PL_PROPERTIES_DETAILS : 0)
                                            | (panel == PL_PANEL_TABLE ? PL_PROPERTIES_ERRORS : 0));
  pl_sweep_runner_set_enabled (self->sweep_runner, panel == PL_PANEL_SWEEP);
  pl_pole_runner_set_wanted (self->pole_runner, panel == PL_PANEL_POLES);
  emit_changed (self);
}

/* Unless the file names a page: a file that defines a motion opens on Motion, and a page that shows the
 * file's loads stays. */
static PlPage
choose_page (const PlWorkspace *self, const PlPlate *plate)
{
  PlPage requested = pl_plate_read_view (plate).page;

  if (requested != PL_PAGE_AUTO)
    return requested;
  if (plate->n_loads > 0 && self->page >= PL_PAGE_MOTION)
    return self->page;
  return plate->n_loads > 0 || pl_plate_has_initial_formula (plate) || plate->integrator != PL_VERLET
                 || pl_plate_is_damped (plate)
             ? PL_PAGE_MOTION
             : PL_PAGE_MODES;
}

static void
on_opened (PlWorkspace *self)
{
  const PlPlate *plate = pl_editor_get_plate (pl_workspace_get_editor (self));
  PlPage page = choose_page (self, plate);
  PlViewSettings view = pl_view_settings_resolve (pl_plate_read_view (plate), page);

  pl_playback_reset (self->playback);
  pl_playback_set_speed (self->playback, view.speed > 0 ? view.speed : PL_DEFAULT_SPEED);
  pl_view_state_reset (self->view_state, view);
  pl_workspace_set_page (self, page);
  pl_view_state_set_page (self->view_state, page);
}

static void
pl_workspace_finalize (GObject *object)
{
  PlWorkspace *self = PL_WORKSPACE (object);

  g_object_unref (self->comparison);
  g_object_unref (self->playback);
  g_object_unref (self->view_state);
  g_object_unref (self->pole_runner);
  g_object_unref (self->sweep_runner);
  g_object_unref (self->properties_loader);
  g_object_unref (self->superposition);
  g_object_unref (self->load_case_runner);
  g_object_unref (self->session);
  G_OBJECT_CLASS (pl_workspace_parent_class)->finalize (object);
}

static void
pl_workspace_class_init (PlWorkspaceClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_workspace_finalize;
  pl_signals_add (PL_TYPE_WORKSPACE, "changed", NULL);
}

static void
pl_workspace_init (PlWorkspace *self)
{
  self->page = PL_PAGE_MODES;
}

PlWorkspace *
pl_workspace_new (PlSession *session)
{
  PlWorkspace *self = g_object_new (PL_TYPE_WORKSPACE, NULL);

  self->session = g_object_ref (session);
  self->load_case_runner = pl_load_case_runner_new (session);
  self->superposition = pl_mode_superposition_new (session);
  self->properties_loader = pl_mode_properties_loader_new (session);
  self->sweep_runner = pl_sweep_runner_new (pl_session_get_editor (session));
  self->pole_runner = pl_pole_runner_new (pl_session_get_editor (session));
  self->view_state = pl_view_state_new (session);
  self->playback = pl_playback_new (session);
  self->comparison = pl_comparison_new (pl_workspace_get_solvers (self), self->superposition, self->playback);
  pl_connect (self->comparison, "changed", emit_changed, self);
  pl_connect (self->load_case_runner, "changed", on_load_case_changed, self);
  pl_connect (self->view_state, "changed", on_view_changed, self);
  pl_connect (self->pole_runner, "changed", emit_changed, self);
  pl_connect (self->playback, "changed", emit_changed, self);
  pl_connect (pl_session_get_editor (session), "opened", on_opened, self);
  update_playback_kind (self);
  on_view_changed (self);
  return self;
}

PlSession *
pl_workspace_get_session (PlWorkspace *self)
{
  return self->session;
}

PlEditor *
pl_workspace_get_editor (PlWorkspace *self)
{
  return pl_session_get_editor (self->session);
}

PlPlayback *
pl_workspace_get_playback (PlWorkspace *self)
{
  return self->playback;
}

PlLoadCaseRunner *
pl_workspace_get_load_case_runner (PlWorkspace *self)
{
  return self->load_case_runner;
}

PlModeSuperposition *
pl_workspace_get_superposition (PlWorkspace *self)
{
  return self->superposition;
}

PlModePropertiesLoader *
pl_workspace_get_properties_loader (PlWorkspace *self)
{
  return self->properties_loader;
}

PlSweepRunner *
pl_workspace_get_sweep_runner (PlWorkspace *self)
{
  return self->sweep_runner;
}

PlViewState *
pl_workspace_get_view_state (PlWorkspace *self)
{
  return self->view_state;
}

PlComparison *
pl_workspace_get_comparison (PlWorkspace *self)
{
  return self->comparison;
}

PlSolvers
pl_workspace_get_solvers (PlWorkspace *self)
{
  return (PlSolvers){ self->session, self->load_case_runner, self->sweep_runner, self->pole_runner };
}

gboolean
pl_workspace_is_busy (PlWorkspace *self)
{
  return pl_session_is_busy (self->session) || pl_comparison_is_busy (self->comparison)
         || pl_load_case_runner_is_busy (self->load_case_runner)
         || pl_pole_runner_is_busy (self->pole_runner);
}

PlViewSettings
pl_workspace_capture_view (PlWorkspace *self)
{
  PlViewSettings view = pl_view_state_get_view (self->view_state);
  PlCamera camera = pl_view_state_get_camera (self->view_state);
  double speed = pl_playback_get_speed (self->playback);

  view.mode = view.page <= PL_PAGE_MODES ? pl_session_get_selected_mode (self->session) + 1 : 0;
  view.frequency =
      view.page == PL_PAGE_RESPONSE ? pl_load_case_runner_get_frequency (self->load_case_runner) : 0;
  for (int end = 0; end < 2; end++)
    view.limits[end] =
        view.page == PL_PAGE_RESPONSE ? pl_load_case_runner_get_limit (self->load_case_runner, end) : 0;
  view.speed = view.page == PL_PAGE_MOTION && speed != PL_DEFAULT_SPEED
                   ? CLAMP (speed, PL_MIN_SPEED, PL_MAX_SPEED)
                   : 0;
  pl_camera_to_view (&camera, &view);
  return view;
}

PlPage
pl_workspace_get_page (PlWorkspace *self)
{
  return self->page;
}

void
pl_workspace_set_page (PlWorkspace *self, PlPage page)
{
  if (page == self->page)
    return;
  self->page = page;
  update_playback_kind (self);
  if (page == PL_PAGE_STATICS)
    pl_load_case_runner_set_kind (self->load_case_runner, PL_LOAD_CASE_STATIC);
  else
    pl_load_case_runner_set_kind (self->load_case_runner,
                                  page == PL_PAGE_RESPONSE ? PL_LOAD_CASE_HARMONIC : PL_LOAD_CASE_NONE);
  pl_playback_resume (self->playback);
  pl_view_state_set_page (self->view_state, page);
}

void
pl_workspace_tick (PlWorkspace *self, double seconds)
{
  PlScene scene;

  if (pl_playback_get_kind (self->playback) == PL_PLAYBACK_OSCILLATION
      && pl_playback_is_playing (self->playback) && pl_view_state_get_view (self->view_state).sand
      && pl_workspace_get_scene (self, &scene))
    pl_view_state_shake_sand (self->view_state, &scene, seconds);
  pl_playback_tick (self->playback, seconds);
}

static gboolean
find_scene (PlWorkspace *self, PlScene *scene)
{
  if (self->page == PL_PAGE_MOTION && pl_session_get_run_scene (self->session, scene))
    return TRUE;
  if (self->page < PL_PAGE_MOTION)
    return pl_mode_superposition_get_scene (self->superposition, scene);
  if (pl_load_case_runner_get_scene (self->load_case_runner, scene))
    return TRUE;
  if (pl_session_get_modes (self->session) == NULL)
    return FALSE;
  *scene = pl_scene_of_flat (pl_session_get_modes (self->session));
  return TRUE;
}

/* A load or a probe shows as soon as it is placed, on the old result. */
gboolean
pl_workspace_get_scene (PlWorkspace *self, PlScene *scene)
{
  const PlPlate *plate = pl_editor_get_plate (pl_session_get_editor (self->session));

  if (!find_scene (self, scene))
    return FALSE;
  if (pl_plate_same_body (scene->plate, plate))
    scene->plate = plate;
  scene->properties = scene->kind == PL_SCENE_MODE
                          ? pl_mode_properties_loader_get_properties (self->properties_loader)
                          : NULL;
  scene->sweep = pl_sweep_runner_get_sweep (self->sweep_runner);
  scene->poles = pl_pole_runner_get_study (self->pole_runner);
  pl_comparison_add_to_scene (self->comparison, self->page, scene);
  pl_view_state_apply (self->view_state, scene);
  pl_scene_set_phase (scene, pl_playback_get_phase (self->playback) + pl_scene_get_display_phase (scene));
  return TRUE;
}
