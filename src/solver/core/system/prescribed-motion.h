/* The lifting of prescribed support velocities: the unconstrained velocity is Z v + L u, and so
 *
 *     s' = D v + b u        with  b = D L  and the output  y = bᵀs,  the support's reaction.
 *
 * L is M-orthogonal to Z, so the two motions have no kinetic energy in common, and u' is never needed. Where
 * the supports are imposed weakly, L is zero and b comes from the trace. Immutable once it is filled in. */
#pragma once

#include "system/constraints.h"

/* Each matrix has a column for each port, which is zero unless the port prescribes a velocity. */
typedef struct
{
  int n_ports;
  double *lifting;      /* L, over the unconstrained velocities; NULL in a reduced system */
  double *input_matrix; /* b */

  /* These have a row for each port too. */
  double *damping;                /* LᵀC L */
  double *translation, *rotation; /* the two parts of LᵀM L */
  double *load_work;              /* BᵀL */
} PlPrescribedMotion;

/* All zeros, and no lifting. */
PlPrescribedMotion *pl_prescribed_motion_new_empty (int n_stresses, int n_ports);

/* Takes ownership of `velocities`, whose columns are those of the supports for u = 1, and zero elsewhere.
 * `loads` is the unconstrained B. Adds the damping force −ZᵀC L to the constrained one, `columns`. */
PlPrescribedMotion *pl_prescribed_motion_new (const PlSystem *system, const PlConstraints *constraints,
                                              int n_ports, double *velocities, const double *loads,
                                              double *columns);
PlPrescribedMotion *pl_prescribed_motion_copy (const PlPrescribedMotion *self, int n_unconstrained,
                                               int n_stresses);
void pl_prescribed_motion_free (PlPrescribedMotion *self);
