/* The forces of the feedback loops over one step, by the midpoint rule. With h = dt / 2 and the step's mean
 * velocity v̄,
 *
 *     u = −(d sᵀv̄ + k pᵀ(a + h v̄))        and        v̄ = v̄₀ + Γ u,
 *
 * where v̄₀ is that of the open loop. So a passive loop takes energy or stores it exactly, at any gain, and
 * does not shorten the stable step. */
#pragma once

#include "analysis/time/integrator.h"

typedef struct PlImplicitFeedback PlImplicitFeedback;

/* `mobility` gives the change of v̄ under a constant force, and so Γ. The state's ports must have a loop. */
PlImplicitFeedback *pl_implicit_feedback_new (const PlTimeState *state, const PlOperator *mobility,
                                              GError **error);
void pl_implicit_feedback_free (PlImplicitFeedback *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlImplicitFeedback, pl_implicit_feedback_free)

/* Sets the state's control forces, and replaces v̄₀ by v̄. Returns Γ u, which is valid until the next call. */
const double *pl_implicit_feedback_apply (PlImplicitFeedback *self, PlTimeState *state,
                                          double *mean_velocity);
