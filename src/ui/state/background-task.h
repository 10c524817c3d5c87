/* A cancellable GTask for work that must block neither the main loop nor the solver thread: mode properties,
 * sweeps, sounds, thumbnails, exports and files. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  gboolean (*work) (gpointer job, GCancellable *cancellable, GError **error);

  /* Both are called in the main loop. `done` is nullable, and is skipped if the task was cancelled, so the
   * owner may be gone by then. */
  void (*done) (gpointer owner, gpointer job, const GError *error);
  GDestroyNotify free;
} PlBackgroundTask;

/* Cancels the task in `*slot`, and starts a new one there. The slot is cleared when the task is done. */
void pl_background_task_start (const PlBackgroundTask *task_type, GCancellable **slot, gpointer owner,
                               gpointer job);

/* The owner must call this before it is freed. */
void pl_background_task_cancel (GCancellable **slot);

/* Runs the main loop until no task is left. Returns FALSE on timeout. */
gboolean pl_background_tasks_finish (guint milliseconds);
