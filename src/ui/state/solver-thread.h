/* The solver thread. Its owner sends requests and receives updates in the main loop; neither waits for the
 * other. A newer request cancels an older one, and none of the older one's updates arrives. */
#pragma once

#include "post/plate-modes.h"
#include "study/simulation/time-history.h"

typedef struct PlSolverThread PlSolverThread;

/* Everything that has happened since the last update. Any pointer may be NULL, and the callback may steal
 * them. */
typedef struct
{
  PlPlateModes *modes; /* the latest */
  gboolean is_preview; /* the accurate modes will follow */

  gboolean starts_run;       /* `rows` are the first of a run */
  double peak;               /* the largest deflection expected of the run */
  PlTimeHistory *rows;       /* every sample; none is dropped */
  PlFieldSnapshot *snapshot; /* the latest */

  GError *error; /* the first */
} PlSolverUpdate;

typedef void (*PlSolverUpdateFunc) (PlSolverUpdate *update, gpointer data);

PlSolverThread *pl_solver_thread_new (PlSolverUpdateFunc callback, gpointer data);
void pl_solver_thread_free (PlSolverThread *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSolverThread, pl_solver_thread_free)

/* Discards the run, and solves `count` modes. Returns FALSE if they are already solved or being solved.
 * `defer_refine` delays the accurate solve, for a plate that is likely to be replaced at once. */
gboolean pl_solver_thread_set_plate (PlSolverThread *self, const PlPlate *plate, int count,
                                     gboolean defer_refine);

/* Begins a run if there is none, and steps it until it is at `time` or at its end. */
void pl_solver_thread_play_to (PlSolverThread *self, double time);

/* Both do nothing unless a run has begun. A seek may go to an earlier or a later time. */
void pl_solver_thread_seek (PlSolverThread *self, double time);
void pl_solver_thread_add_load_event (PlSolverThread *self, PlLoadEvent event);

/* Applies an event of another run at its own time, and lasts until that run's `end`. A thread takes either
 * these or its own. */
void pl_solver_thread_repeat_load_event (PlSolverThread *self, PlLoadEvent event, double end);

/* Takes a run that has begun back to t = 0. */
void pl_solver_thread_rewind (PlSolverThread *self);

/* Runs `func` before any other work. The caller cancels each task before it gives the next, or frees the
 * thread. */
void pl_solver_thread_run_task (PlSolverThread *self, GTask *task, GTaskThreadFunc func);
