/* The reactions of the supports of a plate at rest, summed along each edge. */
#pragma once

#include "fem/discretisation.h"

typedef struct
{
  double load;     /* the total force of the loads towards +w */
  double *forces;  /* by tag: that of the edge's support, towards +w */
  double *moments; /* by tag: the bending moment that it carries, ∫ M_nn */
} PlSupportReactions;

/* Whether a load acts straight on a support, or moves one. Neither bends the plate in a static study. */
gboolean pl_load_acts_on_support (const PlLoad *load, const PlPlate *plate);

/* Finds the reactions from the stresses `s` that balance the other loads. Fails if a profile is not finite.
 * Clear `self` either way. */
gboolean pl_support_reactions_find (PlSupportReactions *self, const PlDiscretisation *discretisation,
                                    const double *s, GError **error);
void pl_support_reactions_clear (PlSupportReactions *self);
