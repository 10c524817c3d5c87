#include "files/exporter.h"

#include "files/chooser.h"
#include "files/size-dialog.h"
#include "output/figure.h"
#include "preferences.h"
#include "scene/scene-snapshot.h"
#include "state/signals.h"
#include "text/language.h"
#include "widgets/canvas.h"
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
  int custom_width, custom_height; /* as the user last gave them */

  /* The export being prepared: a scene snapshot waits for its file, or a file for its result. */
  const PlExportFormat *format;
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
  scene->palette = pl_get_palette ();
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

static PlPage
get_page (PlExportSource source)
{
  return source == PL_EXPORT_RUN       ? PL_PAGE_MOTION
         : source == PL_EXPORT_STATICS ? PL_PAGE_STATICS
                                       : PL_PAGE_RESPONSE;
}

static gboolean
find_result (PlExporter *self, PlScene *scene)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  if (self->format->source != PL_EXPORT_RUN)
    return pl_workspace_get_page (self->workspace) == get_page (self->format->source)
           && pl_load_case_runner_get_scene (pl_workspace_get_load_case_runner (self->workspace), scene);
  if (history == NULL || history->n_rows == 0
      || (g_str_equal (self->format->suffix, "png") && !pl_time_history_is_complete (history)))
    return FALSE;
  return pl_workspace_get_page (self->workspace) == PL_PAGE_MOTION
             ? pl_workspace_get_scene (self->workspace, scene)
             : pl_session_get_run_scene (self->session, scene);
}

static void
on_workspace_changed (PlExporter *self)
{
  PlScene scene;

  if (self->file == NULL)
    return;
  if (self->format->source == PL_EXPORT_RUN
          ? pl_playback_is_fast_forwarding (self->playback)
          : pl_workspace_get_page (self->workspace) == get_page (self->format->source)
                && pl_load_case_runner_is_busy (pl_workspace_get_load_case_runner (self->workspace)))
    return;

  g_autoptr (GFile) file = g_steal_pointer (&self->file);

  if (find_result (self, &scene))
    {
      take_snapshot (self, &scene);
      start_export (self, file);
    }
  else
    pl_show_error_toast (GTK_WIDGET (self->window),
                         self->format->source == PL_EXPORT_RUN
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
      || (!pl_time_history_is_complete (history)
          && (g_str_equal (self->format->suffix, "png") || pl_playback_is_playing (self->playback))))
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
      if (self->format->source == PL_EXPORT_RUN)
        finish_run (self);
      self->file = g_object_ref (file);
      on_workspace_changed (self);
    }
}

/* The load case's page is shown first, so that it is solved while the name is typed, or says why it cannot
 * be. */
static const char *
prepare_load_case (PlExporter *self)
{
  PlLoadCaseRunner *load_case_runner = pl_workspace_get_load_case_runner (self->workspace);

  pl_workspace_set_page (self->workspace, get_page (self->format->source));
  return pl_load_case_runner_has_loads (load_case_runner)
                 && pl_load_case_runner_get_error_message (load_case_runner) == NULL
             ? NULL
             : _ ("There is no result to export yet");
}

static void
show_sweep (PlExporter *self)
{
  pl_workspace_set_page (self->workspace, PL_PAGE_MODES);

  PlViewSettings view = pl_view_state_get_view (pl_workspace_get_view_state (self->workspace));

  view.panel = PL_PANEL_SWEEP;
  pl_view_state_set_view (pl_workspace_get_view_state (self->workspace), view);
}

/* Returns why the export is impossible, or NULL. The snapshot is taken before any dialog opens, since the
 * plate keeps moving behind it. */
static const char *
prepare (PlExporter *self)
{
  PlExportSource source = self->format->source;
  PlScene scene;

  if (source >= PL_EXPORT_RUN)
    return source == PL_EXPORT_RUN ? NULL : prepare_load_case (self);
  if (source == PL_EXPORT_SWEEP)
    show_sweep (self);
  if ((source == PL_EXPORT_MODES || pl_workspace_get_page (self->workspace) <= PL_PAGE_MODES)
      && !pl_session_modes_are_accurate (self->session))
    return _ ("The frequencies are not solved yet");

  if (source == PL_EXPORT_MODES)
    {
      pl_session_get_mode_scene (self->session, NULL, &scene);
      scene.properties =
          pl_mode_properties_loader_get_properties (pl_workspace_get_properties_loader (self->workspace));
    }
  else if (!pl_workspace_get_scene (self->workspace, &scene) || scene.kind == PL_SCENE_FLAT
           || (source == PL_EXPORT_SWEEP && scene.sweep == NULL))
    return _ ("There is no result to export yet");
  if (scene.kind == PL_SCENE_STATIC && g_str_equal (self->format->suffix, "gif"))
    return _ ("A plate at rest has no motion to film");
  take_snapshot (self, &scene);
  return NULL;
}

static gboolean
begin (PlExporter *self, const char *action)
{
  const char *reason = _ ("Another export is under way");

  if (self->file == NULL && !pl_export_bar_is_busy (self->bar))
    {
      pl_commit_focused_entry (self->window);
      g_clear_pointer (&self->job.scene, pl_scene_snapshot_free);
      self->format = pl_export_format_find (action);
      self->job = (PlExportJob){ .width = PL_FIGURE_WIDTH,
                                 .height = PL_FIGURE_HEIGHT,
                                 .semicolons = get_action_state (self, "semicolons") };
      reason = prepare (self);
    }
  if (reason != NULL)
    pl_show_toast (GTK_WIDGET (self->window), reason);
  return reason == NULL;
}

static void
choose_file (PlExporter *self)
{
  PlFileRequest request = { _ (self->format->title), _ (self->format->kind), self->format->suffix, TRUE,
                            pl_editor_get_file (pl_workspace_get_editor (self->workspace)) };

  pl_choose_file (self->window, request, on_file_chosen, self);
}

static void
on_export (PL_ACTION_PARAMETERS)
{
  if (begin (data, g_action_get_name (G_ACTION (action))))
    choose_file (data);
}

static void
on_size_chosen (gpointer data, int width, int height)
{
  PlExporter *self = data;

  self->job.width = self->custom_width = width;
  self->job.height = self->custom_height = height;
  choose_file (self);
}

static void
on_export_sized (PL_ACTION_PARAMETERS)
{
  PlExporter *self = data;

  if (begin (self, "export-picture"))
    pl_size_dialog_show (self->window, self->custom_width, self->custom_height, on_size_chosen, self);
}

static void
on_copy_picture (PL_ACTION_PARAMETERS)
{
  if (begin (data, "export-picture"))
    start_export (data, NULL);
}

/* An export keeps the window open. One that waits for its run is ended, so that its toast can say how far it
 * got. */
static gboolean
on_close_request (PlExporter *self)
{
  if (pl_export_bar_is_busy (self->bar))
    pl_show_toast (GTK_WIDGET (self->window),
                   _ ("An export is under way. Wait for it or cancel it, and then close the window"));
  else if (self->file != NULL && self->format->source == PL_EXPORT_RUN)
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
  self->custom_width = 2 * PL_FIGURE_WIDTH;
  self->custom_height = 2 * PL_FIGURE_HEIGHT;
}

PlExporter *
pl_exporter_new (GtkWindow *window, PlWorkspace *workspace, PlExportBar *bar)
{
  static const GActionEntry actions[] = {
    { .name = "export-sized", .activate = on_export_sized },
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
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), "translate-pictures")),
      !pl_language_is_untranslated ());
  pl_connect (workspace, "changed", on_workspace_changed, self);
  pl_connect (window, "close-request", on_close_request, self);
  return self;
}
