/* A draft store: a folder in the user's state directory that holds one unsaved plate. Its owner keeps it
 * locked, so a folder that can be locked was left by a crash. */
#pragma once

#include "state/editor.h"

typedef struct PlDraftStore PlDraftStore;

PlDraftStore *pl_draft_store_new (GError **error);

/* Locks a store that a crash has left, and reads its draft. NULL if there is none. */
PlDraftStore *pl_draft_store_claim (PlDraft **draft);

/* Takes ownership of the draft, and writes it on another thread. */
void pl_draft_store_put (PlDraftStore *self, PlDraft *draft);

/* Both wait for pending writes and free the store. Discarding also deletes the folder. */
void pl_draft_store_close (PlDraftStore *self);
void pl_draft_store_discard (PlDraftStore *self);
