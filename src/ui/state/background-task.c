#include "state/background-task.h"

typedef struct
{
  const PlBackgroundTask *errand;
  GCancellable **slot;
  gpointer owner, job;
} Trip;

static int n_trips; /* in the main loop's thread only */

static void
work (GTask *task, G_GNUC_UNUSED gpointer source, gpointer data, GCancellable *cancellable)
{
  const Trip *trip = data;
  GError *error = NULL;

  if (g_cancellable_set_error_if_cancelled (cancellable, &error)
      || !trip->errand->work (trip->job, cancellable, &error))
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
on_done (G_GNUC_UNUSED GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Trip *trip = data;
  g_autoptr (GError) error = NULL;

  g_task_propagate_boolean (G_TASK (result), &error);
  if (!g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    {
      g_clear_object (trip->slot);
      if (trip->errand->done != NULL)
        trip->errand->done (trip->owner, trip->job, error);
    }
  trip->errand->free (trip->job);
  n_trips--;
}

void
pl_background_task_start (const PlBackgroundTask *errand, GCancellable **slot, gpointer owner, gpointer job)
{
  Trip *trip = g_memdup2 (&(Trip){ errand, slot, owner, job }, sizeof (Trip));

  pl_background_task_cancel (slot);
  *slot = g_cancellable_new ();
  n_trips++;

  g_autoptr (GTask) task = g_task_new (NULL, *slot, on_done, trip);

  g_task_set_task_data (task, trip, NULL);
  g_task_run_in_thread (task, work);
}

void
pl_background_task_cancel (GCancellable **slot)
{
  g_cancellable_cancel (*slot);
  g_clear_object (slot);
}

static void
ring (gpointer timer)
{
  *(guint *) timer = 0;
}

gboolean
pl_background_tasks_finish (guint milliseconds)
{
  guint timer = g_timeout_add_once (milliseconds, ring, &timer);

  while (n_trips > 0 && timer != 0)
    g_main_context_iteration (NULL, TRUE);
  g_clear_handle_id (&timer, g_source_remove);
  return n_trips == 0;
}
