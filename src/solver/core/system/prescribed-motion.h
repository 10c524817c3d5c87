/* The driven supports of a system. Each moves its edge with a velocity L u, and so feeds the stresses:
 *
 *     s' = D v + b u        with the output  y = bᵀs,  the support's reaction.
 *
 * In the force form L u is not part of v. L is taken M-orthogonal to all that is, so the two share no kinetic
 * energy and u' is never needed. In the velocity form u is an input as it stands, and L is zero. */
#pragma once

#include "system/system.h"

typedef struct
{
  PlSystem *whole; /* with nothing held */
  double *lifts;   /* L for each load, in `whole`; zero unless the load is a drive */
  double *rates;   /* b for each load */
  double *drags;   /* C L for each load, among the system's own velocities */
  double *losses;  /* the square matrix LᵀC L */
} PlPrescribedMotion;

/* Takes `whole` and `lifts` over. These are the velocities of the edges' nodes, and zero inside. */
PlPrescribedMotion *pl_prescribed_motion_new (const PlSystem *system, PlSystem *whole, double *lifts);
void pl_prescribed_motion_free (PlPrescribedMotion *self);

/* Σ amounts[k] L[k], as a new vector of `whole`. */
double *pl_prescribed_motion_combine (const PlPrescribedMotion *self, const double *amounts);

/* The same plus `own`, a vector of `system`. */
double *pl_prescribed_motion_add_to (const PlPrescribedMotion *self, const double *amounts,
                                     const PlSystem *system, const double *own);
