/* The initial conditions of a run, from a mode or from formulas. */
#pragma once

#include "post/plate-modes.h"

/* The plate's initial mode, taken from the accurate `modes` and projected on `run_modes`, the modes of the
 * mesh to be stepped. Interpolation alone would leave a thin plate full of shear energy. */
double *pl_initial_condition_from_mode (const PlPlateModes *modes, const PlPlateModes *run_modes);

/* Adds to `vector` the deflection that the formula `key` of [initial] gives, if there is one, with rotations
 * that equal its gradient. Fails if it is not finite. */
gboolean pl_initial_condition_add_formula (const PlDiscretisation *discretisation, const char *key,
                                           double *vector, GCancellable *cancellable, GError **error);
