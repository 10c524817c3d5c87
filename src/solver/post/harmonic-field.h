/* A motion that is a sum of harmonic ones, and the moment of it that is on show: a mode, a mix of modes, or
 * the steady response. */
#pragma once

#include "post/plate-modes.h"

/* The real part of (parts[0] + i parts[1]) exp (iωt). */
typedef struct
{
  double omega;
  PlFrame *parts[2]; /* the second may be NULL */
} PlTone;

typedef struct
{
  PlPlate *plate;
  GArray *tones;              /* of PlTone, ascending */
  double omega;               /* of the slowest tone that is not rigid, or 0 */
  double amplitude, steepest; /* the largest w and θ anywhere, at any time */

  double crest;   /* the ωt at which a single tone reaches `amplitude` */
  PlFrame *still; /* the plate then */

  double phase; /* ωt */
  PlFrame *frame;

  double ranges[PL_N_MEASURES]; /* what scenes have found for their colour bars; NaN until then */
} PlSwing;

/* Takes the tones' frames over. It begins at its crest. */
PlSwing *pl_swing_new (const PlPlate *plate, const PlTone *tones, int n_tones);

/* Each of the first `count` modes with a peak of its weight. Modes of one frequency make one tone. */
PlSwing *pl_swing_mix (const PlModes *modes, const double *weights, int count);
PlSwing *pl_swing_of_mode (const PlModes *modes, int index);

PlSwing *pl_swing_copy (const PlSwing *self);
void pl_swing_free (PlSwing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSwing, pl_swing_free)

/* A new frame of the moment `angle` radians after the crest. */
PlFrame *pl_swing_capture (const PlSwing *self, double angle);

/* Puts that moment on show. */
void pl_swing_turn_to (PlSwing *self, double angle);

/* The angle at which a still picture shows a PlMeasureKind best. */
double pl_swing_get_pose (int measure);
