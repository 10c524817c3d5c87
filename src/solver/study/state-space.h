/* A plate as a state-space model for use outside the program. Its inputs are the signals of the loads, and
 * its measured outputs are the velocities of the probes. J and R are those of the closed loop. */
#pragma once

#include "analysis/control/descriptor-system.h"
#include "post/plate-modes.h"

typedef struct
{
  PlPlate *plate;
  PlDescriptorSystem *matrices;
  GArray *supports; /* of doubles: for each multiplier x, y, and 0 for a force or 1 for a moment */
} PlStateSpace;

/* The model of the full system that `modes` were solved on if `count` is 0, and else of its projection on the
 * first `count` of them. */
PlStateSpace *pl_state_space_new (const PlPlateModes *modes, int count, GError **error);

/* The same with its loops still open, and without any damping that would fill R. */
PlStateSpace *pl_state_space_new_open (const PlPlateModes *modes, int count, GError **error);

void pl_state_space_free (PlStateSpace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStateSpace, pl_state_space_free)
