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
  gboolean omits_actuators;
} PlSound;

/* The position of the plate's first point force, or else a point that excites every mode. */
PlVec2 pl_sound_place_strike (const PlPlate *plate);

/* `modes` are of the same body as `plate`, which gives the damping, and the pickup at its first probe.
 * Refuses a strike or a probe where no mode moves. */
PlSound *pl_sound_new (const PlPlate *plate, const PlPlateModes *modes, PlVec2 strike, GError **error);
void pl_sound_free (PlSound *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSound, pl_sound_free)

/* A message that the sound is transposed or leaves something out, or NULL if neither. */
char *pl_sound_explain (const PlSound *self);
