/* The progress and the cancellation of a long computation. */
#pragma once

#include <gio/gio.h>

/* Any member may be NULL. `report` is called on the working thread. */
typedef struct
{
  GCancellable *cancellable;
  void (*report) (double fraction, gpointer data);
  gpointer data;
} PlProgress;

/* Fails if the work is cancelled. */
static inline gboolean
pl_progress_report (const PlProgress *self, double fraction, GError **error)
{
  if (self->report != NULL)
    self->report (fraction, self->data);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}
