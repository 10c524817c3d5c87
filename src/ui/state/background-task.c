#include "state/background-task.h"

typedef struct
{
  const PlBackgroundTask *task_type;
  GCancellable **slot;
  gpointer owner, job;
} TaskData;

static int n_running; /* in the main loop's thread only */

static void
work (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, GCancellable *cancellable)
{
  const TaskData *task_data = data;
  GError *error = NULL;

  if (g_cancellable_set_error_if_cancelled (cancellable, &error)
      || !task_data->task_type->work (task_data->job, cancellable, &error))
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
on_done (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree TaskData *task_data = data;
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  if (!g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    {
      g_clear_object (task_data->slot);
      if (task_data->task_type->done != NULL)
        task_data->task_type->done (task_data->owner, task_data->job, error);
    }
  task_data->task_type->free (task_data->job);
  n_running--;
}

void
pl_background_task_start (const PlBackgroundTask *task_type, GCancellable **slot, gpointer owner,
                          gpointer job)
{
  TaskData *task_data = g_memdup2 (&(TaskData){ task_type, slot, owner, job }, sizeof (TaskData));

  pl_background_task_cancel (slot);
  *slot = g_cancellable_new ();
  n_running++;

  g_autoptr (GTask) task = g_task_new (NULL, *slot, on_done, task_data);

  g_task_set_task_data (task, task_data, NULL);
  g_task_run_in_thread (task, work);
}

void
pl_background_task_cancel (GCancellable **slot)
{
  g_cancellable_cancel (*slot);
  g_clear_object (slot);
}

static void
on_timeout (gpointer timer)
{
  *(guint *) timer = 0;
}

gboolean
pl_background_tasks_finish (guint milliseconds)
{
  guint timer = g_timeout_add_once (milliseconds, on_timeout, &timer);

  while (n_running > 0 && timer != 0)
    g_main_context_iteration (NULL, TRUE);
  g_clear_handle_id (&timer, g_source_remove);
  return n_running == 0;
}
