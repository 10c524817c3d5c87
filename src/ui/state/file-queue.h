/* A queue that opens and saves an editor's plate on another thread, so that a slow disk does not block the
 * window. The plate may be edited meanwhile. */
#pragma once

#include "state/editor.h"

typedef struct PlFileQueue PlFileQueue;

/* Called in the main loop when a request has ended; `error` is NULL if it succeeded. G_IO_ERROR_WRONG_ETAG
 * means that nothing was done, because a change that the user has not discarded would have been lost. */
typedef void (*PlFileQueueFunc) (gpointer owner, const GError *error);

PlFileQueue *pl_file_queue_new (PlEditor *editor, PlFileQueueFunc opened, PlFileQueueFunc saved,
                                gpointer owner);

/* No callback follows. A write that has begun is finished. */
void pl_file_queue_free (PlFileQueue *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFileQueue, pl_file_queue_free)

/* Cancels an earlier opening. The plate read is dropped if the editor's has been edited since this call, or
 * is being saved. */
void pl_file_queue_open (PlFileQueue *self, GFile *file);

/* Saves run in order, and each writes the plate as it is when that save starts. A NULL `file` means the
 * editor's own, unless something else has changed it. */
void pl_file_queue_save (PlFileQueue *self, GFile *file);

gboolean pl_file_queue_is_opening (const PlFileQueue *self);
gboolean pl_file_queue_is_saving (const PlFileQueue *self);
