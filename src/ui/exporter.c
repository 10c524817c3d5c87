#include "exporter.h"

#include "chooser.h"
#include "common.h"
#include "export/csv.h"
#include "export/save.h"
#include "figure.h"
#include "numbers.h"
#include "signals.h"

#include <glib/gi18n.h>

struct _PlExporter
{
  GObject parent;
  GtkWindow *window;
  PlPlateView *view;
  PlPlayer *player;
  PlSession *session;

  GBytes *bytes;            /* made, and waiting for its file's name */
  GFile *run_file;          /* waiting for the run to end */
  gboolean wants_snapshots; /* in that file, and not the history */
  GFile *study_file;        /* waiting for the study of its page */
  PlPage study_page;
};

G_DEFINE_FINAL_TYPE (PlExporter, pl_exporter, G_TYPE_OBJECT)

/* `until` is the time that a partial history reaches, or NULL. */
static void
write_file (PlExporter *self, GFile *file, GBytes *bytes, const char *until)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *name = pl_get_file_name (file);
  g_autofree char *done = until != NULL ? g_strdup_printf (_ ("Exported “%s”, up to t = %s"), name, until)
                                        : g_strdup_printf (_ ("Exported “%s”"), name);

  if (pl_save_bytes (file, bytes, &error))
    pl_tell (GTK_WIDGET (self->window), done);
  else
    pl_tell_failure (GTK_WIDGET (self->window), error->message);
}

static void
choose (PlExporter *self, PlFileRequest request, PlFileFunc chosen)
{
  request.saves = TRUE;
  request.like = pl_editor_get_file (pl_session_get_editor (self->session));
  pl_choose_file (self->window, request, chosen, self);
}

/* In a context of its own, since the 3D view has none until it has been shown. */
static GBytes *
render (PlExporter *self, const PlScene *scene, gboolean snapshots, GError **error)
{
  g_autoptr (GdkGLContext) context =
      gdk_surface_create_gl_context (gtk_native_get_surface (GTK_NATIVE (self->window)), error);

  if (context == NULL || !gdk_gl_context_realize (context, error))
    return NULL;
  gdk_gl_context_make_current (context);

  GBytes *png = (snapshots ? pl_figure_render_snapshots : pl_figure_render) (scene, PL_FIGURE_WIDTH,
                                                                             PL_FIGURE_HEIGHT, error);

  gdk_gl_context_clear_current ();
  return png;
}

static void
write_bytes (GFile *file, gpointer data)
{
  PlExporter *self = data;
  g_autoptr (GBytes) bytes = g_steal_pointer (&self->bytes);

  if (file != NULL)
    write_file (self, file, bytes, NULL);
}

/* The picture is taken before the dialog opens, since the plate moves on behind it. */
static void
on_export_picture (PL_ACTION_PARAMETERS)
{
  PlExporter *self = data;
  gboolean drawing = pl_player_get_page (self->player) == PL_PAGE_DRAW;
  g_autoptr (GError) error = NULL;
  PlScene scene;

  if (!pl_plate_view_get_scene (self->view, &scene) || scene.kind == PL_SCENE_FLAT
      || (drawing && !pl_session_modes_are_current (self->session)))
    {
      pl_tell (GTK_WIDGET (self->window), _ ("There is no picture to export yet"));
      return;
    }
  scene.swing = 1;
  g_clear_pointer (&self->bytes, g_bytes_unref);
  self->bytes = drawing ? pl_figure_draw (&scene, PL_FIGURE_WIDTH, PL_FIGURE_HEIGHT, &error)
                        : render (self, &scene, FALSE, &error);
  if (self->bytes != NULL)
    choose (self, (PlFileRequest){ .title = _ ("Export Picture"), .kind = _ ("PNG images"), .suffix = "png" },
            write_bytes);
  else
    pl_tell_failure (GTK_WIDGET (self->window), error->message);
}

static void
on_export_frequencies (PL_ACTION_PARAMETERS)
{
  PlExporter *self = data;

  pl_finish_typing (self->window);
  if (!pl_session_modes_are_current (self->session) || pl_session_modes_are_rough (self->session))
    {
      pl_tell (GTK_WIDGET (self->window), _ ("The frequencies are not solved yet"));
      return;
    }
  g_clear_pointer (&self->bytes, g_bytes_unref);
  self->bytes =
      pl_csv_from_modes (pl_session_get_modes (self->session), pl_session_get_count (self->session));
  choose (self,
          (PlFileRequest){ .title = _ ("Export Frequencies"), .kind = _ ("CSV files"), .suffix = "csv" },
          write_bytes);
}

static void
write_history (PlExporter *self, GFile *file, const PlHistory *history)
{
  g_autoptr (GBytes) csv = pl_csv_from_history (history);
  g_autofree char *until =
      pl_format_si (pl_history_get_row (history, history->n_rows - 1)[PL_COLUMN_TIME], "s", 4);

  write_file (self, file, csv, pl_history_is_complete (history) ? NULL : until);
}

static void
write_snapshots (PlExporter *self, GFile *file)
{
  g_autoptr (GError) error = NULL;
  PlScene view, scene;

  pl_plate_view_get_scene (self->view, &view);
  pl_session_get_run_scene (self->session, &scene);
  scene.camera = view.camera;
  scene.palette = view.palette;

  g_autoptr (GBytes) png = render (self, &scene, TRUE, &error);

  if (png != NULL)
    write_file (self, file, png, NULL);
  else
    pl_tell_failure (GTK_WIDGET (self->window), error->message);
}

