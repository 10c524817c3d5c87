#include "files/export-bar.h"

#include "export/save.h"
#include "files/chooser.h"
#include "paint/software-renderer.h"
#include "scene/scene-snapshot.h"
#include "state/background-task.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

#define POLL_MILLISECONDS 200
#define HIDDEN_POLLS 2 /* before the bar shows */
#define PROGRESS_SCALE 1000

typedef struct
{
  const PlExportFormat *format;
  PlExportJob export_job;
  GFile *file;
  GBytes *bytes;
  int progress; /* out of PROGRESS_SCALE; atomic */
  int claimed;  /* by the write or by the cancellation, whichever comes first; atomic */
} Job;

struct _PlExportBar
{
  AdwBin parent;
  GtkLabel *label;
  GtkProgressBar *bar;

  GCancellable *cancellable;
  Job *job; /* of the running task */
  guint timer;
  int n_polls;
};

G_DEFINE_FINAL_TYPE (PlExportBar, pl_export_bar, ADW_TYPE_BIN)

static void
on_progress (double fraction, gpointer data)
{
  g_atomic_int_set (&((Job *) data)->progress, (int) (PROGRESS_SCALE * fraction));
}

static gboolean
claim (Job *job)
{
  return g_atomic_int_compare_and_exchange (&job->claimed, FALSE, TRUE);
}

static gboolean
run_export (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  job->export_job.renderer.progress = (PlProgress){ cancellable, on_progress, job };
  job->bytes = pl_export_format_make (job->format, &job->export_job, error);
  return job->bytes != NULL
         && (job->file == NULL || !claim (job) || pl_save_bytes (job->file, job->bytes, error));
}

static void
job_free (gpointer data)
{
  Job *job = data;

  pl_scene_snapshot_free (job->export_job.scene);
  g_free (job->export_job.note);
  g_free (job->export_job.warning);
  g_clear_object (&job->file);
  g_clear_pointer (&job->bytes, g_bytes_unref);
  g_free (job);
}

static void
stop (PlExportBar *self)
{
  pl_background_task_cancel (&self->cancellable);
  g_clear_handle_id (&self->timer, g_source_remove);
  gtk_widget_hide (GTK_WIDGET (self));
}

static void
copy_to_clipboard (GtkWidget *widget, GBytes *png)
{
  g_autoptr (GdkContentProvider) content = gdk_content_provider_new_for_bytes ("image/png", png);

  gdk_clipboard_set_content (gtk_widget_get_clipboard (widget), content);
  pl_show_toast (widget, _ ("Copied the picture"));
}

static void
on_export_done (gpointer owner, gpointer data, const GError *error)
{
  const Job *job = data;

  stop (owner);
  if (error != NULL)
    pl_show_error_toast (owner, error->message);
  else if (job->file == NULL)
    copy_to_clipboard (owner, job->bytes);
  else
    {
      g_autofree char *name = pl_get_file_name (job->file);
      g_autofree char *text = job->export_job.note != NULL
                                  ? g_strdup_printf (_ ("Exported “%s”, %s"), name, job->export_job.note)
                                  : g_strdup_printf (_ ("Exported “%s”"), name);
      g_autofree char *whole = g_strjoin (" — ", text, job->export_job.warning, NULL);

      (job->export_job.warning != NULL ? pl_show_error_toast : pl_show_toast) (owner, whole);
    }
}

static gboolean
poll_progress (gpointer data)
{
  PlExportBar *self = data;
  int progress = g_atomic_int_get (&self->job->progress);

  if (progress > 0)
    gtk_progress_bar_set_fraction (self->bar, (double) progress / PROGRESS_SCALE);
  else
    gtk_progress_bar_pulse (self->bar);
  gtk_widget_set_visible (GTK_WIDGET (self), ++self->n_polls > HIDDEN_POLLS);
  return G_SOURCE_CONTINUE;
}

static void
on_cancel (PlExportBar *self)
{
  if (self->cancellable == NULL || !claim (self->job))
    return;
  stop (self);
  pl_show_toast (GTK_WIDGET (self), _ ("The export was cancelled, and nothing was written"));
}

static void
pl_export_bar_unroot (GtkWidget *widget)
{
  stop (PL_EXPORT_BAR (widget));
  GTK_WIDGET_CLASS (pl_export_bar_parent_class)->unroot (widget);
}

static void
pl_export_bar_class_init (PlExportBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->unroot = pl_export_bar_unroot;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/export-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, PlExportBar, label);
  gtk_widget_class_bind_template_child (widget_class, PlExportBar, bar);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
}

static void
pl_export_bar_init (PlExportBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_export_bar_start (PlExportBar *self, const PlExportFormat *format, PlExportJob export_job, GFile *file)
{
  static const PlBackgroundTask task_type = { run_export, on_export_done, job_free };
  g_autofree char *name = file != NULL ? pl_get_file_name (file) : NULL;
  g_autofree char *text =
      file != NULL ? g_strdup_printf (_ ("Exporting “%s”"), name) : g_strdup (_ ("Copying the picture"));

  /* GTK's OpenGL belongs to the main loop, which an export must not hold up. */
  export_job.renderer = pl_software_renderer_get_offscreen ();
  self->job = g_memdup2 (
      &(Job){ .format = format, .export_job = export_job, .file = file != NULL ? g_object_ref (file) : NULL },
      sizeof (Job));
  self->n_polls = 0;
  self->timer = g_timeout_add (POLL_MILLISECONDS, poll_progress, self);
  gtk_label_set_label (self->label, text);
  pl_background_task_start (&task_type, &self->cancellable, self, self->job);
}

gboolean
pl_export_bar_is_busy (PlExportBar *self)
{
  return self->cancellable != NULL;
}
