/* The static analysis of a plate under its loads, with every signal taken as 1. Immutable, so threads may
 * share it. */
#pragma once

#include "post/plate-modes.h"
#include "post/static-field.h"
#include "study/support-reactions.h"

typedef struct
{
  PlPlate *plate;
  PlStaticField *field;
  PlSupportReactions reactions;

  int n_probes;
  PlProbe *probes;

  PlFieldSnapshot *snapshot;

  PlExtremum extrema[PL_N_FIELDS];
} PlStaticStudy;

/* `modes` place the probe of a plate that names none, and may be NULL for any other. Refuses a plate that has
 * a rigid mode. */
PlStaticStudy *pl_static_study_solve (const PlPlate *plate, const PlPlateModes *modes,
                                      GCancellable *cancellable, GError **error);
PlStaticStudy *pl_static_study_ref (const PlStaticStudy *self);
void pl_static_study_unref (PlStaticStudy *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStaticStudy, pl_static_study_unref)

/* Whether a quantity peaks at a corner singularity, where only the mesh limits it. */
gboolean pl_static_study_is_singular (const PlStaticStudy *self, int quantity);

/* For display: the extremum of a quantity, or a force, with 0 in place of round-off. */
double pl_static_study_get_largest (const PlStaticStudy *self, int quantity);
double pl_static_study_drop_noise (const PlStaticStudy *self, double force);

/* `quantity` is a PlFieldKind. */
double pl_static_study_evaluate (const PlStaticStudy *self, int quantity, PlVec2 point);
