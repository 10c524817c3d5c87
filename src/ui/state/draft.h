/* A draft: a plate, any pinned one and any lesson, with the file that they are read from or written to.
 * Reading and writing may block on a slow disk, so they belong outside the main thread. */
#pragma once

#include "model/file/plate-file.h"

typedef struct
{
  PlPlateFile *contents;
  GFile *file;  /* nullable */
  char *etag;   /* of the file when it was last read or written; nullable */
  guint serial; /* the editor's serial when the draft was taken, or 0 */
} PlDraft;

PlDraft *pl_draft_new (const PlPlateFile *contents, GFile *file, const char *etag);
void pl_draft_free (PlDraft *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDraft, pl_draft_free)

/* The draft of a built-in plate has no file. */
PlDraft *pl_draft_load (GFile *file, GError **error);

/* On success `file` is the draft's file. */
gboolean pl_draft_save (PlDraft *self, GFile *file, GError **error);

/* Whether something else has written the draft's file since the draft read or wrote it. */
gboolean pl_draft_file_has_changed (const PlDraft *self);
