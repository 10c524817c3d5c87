/* A time integrator: a rule that advances the state of a system by one step. Each has a file of its own. */
#pragma once

#include "system/ports.h"

#include <gio/gio.h>

/* The state of a system during time integration. */
typedef struct
{
  const PlSystem *system;
  const PlPorts *ports;
  PlInputs inputs;
  double dt;
  gint64 steps;            /* taken so far */
  gboolean stresses_stale; /* s is still to be computed from `a` and `input_integrals` */
  gboolean was_reset;      /* the state is not the one that the last step left */

  double *v, *s;
  double *a; /* the displacement, ∫ v dt */

  double *u;                 /* the inputs at the middle of the step */
  double *load_acceleration; /* M⁻¹B u */
  double *input_integrals;   /* ∫ u dt for each velocity port: the displacement of its support */

  /* The time stepper counts the work uᵀBᵀΔa. An integrator adds any other. */
  double supplied, dissipated;

  /* For each controller: its force in the last step, and the energy that it has supplied and dissipated,
   * which the two above leave out. */
  double *control_forces, *control_supplied, *control_dissipated;
} PlTimeState;

typedef struct
{
  double stability_limit; /* of ω dt */
  gboolean is_implicit;
  gboolean has_explicit_feedback; /* so the loops count in that limit */

  /* Returns the workspace of its steps, or NULL on failure. */
  gpointer (*begin) (const PlTimeState *state, GCancellable *cancellable, GError **error);
  gboolean (*step) (gpointer work, PlTimeState *state, GError **error);
  GDestroyNotify free;
} PlIntegrator;

extern const PlIntegrator pl_verlet, pl_midpoint, pl_rk4, pl_euler;

/* Advances the moving supports by `dt` at the inputs `u`, and counts their work against the stresses `s`. */
void pl_time_state_move_supports (PlTimeState *self, double dt, const double *u, const double *s);

/* Counts what the damping takes in `dt`, at the velocities `v` and the inputs `u`. */
void pl_time_state_dissipate (PlTimeState *self, double dt, const double *v, const double *u);

/* The same for the work of the control forces. */
void pl_time_state_count_control_work (PlTimeState *self, double dt, const double *v, const double *u);
