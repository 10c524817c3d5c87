/* A hand that strikes or pulls a plate while it moves. Its force depends only on its touches and on the
 * plate's state, so a stretch of a run can be stepped again. */
#pragma once

#include "analysis/time/time-stepper.h"
#include "post/plate-modes.h"

typedef enum
{
  PL_LOAD_EVENT_STRIKE,  /* a blow at `point` that makes a deflection of about `size` */
  PL_LOAD_EVENT_GRAB,    /* takes hold at `point`, and will bend the plate no further than about `size` */
  PL_LOAD_EVENT_PULL,    /* moves the hand to `size` above where it took hold */
  PL_LOAD_EVENT_RELEASE, /* as do the first two, it lets go */
} PlLoadEventKind;

typedef struct
{
  PlLoadEventKind kind;
  PlVec2 point;
  double size;
  gint64 step; /* at which the run felt it */
} PlLoadEvent;

typedef struct PlInteractiveLoad PlInteractiveLoad;

/* `modes` are those of the stepped system. The hand is about as quick as a motion of the period
 * `reference_period`. */
PlInteractiveLoad *pl_interactive_load_new (const PlPlateModes *modes, double reference_period);
void pl_interactive_load_free (PlInteractiveLoad *self);

/* Now, at the state's step. Any later touches are forgotten. */
void pl_interactive_load_add_event (PlInteractiveLoad *self, const PlTimeState *state, PlLoadEvent event);

/* Of PlLoadEvent, in order. */
GArray *pl_interactive_load_get_events (const PlInteractiveLoad *self);
gboolean pl_interactive_load_is_holding (const PlInteractiveLoad *self);

/* Its force, for a time stepper, which borrows it. */
PlFeedback pl_interactive_load_as_feedback (const PlInteractiveLoad *self);
