/* A hand that strikes or pulls a plate while it moves. Its force depends only on its touches and on the
 * plate's state, so a stretch of a run can be stepped again. */
#pragma once

#include "analysis/time/integrator.h"
#include "post/plate-modes.h"

typedef enum
{
  PL_TOUCH_STRIKE,  /* a blow at `point` that makes a deflection of about `size` */
  PL_TOUCH_GRAB,    /* takes hold at `point`, and will bend the plate no further than about `size` */
  PL_TOUCH_PULL,    /* moves the hand to `size` above where it took hold */
  PL_TOUCH_RELEASE, /* as do the first two, it lets go */
} PlTouchKind;

typedef struct
{
  PlTouchKind kind;
  PlPoint point;
  double size;
  gint64 step; /* at which the run felt it */
} PlTouch;

typedef struct PlHand PlHand;

/* `modes` are those of the stepped system. The hand is about as quick as a motion of the period `beat`. */
PlHand *pl_hand_new (const PlModes *modes, double beat);
void pl_hand_free (PlHand *self);

/* Now, at the state's step. Any later touches are forgotten. */
void pl_hand_touch (PlHand *self, const PlState *state, PlTouch touch);

/* Of PlTouch, in order. */
GArray *pl_hand_get_touches (const PlHand *self);
gboolean pl_hand_is_holding (const PlHand *self);

/* Fills in its force during the next step, if it has any. */
gboolean pl_hand_get_force (const PlHand *self, const PlState *state, double *force);
