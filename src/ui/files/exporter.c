#include "files/exporter.h"

#include "files/chooser.h"
#include "files/figure-dialog.h"
#include "preferences.h"
#include "scene/scene-snapshot.h"
#include "state/signals.h"
#include "text/figure-name.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

struct _PlExporter
{
  GObject parent;
  GtkWindow *window;
  PlExportBar *bar;
  PlWorkspace *workspace;
  PlPlayback *playback;
  PlSession *session;
  PlFigureOptions options; /* as the user last chose them */

  /* The export being prepared: a scene snapshot waits for its file, or a file for its result. */
  const PlExportFormat *format;
  PlPage page; /* that has its result */
  PlExportJob job;
  GFile *file;
};

G_DEFINE_FINAL_TYPE (PlExporter, pl_exporter, G_TYPE_OBJECT)

static gboolean
get_action_state (PlExporter *self, const char *action)
{
  g_autoptr (GVariant) state = g_action_group_get_action_state (G_ACTION_GROUP (self->window), action);

  return g_variant_get_boolean (state);
}

/* An oscillation is captured at its display phase. */
static void
take_snapshot (PlExporter *self, PlScene *scene)
{
  scene->translated = get_action_state (self, "translate-pictures");
  g_clear_pointer (&self->job.scene, pl_scene_snapshot_free);
  self->job.scene = pl_scene_snapshot_new (scene);
  pl_scene_set_phase (self->job.scene, pl_scene_get_display_phase (scene));
}

static void
start_export (PlExporter *self, GFile *file)
{
  pl_export_bar_start (self->bar, self->format, self->job, file);
  self->job.scene = NULL;
}

static PlSession *
get_pinned_session (PlExporter *self)
{
  const PlSolvers *solvers = pl_comparison_get_solvers (pl_workspace_get_comparison (self->workspace));

  return solvers != NULL ? solvers->session : NULL;
}

static gboolean
is_pinned_run_behind (PlExporter *self)
{
  PlSession *pinned = get_pinned_session (self);
  const PlTimeHistory *history = pinned != NULL ? pl_session_get_history (pinned) : NULL;

  return history != NULL && pl_session_get_error_message (pinned) == NULL
         && !pl_time_history_is_complete (history)
         && pl_session_get_time (pinned) < pl_session_get_time (self->session);
}

static gboolean
find_result (PlExporter *self, PlScene *scene)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  if (self->format->source == PL_EXPORT_RUN)
    return history != NULL && history->n_rows > 0 && pl_session_get_run_scene (self->session, scene);
  if (pl_workspace_get_page (self->workspace) != self->page
      || !pl_workspace_get_scene (self->workspace, scene) || scene->kind == PL_SCENE_FLAT)
    return FALSE;
  return self->format->source != PL_EXPORT_PINNED || pl_scene_get_pinned_result (scene) != NULL;
}

static gboolean
must_wait (PlExporter *self)
{
  if (self->page == PL_PAGE_MOTION && pl_playback_is_fast_forwarding (self->playback))
    return TRUE;
  return self->format->source != PL_EXPORT_RUN && pl_workspace_get_page (self->workspace) == self->page
         && (pl_workspace_is_busy (self->workspace)
             || (self->page == PL_PAGE_MOTION && is_pinned_run_behind (self)));
}

static void
on_workspace_changed (PlExporter *self)
{
  PlScene scene;

  if (self->file == NULL || must_wait (self))
    return;

  g_autoptr (GFile) file = g_steal_pointer (&self->file);

  if (find_result (self, &scene))
    {
      take_snapshot (self, &scene);
      start_export (self, file);
    }
  else
    pl_show_error_toast (GTK_WIDGET (self->window),
                         self->page == PL_PAGE_MOTION
                             ? _ ("Nothing was exported, because the run was stopped or could not start")
                             : _ ("Nothing was exported, because there is no result"));
}

/* The history of a run that the user has paused is written as it is. Any other run is finished first. */
static void
finish_run (PlExporter *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  pl_workspace_set_page (self->workspace, PL_PAGE_MOTION);
  if (history == NULL || history->n_rows < 2
      || (!pl_time_history_is_complete (history) && pl_playback_is_playing (self->playback)))
    pl_playback_fast_forward (self->playback);
}

