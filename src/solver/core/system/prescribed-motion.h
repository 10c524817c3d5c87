/* The lifting of prescribed support velocities: the unconstrained velocity is Z v + L u, and so
 *
 *     s' = D v + b u        with  b = D L  and the output  y = bᵀs,  the support's reaction.
 *
 * L is M-orthogonal to Z, so the two motions have no kinetic energy in common, and u' is never needed. Where
 * the supports are imposed weakly, L is zero and b comes from the trace. Immutable. */
#pragma once

#include "system/constraints.h"

/* Each matrix has a column for each port, which is zero unless the port prescribes a velocity. */
typedef struct
{
  int n_ports;
  double *lifting;        /* L, over the unconstrained velocities */
  double *input_matrix;   /* b */
  double *damping_forces; /* ZᵀC L */
  double *damping;        /* LᵀC L */
} PlPrescribedMotion;

/* Takes ownership of `velocities`, whose columns are those of the supports for u = 1, and zero elsewhere. */
PlPrescribedMotion *pl_prescribed_motion_new (const PlSystem *system, const PlConstraints *constraints,
                                              int n_ports, double *velocities);
void pl_prescribed_motion_free (PlPrescribedMotion *self);
