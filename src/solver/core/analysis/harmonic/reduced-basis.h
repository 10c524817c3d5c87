/* A Galerkin reduced basis for the steady state (K + iω C − ω²M) x = f − iω g over a band of ω: the modes,
 * enriched with residual vectors from across the band. Every input is exp (iωt). The displacement is
 * x + x₀ / iω, where x₀ is the static one that the moving supports impose. So f is the columns of B less C
 * x₀, and g = M x₀. Without that split, the stresses at a low frequency would be lost in round-off.
 * The forces of the feedback loops are more unknowns, so that a huge gain costs no digits. Immutable, so
 * threads may share it. */
#pragma once

#include "analysis/modal/modes.h"
#include "linalg/dense.h"
#include "system/ports.h"

#include <gio/gio.h>

typedef struct
{
  int count, n_modes; /* of its vectors; the modes come first */
  GArray *vectors;    /* M-orthonormal columns */

  /* The projections of K, C, f and g. */
  int capacity; /* the leading dimension */
  double *k, *c, *f, *g;

  double *static_displacement, *static_stresses; /* of x₀ */

  /* The loops on `capacity` coefficients, with the reading of x₀ and of its supports as their one input; or
   * NULL. */
  PlFeedbackLoop *loop;
} PlReducedBasis;

/* The band is ω from `low` to `high`, and `modes` must reach past it. */
PlReducedBasis *pl_reduced_basis_new (const PlPorts *ports, const PlModes *modes, double low, double high,
                                      GCancellable *cancellable, GError **error);
void pl_reduced_basis_free (PlReducedBasis *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlReducedBasis, pl_reduced_basis_free)

/* An undamped mode within this fraction of ω² of a resonance gets this loss factor, since no frequency is
 * known better. */
#define PL_MIN_LOSS_FACTOR 1e-5

/* Fills in the coefficient of each vector in x, and `forces` (nullable) with that of each loop. Returns
 * whether that loss factor is what limits x. */
gboolean pl_reduced_basis_solve (const PlReducedBasis *self, double omega, double complex *coefficients,
                                 double complex *forces);

/* x = Σ coefficients[j] × vector j */
void pl_reduced_basis_expand (const PlReducedBasis *self, int n, const double *coefficients, double *x);
