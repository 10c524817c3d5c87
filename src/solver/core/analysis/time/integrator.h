/* A rule that takes a system one step on in time. Each has a file of its own, and a row in integrator.c. */
#pragma once

#include "system/ports.h"

#include <gio/gio.h>

/* What a step changes. */
typedef struct
{
  const PlSystem *system;
  PlPorts *ports;
  double dt;
  gint64 steps;    /* taken so far */
  gboolean stale;  /* the stresses are still to be found from `a` and `strokes` */
  gboolean jumped; /* the state is not the one that the last step left */

  double *v, *s;
  double *a; /* the displacement, ∫ v dt */

  double *u;    /* the inputs at the middle of the step */
  double *load; /* M⁻¹B u */

  double *strokes; /* for each port ∫ u dt, how far a driven support has gone */

  /* The motion itself counts the work uᵀBᵀΔa. An integrator adds any other. */
  double supplied, dissipated;
} PlTimeState;

typedef struct
{
  double reach; /* it is stable while ω dt is below this */

  /* Returns what its steps work with, or NULL on failure. */
  gpointer (*begin) (const PlTimeState *state, GCancellable *cancellable, GError **error);
  gboolean (*step) (gpointer work, PlTimeState *state, GError **error);
  GDestroyNotify free;
} PlIntegrator;

extern const PlIntegrator pl_verlet, pl_midpoint, pl_rk4, pl_euler;

/* By its PlIntegratorKind. */
const PlIntegrator *pl_integrator_get (int kind);

/* s += dt b u for the driven supports' inputs `u`. */
void pl_time_state_drive (const PlTimeState *self, double dt, const double *u, double *s);

/* Counts their strokes and their work over `dt`, at the stresses `s`. */
void pl_time_state_count_drives (PlTimeState *self, double dt, const double *u, const double *s);
