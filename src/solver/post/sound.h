/* The sound of a struck plate: the velocity of one point, as a sum of its decaying modes. */
#pragma once

#include "post/plate-modes.h"

#define PL_SOUND_MODES 40
#define PL_SOUND_RATE 44100 /* samples each second */

typedef struct
{
  int n_samples;
  gint16 *samples;
  int octaves; /* by which it is raised, or lowered if negative, so that the fundamental can be heard */
} PlSound;

/* The first point force of a plate, or else a place that reaches every mode. */
PlVec2 pl_sound_place_strike (const PlPlate *plate);

/* `modes` are of the same body as `plate`, whose damping counts and whose first probe listens. Refuses a
 * strike or a probe that no mode reaches. */
PlSound *pl_sound_new (const PlPlate *plate, const PlPlateModes *modes, PlVec2 strike, GError **error);
void pl_sound_free (PlSound *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSound, pl_sound_free)

/* That it is not at its true pitch, or NULL if it is. */
char *pl_sound_explain_pitch (const PlSound *self);
