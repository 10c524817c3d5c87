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
  PlPlayback *player;
  PlSession *session;
  int own_width, own_height; /* as the user last gave them */

  /* The export in hand. A still waits for its file's name, or else a file for its result. */
  const PlExportFormat *product;
  PlExportJob order;
  GFile *file;
};

G_DEFINE_FINAL_TYPE (PlExporter, pl_exporter, G_TYPE_OBJECT)

static gboolean
is_switched_on (PlExporter *self, const char *action)
{
  g_autoptr (GVariant) state = g_action_group_get_action_state (G_ACTION_GROUP (self->window), action);

  return g_variant_get_boolean (state);
}

/* A swing is taken in its pose. */
static void
take_still (PlExporter *self, PlScene *scene)
{
  scene->palette = pl_get_palette ();
  scene->translated = is_switched_on (self, "translate-pictures");
  g_clear_pointer (&self->order.still, pl_scene_snapshot_free);
  self->order.still = pl_scene_snapshot_new (scene);
  pl_scene_set_phase (self->order.still, pl_harmonic_field_get_display_phase (scene->view.measure));
}

static void
hand_over (PlExporter *self, GFile *file)
{
  pl_export_bar_start (self->bar, self->product, self->order, file);
  self->order.still = NULL;
}

static PlPage
get_page (PlExportSource source)
{
  return source == PL_OF_RUN ? PL_PAGE_MOTION : source == PL_OF_STATICS ? PL_PAGE_STATICS : PL_PAGE_RESPONSE;
}

static gboolean
find_result (PlExporter *self, PlScene *scene)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  if (self->product->source != PL_OF_RUN)
    return pl_playback_get_page (self->player) == get_page (self->product->source)
           && pl_load_case_runner_peek (pl_playback_get_load_case_runner (self->player), scene);
  if (history == NULL || history->n_rows == 0
      || (g_str_equal (self->product->suffix, "png") && !pl_time_history_is_complete (history)))
    return FALSE;
  return pl_playback_get_page (self->player) == PL_PAGE_MOTION
             ? pl_playback_get_scene (self->player, scene)
             : pl_session_get_run_scene (self->session, scene);
}

static void
on_player_changed (PlExporter *self)
{
  PlScene scene;

  if (self->file == NULL)
    return;
  if (self->product->source == PL_OF_RUN
          ? pl_playback_is_rushing (self->player)
          : pl_playback_get_page (self->player) == get_page (self->product->source)
                && pl_load_case_runner_is_busy (pl_playback_get_load_case_runner (self->player)))
    return;

  g_autoptr (GFile) file = g_steal_pointer (&self->file);

  if (find_result (self, &scene))
    {
      take_still (self, &scene);
      hand_over (self, file);
    }
  else
    pl_tell_failure (GTK_WIDGET (self->window),
                     self->product->source == PL_OF_RUN
                         ? _ ("Nothing was exported, because the run was stopped or could not start")
                         : _ ("Nothing was exported, because there is no result"));
}

/* The history of a run that the user has paused is written as it is. Else the run is finished first. */
static void
finish_run (PlExporter *self)
{
  const PlTimeHistory *history = pl_session_get_history (self->session);

  pl_playback_set_page (self->player, PL_PAGE_MOTION);
  if (history == NULL || history->n_rows < 2
      || (!pl_time_history_is_complete (history)
          && (g_str_equal (self->product->suffix, "png") || pl_playback_is_playing (self->player))))
    pl_playback_rush (self->player);
}

static void
on_named (GFile *file, gpointer data)
{
  PlExporter *self = data;

  if (file == NULL)
    g_clear_pointer (&self->order.still, pl_scene_snapshot_free);
  else if (self->order.still != NULL)
    hand_over (self, file);
  else
    {
      if (self->product->source == PL_OF_RUN)
        finish_run (self);
      self->file = g_object_ref (file);
      on_player_changed (self);
    }
}

/* Its page is shown first, so that it is solved while the name is typed, or tells why it cannot be. */
static const char *
prepare_study (PlExporter *self)
{
  PlLoadCaseRunner *study = pl_playback_get_load_case_runner (self->player);

  pl_playback_set_page (self->player, get_page (self->product->source));
  return pl_load_case_runner_has_loads (study) && pl_load_case_runner_get_problem (study) == NULL
             ? NULL
             : _ ("There is no result to export yet");
}

static void
show_sweep (PlExporter *self)
{
  pl_playback_set_page (self->player, PL_PAGE_MODES);

  PlViewSettings view = pl_view_state_get_view (pl_playback_get_view_state (self->player));

  view.panel = PL_PANEL_SWEEP;
  pl_view_state_set_view (pl_playback_get_view_state (self->player), view);
}

/* Returns why the product cannot be had, or NULL. A still is taken before any dialog opens, since the plate
 * moves on behind that. */
