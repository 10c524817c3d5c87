/* A state-space model as a MAT-file of level 5; the only caller of matio. */
#pragma once

#include "study/state-space.h"

GBytes *pl_mat_from_state_space (const PlStateSpace *model, GError **error);
