/* Finds the facts of the session's accurate modes, as far as they are wanted. It emits "changed" when more
 * are known. */
#pragma once

#include "state/session.h"

#define PL_TYPE_FINDER (pl_finder_get_type ())
G_DECLARE_FINAL_TYPE (PlFinder, pl_finder, PL, FINDER, GObject)

PlFinder *pl_finder_new (PlSession *session);
void pl_finder_set_wanted (PlFinder *self, PlModePropertyFlags wanted);

/* Those of the session's latest modes, or NULL. */
const PlModeProperties *pl_finder_get_facts (PlFinder *self);

/* Why the rest will not come, or NULL. */
const char *pl_finder_get_problem (PlFinder *self);
