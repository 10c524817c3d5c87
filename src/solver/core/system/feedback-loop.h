/* The feedback loops that some controllers close around a system. Each puts on it the force b u, with
 *
 *     u = −(d sᵀv + k pᵀa)
 *
 * for its port b, its two sensors s and p, and their gains d and k. An absorber's dashpot is such a loop,
 * between its spot and its own mass. Immutable once it is shared. */
#pragma once

#include "controller.h"
#include "system/constraints.h"

typedef enum
{
  PL_LOOP_PORT,            /* b */
  PL_LOOP_VELOCITY_SENSOR, /* s */
  PL_LOOP_POSITION_SENSOR, /* p; an absorber's reads its own mass, with no gain */
  PL_N_LOOP_COLUMNS,
} PlLoopColumn;

typedef struct
{
  int count, n_velocities, n_inputs;
  PlController *controllers;
  double *velocity_gains, *position_gains; /* d and k */

  /* These have PL_N_LOOP_COLUMNS × count columns: every b, then every s, then every p. The feedthrough has a
   * row for each input of the system. It is what a column reads of a moving support, as in Lᵀb. */
  double *columns, *feedthrough;
} PlFeedbackLoop;

/* `spots` and `sensors` have a column for each controller. The absorbers come first, and have been joined to
 * the system by interconnection.h. The sensors of an LQR stay zero until it is designed. */
PlFeedbackLoop *pl_feedback_loop_new (int n_velocities, int n_inputs, const PlController *controllers,
                                      int count, const double *spots, const double *sensors);

/* The same gains and feedthrough, with zeros for the columns, on a system of another size. */
PlFeedbackLoop *pl_feedback_loop_new_like (const PlFeedbackLoop *other, int n_velocities);
PlFeedbackLoop *pl_feedback_loop_copy (const PlFeedbackLoop *self);

/* From the unconstrained system to the constrained one. `lifting` is the L of its inputs, or NULL. */
PlFeedbackLoop *pl_feedback_loop_restrict (const PlFeedbackLoop *self, const PlConstraints *constraints,
                                           const double *lifting);

void pl_feedback_loop_free (PlFeedbackLoop *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFeedbackLoop, pl_feedback_loop_free)

double *pl_feedback_loop_get_column (const PlFeedbackLoop *self, PlLoopColumn kind, int index);
double *pl_feedback_loop_get_feedthrough (const PlFeedbackLoop *self, PlLoopColumn kind, int index);

/* What a column reads of the velocities and the inputs, or of their integrals. `inputs` is nullable. */
double pl_feedback_loop_read (const PlFeedbackLoop *self, PlLoopColumn kind, int index, const double *motion,
                              const double *inputs);

/* Whether every controller is passive. `self` may be NULL. */
gboolean pl_feedback_loop_is_passive (const PlFeedbackLoop *self);

/* A bound on how far the loops can move a pole of `system`, in radians per second. */
double pl_feedback_loop_bound_rate (const PlFeedbackLoop *self, const PlSystem *system);
