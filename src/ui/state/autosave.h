/* Keeps an editor's plate in a stash for as long as it has unsaved changes. */
#pragma once

#include "state/draft-store.h"

#define PL_TYPE_AUTOSAVE (pl_autosave_get_type ())
G_DECLARE_FINAL_TYPE (PlAutosave, pl_autosave, PL, AUTOSAVE, GObject)

/* Its stash is discarded with it. */
PlAutosave *pl_autosave_new (PlEditor *editor);

/* Gives the editor a claimed draft, and takes its stash over. */
void pl_autosave_restore (PlAutosave *self, PlDraftStore *store, const PlDraft *draft);
