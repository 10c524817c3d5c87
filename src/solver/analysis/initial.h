/* The displacement that a run starts from. */
#pragma once

#include "analysis/modes.h"

/* The plate's initial mode, taken from the accurate `modes` and made a combination of `own`, the modes of
 * the mesh to be stepped. Interpolation alone would leave a thin plate full of shear energy. */
double *pl_initial_displacement (const PlModes *modes, const PlModes *own);
