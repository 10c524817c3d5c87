#include "state/file-queue.h"

#include "state/background-task.h"

#include <glib/gi18n.h>

struct PlFileQueue
{
  PlEditor *editor;
  PlFileQueueFunc opened, saved;
  gpointer owner;

  GCancellable *opening, *saving;
  guint serial;         /* the editor's, when the opening began */
  GQueue pending_saves; /* of Job */
};

typedef struct
{
  GFile *file;    /* NULL for the draft's own */
  PlDraft *draft; /* NULL until it has been read, or the save starts */
} Job;

static Job *
job_new (GFile *file)
{
  return g_memdup2 (&(Job){ file != NULL ? g_object_ref (file) : NULL, NULL }, sizeof (Job));
}

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_object (&job->file);
  g_clear_pointer (&job->draft, pl_draft_free);
  g_free (job);
}

PlFileQueue *
pl_file_queue_new (PlEditor *editor, PlFileQueueFunc opened, PlFileQueueFunc saved, gpointer owner)
{
  return g_memdup2 (
      &(PlFileQueue){ .editor = g_object_ref (editor), .opened = opened, .saved = saved, .owner = owner },
      sizeof (PlFileQueue));
}

void
pl_file_queue_free (PlFileQueue *self)
{
  pl_background_task_cancel (&self->opening);
  pl_background_task_cancel (&self->saving);
  g_queue_clear_full (&self->pending_saves, job_free);
  g_object_unref (self->editor);
  g_free (self);
}

static gboolean
read_file (gpointer data, G_GNUC_UNUSED GCancellable *cancellable, GError **error)
{
  Job *job = data;

  job->draft = pl_draft_load (job->file, error);
  return job->draft != NULL;
}

static void
on_read (gpointer owner, gpointer job, const GError *error)
{
  PlFileQueue *self = owner;
  g_autoptr (GError) conflict = NULL;

  if (error == NULL && (self->saving != NULL || pl_editor_get_serial (self->editor) != self->serial))
    conflict = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_WRONG_ETAG, "the plate has changed");
  else if (error == NULL)
    pl_editor_open (self->editor, ((Job *) job)->draft);
  self->opened (self->owner, error != NULL ? error : conflict);
}

void
pl_file_queue_open (PlFileQueue *self, GFile *file)
{
  static const PlBackgroundTask task_type = { read_file, on_read, job_free };

  self->serial = pl_editor_get_serial (self->editor);
  pl_background_task_start (&task_type, &self->opening, self, job_new (file));
}

static gboolean
write_file (gpointer data, G_GNUC_UNUSED GCancellable *cancellable, GError **error)
{
  Job *job = data;

  if (job->file != NULL || !pl_draft_file_has_changed (job->draft))
    return pl_draft_save (job->draft, job->file != NULL ? job->file : job->draft->file, error);
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                       _ ("Something else has changed the file since it was opened or saved here."));
  return FALSE;
}

static void on_written (gpointer owner, gpointer job, const GError *error);

static void
start_next_save (PlFileQueue *self)
{
  static const PlBackgroundTask task_type = { write_file, on_written, job_free };
  Job *job = self->saving == NULL ? g_queue_pop_head (&self->pending_saves) : NULL;

  if (job == NULL)
    return;
  job->draft = pl_editor_get_draft (self->editor);
  pl_background_task_start (&task_type, &self->saving, self, job);
}

/* Queued saves to the same file would only fail as this one has. */
static void
on_written (gpointer owner, gpointer job, const GError *error)
{
  PlFileQueue *self = owner;

  if (error == NULL)
    pl_editor_mark_saved (self->editor, ((Job *) job)->draft);
  while (error != NULL && self->pending_saves.head != NULL
         && ((Job *) self->pending_saves.head->data)->file == NULL)
    job_free (g_queue_pop_head (&self->pending_saves));
  start_next_save (self);
  self->saved (self->owner, error);
}

void
pl_file_queue_save (PlFileQueue *self, GFile *file)
{
  g_queue_push_tail (&self->pending_saves, job_new (file));
  start_next_save (self);
}

gboolean
pl_file_queue_is_opening (const PlFileQueue *self)
{
  return self->opening != NULL;
}

gboolean
pl_file_queue_is_saving (const PlFileQueue *self)
{
  return self->saving != NULL;
}
