/* What the supports of a plate at rest do to it. */
#pragma once

#include "system/system.h"

typedef struct
{
  double load;                  /* the whole force of the loads towards +w */
  double forces[PL_MAX_EDGES];  /* of each edge's support, towards +w */
  double moments[PL_MAX_EDGES]; /* the bending moment that it holds, ∫ M_nn */
} PlSupportReactions;

/* Whether a load goes straight into a support, or drives one. Statics leaves both out of the plate's forces.
 */
gboolean pl_support_reactions_bypass (const PlPlate *plate, const PlLoad *load);

/* From the stresses `s` that balance the other loads. Fails if a profile is not finite. */
gboolean pl_support_reactions_find (PlSupportReactions *self, const PlSystem *system, const double *s,
                                    GError **error);
