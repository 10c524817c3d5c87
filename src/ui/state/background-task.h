/* Work that the picture must not wait for, each on a thread apart from the solver's: facts, sweeps, sounds,
 * thumbnails, exports and files. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  gboolean (*work) (gpointer job, GCancellable *cancellable, GError **error);

  /* These two are called in the main loop. The first, which is nullable, is not if the errand was cancelled,
   * so its owner may be gone by then. */
  void (*done) (gpointer owner, gpointer job, const GError *error);
  GDestroyNotify free;
} PlBackgroundTask;

/* Cancels the errand that `*slot` stands for, and puts the new one there. The slot is empty again when that
 * is done. */
void pl_background_task_start (const PlBackgroundTask *task_type, GCancellable **slot, gpointer owner,
                               gpointer job);

/* The owner must call it before it goes. */
void pl_background_task_cancel (GCancellable **slot);

/* Runs the main loop until no errand is left, or returns FALSE once the time is up. */
gboolean pl_background_tasks_finish (guint milliseconds);