static void
on_file_chosen (GFile *file, gpointer data)
{
  PlExporter *self = data;

  if (file == NULL)
    g_clear_pointer (&self->job.scene, pl_scene_snapshot_free);
  else if (self->job.scene != NULL)
    start_export (self, file);
  else
    {
      if (self->page == PL_PAGE_MOTION)
        finish_run (self);
      self->file = g_object_ref (file);
      on_workspace_changed (self);
    }
}

static gboolean
take_plate (PlExporter *self)
{
  if (pl_session_get_modes (self->session) == NULL)
    return FALSE;

  PlScene scene = pl_scene_of_flat (pl_session_get_modes (self->session));

  scene.plate = pl_editor_get_plate (pl_workspace_get_editor (self->workspace));
  scene.n_modes = pl_session_get_n_modes (self->session);
  self->job.scene = pl_scene_snapshot_new (&scene);
  return TRUE;
}

/* Returns why the export is impossible, or NULL. The snapshot is taken before any dialog opens, since the
 * plate keeps moving behind it. */
static const char *
prepare (PlExporter *self)
{
  PlExportSource source = self->format->source;
  PlLoadCaseRunner *load_case_runner = pl_workspace_get_load_case_runner (self->workspace);
  const char *no_result = _ ("There is no result to export yet");
  PlScene scene;

  if (source == PL_EXPORT_PORTS)
    return take_plate (self) ? NULL : no_result;
  if (self->page == PL_PAGE_MOTION && source >= PL_EXPORT_RUN)
    return NULL;
  if (source >= PL_EXPORT_RUN)
    return pl_load_case_runner_has_loads (load_case_runner)
                   && pl_load_case_runner_get_error_message (load_case_runner) == NULL
               ? NULL
               : no_result;
  if (self->page <= PL_PAGE_MODES
      && (!pl_session_modes_are_accurate (self->session)
          || (source != PL_EXPORT_MODES && pl_workspace_is_busy (self->workspace))))
    return _ ("The frequencies are not solved yet");
  if (source == PL_EXPORT_MODES && pl_session_get_mode_scene (self->session, NULL, &scene))
    scene.properties =
        pl_mode_properties_loader_get_properties (pl_workspace_get_properties_loader (self->workspace));
  else if (pl_workspace_is_busy (self->workspace) || !pl_workspace_get_scene (self->workspace, &scene)
           || scene.kind == PL_SCENE_FLAT || (source == PL_EXPORT_SWEEP && scene.sweep == NULL)
           || (source == PL_EXPORT_PAIRING && scene.pairing == NULL))
    return no_result;
  take_snapshot (self, &scene);
  return NULL;
}

static gboolean
begin (PlExporter *self, const PlExportFormat *format)
{
  const char *reason = _ ("Another export is under way");

  if (self->file == NULL && !pl_export_bar_is_busy (self->bar))
    {
      pl_commit_focused_entry (self->window);
      g_clear_pointer (&self->job.scene, pl_scene_snapshot_free);
      self->format = format;
      self->page = format->source == PL_EXPORT_RUN ? PL_PAGE_MOTION : pl_workspace_get_page (self->workspace);
      self->job = (PlExportJob){ .semicolons = get_action_state (self, "semicolons") };
      reason = prepare (self);
    }
  if (reason != NULL)
    pl_show_toast (GTK_WIDGET (self->window), reason);
  return reason == NULL;
}

/* A figure is named after what it shows. */
static void
choose_file (PlExporter *self, gboolean is_figure)
{
  GFile *file = pl_editor_get_file (pl_workspace_get_editor (self->workspace));
  g_autofree char *stem = file != NULL ? pl_get_file_stem (file) : NULL;
  g_autofree char *name = is_figure ? pl_name_figure (self->job.scene, stem) : NULL;
  PlFileRequest request = {
    _ (self->format->title), _ (self->format->kind), self->format->suffix, TRUE, file, name
  };

  pl_choose_file (self->window, request, on_file_chosen, self);
}

