/* An interactive load: an impact, or a spring and a dashpot between the plate and the pointer. Its force
 * depends only on its events and on the plate's state, so any part of a run can be repeated. */
#pragma once

#include "analysis/modal/modal-projection.h"
#include "analysis/time/time-stepper.h"
#include "post/plate-modes.h"

typedef enum
{
  PL_LOAD_EVENT_STRIKE,  /* an impact at `point` that causes a deflection of about `size` */
  PL_LOAD_EVENT_GRAB,    /* attaches the spring at `point`, for deflections up to about `size` */
  PL_LOAD_EVENT_PULL,    /* moves the spring's end to `size` above where it was attached */
  PL_LOAD_EVENT_RELEASE, /* detaches the spring, as a strike or a grab also does */
} PlLoadEventKind;

typedef struct
{
  PlLoadEventKind kind;
  PlVec2 point;
  double size;

  /* Filled in when it takes effect. Given to another run, these make the same blow there. */
  gint64 step;
  double time;
  double impulse, duration; /* of a strike */
} PlLoadEvent;

typedef struct PlInteractiveLoad PlInteractiveLoad;

/* `modes` are those of the run's mesh. `basis` is borrowed, and NULL if the mesh itself is stepped.
 * `reference_period` sets the time scale of the load. */
PlInteractiveLoad *pl_interactive_load_new (const PlPlateModes *modes, const PlModalBasis *basis,
                                            double reference_period);
void pl_interactive_load_free (PlInteractiveLoad *self);

/* Adds an event at the state's step, and discards any later ones. */
void pl_interactive_load_add_event (PlInteractiveLoad *self, const PlTimeState *state, PlLoadEvent event);

/* An array of PlLoadEvent, in order of time. */
GArray *pl_interactive_load_get_events (const PlInteractiveLoad *self);
gboolean pl_interactive_load_is_holding (const PlInteractiveLoad *self);

/* The load as the feedback force of a time stepper, which borrows it. */
PlFeedback pl_interactive_load_as_feedback (const PlInteractiveLoad *self);
