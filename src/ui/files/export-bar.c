#include "files/export-bar.h"

#include "export/save.h"
#include "files/chooser.h"
#include "paint/software-renderer.h"
#include "scene/scene-snapshot.h"
#include "state/background-task.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

#define LOOK_MILLISECONDS 200
#define PATIENT_LOOKS 2 /* before the bar shows */
#define WHOLE 1000

typedef struct
{
  const PlExportFormat *product;
  PlExportJob order;
  GFile *file;
  GBytes *bytes;
  int progress; /* in parts of WHOLE; atomic */
  int decided;  /* to write the file or to cancel, whichever thread comes first; atomic */
} Job;

struct _PlExportBar
{
  AdwBin parent;
  GtkLabel *label;
  GtkProgressBar *bar;

  GCancellable *errand;
  Job *job; /* of that errand */
  guint timer;
  int n_looks;
};

G_DEFINE_FINAL_TYPE (PlExportBar, pl_export_bar, ADW_TYPE_BIN)

static void
note_progress (double share, gpointer data)
{
  g_atomic_int_set (&((Job *) data)->progress, (int) (WHOLE * share));
}

static gboolean
decide (Job *job)
{
  return g_atomic_int_compare_and_exchange (&job->decided, FALSE, TRUE);
}

static gboolean
make (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  job->order.renderer.progress = (PlProgress){ cancellable, note_progress, job };
  job->bytes = pl_export_format_make (job->product, &job->order, error);
  return job->bytes != NULL
         && (job->file == NULL || !decide (job) || pl_save_bytes (job->file, job->bytes, error));
}

static void
job_free (gpointer data)
{
  Job *job = data;

  pl_scene_snapshot_free (job->order.still);
  g_free (job->order.remark);
  g_clear_object (&job->file);
  g_clear_pointer (&job->bytes, g_bytes_unref);
  g_free (job);
}

static void
stop (PlExportBar *self)
{
  pl_background_task_cancel (&self->errand);
  g_clear_handle_id (&self->timer, g_source_remove);
  gtk_widget_hide (GTK_WIDGET (self));
}

static void
copy (GtkWidget *widget, GBytes *png)
{
  g_autoptr (GdkContentProvider) content = gdk_content_provider_new_for_bytes ("image/png", png);

  gdk_clipboard_set_content (gtk_widget_get_clipboard (widget), content);
  pl_tell (widget, _ ("Copied the picture"));
}

static void
deliver (gpointer owner, gpointer data, const GError *error)
{
  const Job *job = data;

  stop (owner);
  if (error != NULL)
    pl_tell_failure (owner, error->message);
  else if (job->file == NULL)
    copy (owner, job->bytes);
  else
    {
      g_autofree char *name = pl_get_file_name (job->file);
      g_autofree char *text = job->order.remark != NULL
                                  ? g_strdup_printf (_ ("Exported “%s”, %s"), name, job->order.remark)
                                  : g_strdup_printf (_ ("Exported “%s”"), name);

      pl_tell (owner, text);
    }
}

static gboolean
look (gpointer data)
{
  PlExportBar *self = data;
  int progress = g_atomic_int_get (&self->job->progress);

  if (progress > 0)
    gtk_progress_bar_set_fraction (self->bar, (double) progress / WHOLE);
  else
    gtk_progress_bar_pulse (self->bar);
  gtk_widget_set_visible (GTK_WIDGET (self), ++self->n_looks > PATIENT_LOOKS);
  return G_SOURCE_CONTINUE;
}

static void
on_cancel (PlExportBar *self)
{
  if (self->errand == NULL || !decide (self->job))
    return;
  stop (self);
  pl_tell (GTK_WIDGET (self), _ ("The export was cancelled, and nothing was written"));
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
pl_export_bar_start (PlExportBar *self, const PlExportFormat *product, PlExportJob order, GFile *file)
{
  static const PlBackgroundTask errand = { make, deliver, job_free };
  g_autofree char *name = file != NULL ? pl_get_file_name (file) : NULL;
  g_autofree char *text =
      file != NULL ? g_strdup_printf (_ ("Exporting “%s”"), name) : g_strdup (_ ("Copying the picture"));

  /* GTK's OpenGL belongs to the main loop, which an export must not hold up. */
  order.renderer = pl_software_renderer_get_offscreen ();
  self->job = g_memdup2 (
      &(Job){ .product = product, .order = order, .file = file != NULL ? g_object_ref (file) : NULL },
      sizeof (Job));
  self->n_looks = 0;
  self->timer = g_timeout_add (LOOK_MILLISECONDS, look, self);
  gtk_label_set_label (self->label, text);
  pl_background_task_start (&errand, &self->errand, self, self->job);
}

gboolean
pl_export_bar_is_busy (PlExportBar *self)
{
  return self->errand != NULL;
}
