/* Keeps an editor's plate in a stash for as long as it has unsaved changes. */
#pragma once

#include "state/draft-store.h"

#define PL_TYPE_KEEPER (pl_keeper_get_type ())
G_DECLARE_FINAL_TYPE (PlKeeper, pl_keeper, PL, KEEPER, GObject)

/* Its stash is discarded with it. */
PlKeeper *pl_keeper_new (PlEditor *editor);

/* Gives the editor a claimed draft, and takes its stash over. */
void pl_keeper_restore (PlKeeper *self, PlStash *stash, const PlDraft *draft);
