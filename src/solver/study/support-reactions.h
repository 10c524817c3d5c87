/* The reactions of the supports of a plate at rest, summed along each edge and each wall. */
#pragma once

#include "fem/discretisation.h"

typedef struct
{
  double load;     /* the total force of the loads towards +w */
  double *forces;  /* by tag: that of the support, towards +w */
  double *moments; /* by tag: the bending moment that it carries, ∫ M_nn */
  PlVec2 *couples; /* by tag: the moments of a post, which work on θx and θy */
  double *devices; /* the force of each towards +w; an absorber's weight is a load */
} PlSupportReactions;

/* Whether a load acts straight on a support, or moves one. Neither bends the plate in a static study. */
gboolean pl_load_acts_on_support (const PlLoad *load, const PlPlate *plate);

/* Starts at zero. */
void pl_support_reactions_init (PlSupportReactions *self, const PlPlate *plate);
void pl_support_reactions_clear (PlSupportReactions *self);

/* Counts a load, whose `column` is over all unknowns. If it acts on a support, that takes it. */
void pl_support_reactions_add_load (PlSupportReactions *self, const PlDiscretisation *discretisation,
                                    const PlLoad *load, const double *column);

/* Adds the reactions to the `forces` of the other loads, from the stresses `s` that balance them. */
void pl_support_reactions_add_balance (PlSupportReactions *self, const PlDiscretisation *discretisation,
                                       const double *forces, const double *s);