static void
on_export (PL_ACTION_PARAMETERS)
{
  if (begin (data, pl_export_format_find (g_action_get_name (G_ACTION (action)))))
    choose_file (data, FALSE);
}

static void
on_figure_chosen (gpointer data, PlScene *scene, PlFigure figure, gboolean to_clipboard)
{
  PlExporter *self = data;

  figure.format = to_clipboard ? PL_FORMAT_PNG : figure.format;
  self->format = pl_export_format_of_figure (figure.format);
  self->job.scene = scene;
  self->job.figure = figure;
  pl_scene_set_phase (scene, pl_scene_get_display_phase (scene));
  if (to_clipboard)
    start_export (self, NULL);
  else
    choose_file (self, TRUE);
}

static void
on_export_figure (PL_ACTION_PARAMETERS)
{
  PlExporter *self = data;

  if (begin (self, pl_export_format_of_figure (PL_FORMAT_PNG)))
    pl_figure_dialog_show (self->window, self->workspace, g_steal_pointer (&self->job.scene), &self->options,
                           on_figure_chosen, self);
}

/* As the dialog last had it, but always a still picture of what is on show. */
static void
on_copy_picture (PL_ACTION_PARAMETERS)
{
  PlExporter *self = data;
  PlFigureOptions options = self->options;

  if (!begin (self, pl_export_format_of_figure (PL_FORMAT_PNG)))
    return;
  options.format = PL_FORMAT_PNG;
  options.choice = options.choice == PL_SHOW_SNAPSHOTS ? PL_SHOW_ALL : options.choice;
  self->job.figure = pl_figure_options_apply (&options, self->job.scene);
  start_export (self, NULL);
}

/* An export keeps the window open. One that waits for its run is ended, so that its toast can say how far it
 * got. */
static gboolean
on_close_request (PlExporter *self)
{
  if (pl_export_bar_is_busy (self->bar))
    pl_show_toast (GTK_WIDGET (self->window),
                   _ ("An export is under way. Wait for it or cancel it, and then close the window"));
  else if (self->file != NULL && pl_playback_is_fast_forwarding (self->playback))
    {
      pl_workspace_set_page (self->workspace, PL_PAGE_MOTION);
      pl_playback_set_playing (self->playback, FALSE);
    }
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
pl_exporter_finalize (GObject *object)
{
  PlExporter *self = PL_EXPORTER (object);

  g_clear_pointer (&self->job.scene, pl_scene_snapshot_free);
  g_clear_object (&self->file);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (pl_exporter_parent_class)->finalize (object);
}

static void
pl_exporter_class_init (PlExporterClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_exporter_finalize;
}

static void
pl_exporter_init (PlExporter *self)
{
  self->options = pl_figure_options_get_default ();
}

PlExporter *
pl_exporter_new (GtkWindow *window, PlWorkspace *workspace, PlExportBar *bar)
{
  static const GActionEntry actions[] = {
    { .name = "export-figure", .activate = on_export_figure },
    { .name = "copy-picture", .activate = on_copy_picture },
    { .name = "semicolons", .state = "false" },
    { .name = "translate-pictures", .state = "false" },
  };
  PlExporter *self = g_object_new (PL_TYPE_EXPORTER, NULL);

  self->window = window;
  self->bar = bar;
  self->workspace = g_object_ref (workspace);
  self->playback = pl_workspace_get_playback (workspace);
  self->session = pl_workspace_get_session (workspace);

  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), self);
  for (int i = 0; pl_export_format_get (i) != NULL; i++)
    g_action_map_add_action_entries (
        G_ACTION_MAP (window),
        &(GActionEntry){ .name = pl_export_format_get (i)->action, .activate = on_export }, 1, self);
  pl_preferences_bind_action (window, "semicolons");
  pl_preferences_bind_action (window, "translate-pictures");
  pl_connect (pl_workspace_get_comparison (workspace), "run-changed", on_workspace_changed, self);
  pl_connect (workspace, "changed", on_workspace_changed, self);
  pl_connect (window, "close-request", on_close_request, self);
  return self;
}
