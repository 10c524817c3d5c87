/* Autosave: writes an editor's plate to a draft store for as long as it has unsaved changes. */
#pragma once

#include "state/draft-store.h"

#define PL_TYPE_AUTOSAVE (pl_autosave_get_type ())
G_DECLARE_FINAL_TYPE (PlAutosave, pl_autosave, PL, AUTOSAVE, GObject)

/* Finalising it discards its store. */
PlAutosave *pl_autosave_new (PlEditor *editor);

/* Loads a claimed draft into the editor, and takes ownership of `store`. */
void pl_autosave_restore (PlAutosave *self, PlDraftStore *store, const PlDraft *draft);