static const char *
prepare (PlExporter *self)
{
  PlExportSource source = self->product->source;
  PlScene scene;

  if (source >= PL_OF_RUN)
    return source == PL_OF_RUN ? NULL : prepare_study (self);
  if (source == PL_OF_SWEEP)
    show_sweep (self);
  if ((source == PL_OF_MODES || pl_playback_get_page (self->player) <= PL_PAGE_MODES)
      && !pl_session_modes_are_accurate (self->session))
    return _ ("The frequencies are not solved yet");

  if (source == PL_OF_MODES)
    {
      pl_session_get_mode_scene (self->session, NULL, &scene);
      scene.properties =
          pl_mode_properties_loader_get_properties (pl_playback_get_properties_loader (self->player));
    }
  else if (!pl_playback_get_scene (self->player, &scene) || scene.kind == PL_SCENE_FLAT
           || (source == PL_OF_SWEEP && scene.sweep == NULL))
    return _ ("There is no result to export yet");
  if (scene.kind == PL_SCENE_STATIC && g_str_equal (self->product->suffix, "gif"))
    return _ ("A plate at rest has no motion to film");
  take_still (self, &scene);
  return NULL;
}

static gboolean
begin (PlExporter *self, const char *action)
{
  const char *obstacle = _ ("Another export is under way");

  if (self->file == NULL && !pl_export_bar_is_busy (self->bar))
    {
      pl_finish_typing (self->window);
      g_clear_pointer (&self->order.still, pl_scene_snapshot_free);
      self->product = pl_export_format_find (action);
      self->order = (PlExportJob){ .width = PL_FIGURE_WIDTH,
                                   .height = PL_FIGURE_HEIGHT,
                                   .semicolons = is_switched_on (self, "semicolons") };
      obstacle = prepare (self);
    }
  if (obstacle != NULL)
    pl_tell (GTK_WIDGET (self->window), obstacle);
  return obstacle == NULL;
}

static void
ask_for_name (PlExporter *self)
{
  PlFileRequest request = { _ (self->product->title), _ (self->product->kind), self->product->suffix, TRUE,
                            pl_editor_get_file (pl_playback_get_editor (self->player)) };

  pl_choose_file (self->window, request, on_named, self);
}

static void
on_export (PL_ACTION_PARAMETERS)
{
  if (begin (data, g_action_get_name (G_ACTION (action))))
    ask_for_name (data);
}

static void
on_sized (gpointer data, int width, int height)
{
  PlExporter *self = data;

  self->order.width = self->own_width = width;
  self->order.height = self->own_height = height;
  ask_for_name (self);
}

static void
on_export_sized (PL_ACTION_PARAMETERS)
{
  PlExporter *self = data;

  if (begin (self, "export-picture"))
    pl_ask_for_size (self->window, self->own_width, self->own_height, on_sized, self);
}

static void
on_copy_picture (PL_ACTION_PARAMETERS)
{
  if (begin (data, "export-picture"))
    hand_over (data, NULL);
}

/* An export holds the window open. One that waits for its run is ended, so that its toast can tell how far it
 * got. */
static gboolean
on_close_request (PlExporter *self)
{
  if (pl_export_bar_is_busy (self->bar))
    pl_tell (GTK_WIDGET (self->window),
             _ ("An export is under way. Wait for it or cancel it, and then close the window"));
  else if (self->file != NULL && self->product->source == PL_OF_RUN)
    {
      pl_playback_set_page (self->player, PL_PAGE_MOTION);
      pl_playback_set_playing (self->player, FALSE);
    }
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
pl_exporter_finalize (GObject *object)
{
  PlExporter *self = PL_EXPORTER (object);

  g_clear_pointer (&self->order.still, pl_scene_snapshot_free);
  g_clear_object (&self->file);
  g_object_unref (self->player);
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
  self->own_width = 2 * PL_FIGURE_WIDTH;
  self->own_height = 2 * PL_FIGURE_HEIGHT;
}

PlExporter *
pl_exporter_new (GtkWindow *window, PlPlayback *player, PlExportBar *bar)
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
  self->player = g_object_ref (player);
  self->session = pl_playback_get_session (player);

  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), self);
  for (int i = 0; pl_export_format_get (i) != NULL; i++)
    g_action_map_add_action_entries (
        G_ACTION_MAP (window),
        &(GActionEntry){ .name = pl_export_format_get (i)->action, .activate = on_export }, 1, self);
  pl_preferences_keep_action (window, "semicolons");
  pl_preferences_keep_action (window, "translate-pictures");
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), "translate-pictures")),
      !pl_language_is_untranslated ());
  pl_listen (player, "changed", on_player_changed, self);
  pl_listen (window, "close-request", on_close_request, self);
  return self;
}
