/* A folder in the user's state directory that holds one unsaved plate. Its owner keeps it locked, so a folder
 * that can be locked was left by a crash. */
#pragma once

#include "state/editor.h"

typedef struct PlStash PlStash;

PlStash *pl_stash_new (GError **error);

/* Takes over one that a crash has left, and reads its draft. NULL if there is none. */
PlStash *pl_stash_claim (PlDraft **draft);

/* Takes the draft over, and writes it on another thread. */
void pl_stash_put (PlStash *self, PlDraft *draft);

/* Both free it, once it has finished writing. The second deletes the folder. */
void pl_stash_leave (PlStash *self);
void pl_stash_discard (PlStash *self);