static void
on_player_changed (PlExporter *self)
{
  if (self->run_file == NULL || pl_player_is_rushing (self->player))
    return;

  g_autoptr (GFile) file = g_steal_pointer (&self->run_file);
  const PlHistory *history = pl_session_get_history (self->session);

  if (self->wants_snapshots && history != NULL && pl_history_is_complete (history))
    write_snapshots (self, file);
  else if (!self->wants_snapshots && history != NULL && history->n_rows > 0)
    write_history (self, file, history);
  else
    pl_tell_failure (GTK_WIDGET (self->window),
                     _ ("Nothing was exported, because the run was stopped or could not start"));
}

/* The history of a run that the user has paused part of the way is written as it is. Else the run is finished
 * first. */
static void
export_run (PlExporter *self, GFile *file, gboolean snapshots)
{
  if (file == NULL)
    return;
  pl_player_set_page (self->player, PL_PAGE_MOTION);
  if (snapshots || pl_player_is_playing (self->player) || pl_session_get_time (self->session) == 0)
    pl_player_rush (self->player);
  g_set_object (&self->run_file, file);
  self->wants_snapshots = snapshots;
  on_player_changed (self);
}

static void
export_history (GFile *file, gpointer data)
{
  export_run (data, file, FALSE);
}

static void
export_snapshots (GFile *file, gpointer data)
{
  export_run (data, file, TRUE);
}

static void
on_export_snapshots (PL_ACTION_PARAMETERS)
{
  pl_finish_typing (PL_EXPORTER (data)->window);
  choose (data, (PlFileRequest){ .title = _ ("Export Snapshots"), .kind = _ ("PNG images"), .suffix = "png" },
          export_snapshots);
}

static void
on_export_history (PL_ACTION_PARAMETERS)
{
  pl_finish_typing (PL_EXPORTER (data)->window);
  choose (data,
          (PlFileRequest){ .title = _ ("Export Energy History"), .kind = _ ("CSV files"), .suffix = "csv" },
          export_history);
}

static void
on_study_changed (PlExporter *self)
{
  PlStudy *study = pl_player_get_study (self->player);
  gboolean is_shown = pl_player_get_page (self->player) == self->study_page;
  PlScene scene;

  if (self->study_file == NULL || (is_shown && pl_study_is_busy (study)))
    return;

  g_autoptr (GFile) file = g_steal_pointer (&self->study_file);

  if (!is_shown || !pl_study_peek (study, &scene))
    {
      pl_tell_failure (GTK_WIDGET (self->window), _ ("Nothing was exported, because there is no result"));
      return;
    }

  g_autoptr (GBytes) csv =
      scene.kind == PL_SCENE_STATIC ? pl_csv_from_statics (scene.statics) : pl_csv_from_bode (scene.bode);

  write_file (self, file, csv, NULL);
}

static void
export_study (GFile *file, gpointer data)
{
  PlExporter *self = data;

  g_set_object (&self->study_file, file);
  on_study_changed (self);
}

/* Its page is shown first, so that it is solved while the name is typed, or tells why it cannot be. */
static void
on_export_study (PL_ACTION_PARAMETERS)
{
  PlExporter *self = data;
  PlStudy *study = pl_player_get_study (self->player);
  gboolean statics = g_str_equal (g_action_get_name (G_ACTION (action)), "export-statics");

  pl_finish_typing (self->window);
  pl_player_set_page (self->player, statics ? PL_PAGE_STATICS : PL_PAGE_RESPONSE);
  self->study_page = pl_player_get_page (self->player);
  if (pl_study_has_loads (study) && pl_study_get_problem (study) == NULL)
    choose (self,
            (PlFileRequest){ .title = statics ? _ ("Export Statics") : _ ("Export Frequency Response"),
                             .kind = _ ("CSV files"),
                             .suffix = "csv" },
            export_study);
  else
    pl_tell (GTK_WIDGET (self->window), _ ("There is no result to export yet"));
}

/* The first attempt to close only ends an export under way, so that its toast can tell how far it got. */
static gboolean
on_close_request (PlExporter *self)
{
  if (self->run_file == NULL)
    return GDK_EVENT_PROPAGATE;
  pl_player_set_page (self->player, PL_PAGE_MOTION);
  pl_player_set_playing (self->player, FALSE);
  return GDK_EVENT_STOP;
}

static void
pl_exporter_finalize (GObject *object)
{
  PlExporter *self = PL_EXPORTER (object);

  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_object (&self->run_file);
  g_clear_object (&self->study_file);
  g_object_unref (self->player);
  G_OBJECT_CLASS (pl_exporter_parent_class)->finalize (object);
}

static void
pl_exporter_class_init (PlExporterClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_exporter_finalize;
}

static void
pl_exporter_init (G_GNUC_UNUSED PlExporter *self)
{
}

PlExporter *
pl_exporter_new (GtkWindow *window, PlPlayer *player, PlPlateView *view)
{
  static const GActionEntry actions[] = {
    { .name = "export-picture", .activate = on_export_picture },
    { .name = "export-frequencies", .activate = on_export_frequencies },
    { .name = "export-snapshots", .activate = on_export_snapshots },
    { .name = "export-history", .activate = on_export_history },
    { .name = "export-statics", .activate = on_export_study },
    { .name = "export-response", .activate = on_export_study },
  };
  PlExporter *self = g_object_new (PL_TYPE_EXPORTER, NULL);

  self->window = window;
  self->view = view;
  self->player = g_object_ref (player);
  self->session = pl_player_get_session (player);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), self);
  pl_listen (player, "changed", on_player_changed, self);
  pl_listen (pl_player_get_study (player), "changed", on_study_changed, self);
  pl_listen (window, "close-request", on_close_request, self);
  return self;
}
