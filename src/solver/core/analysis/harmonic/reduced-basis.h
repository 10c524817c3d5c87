/* The steady state (K + iω C − ω²M) x = f + g / iω of a system under all its loads, for a whole band of ω,
 * within a small subspace: the modes, and whatever else the residuals across the band ask for. g is from the
 * driven supports. Immutable, so threads may share it. */
#pragma once

#include "analysis/modal/modes.h"
#include "linalg/dense.h"
#include "system/ports.h"

typedef struct
{
  int count, n_modes; /* of its vectors; the rigid modes come first, and then the elastic ones */
  GArray *vectors;    /* M-orthonormal columns */

  int room; /* the rows of the two matrices */
  double *k, *c, *f, *g;
} PlReducedBasis;

/* `spectrum` reaches past `high`. */
PlReducedBasis *pl_reduced_basis_new (const PlSystem *system, const PlPorts *ports, const PlModes *spectrum,
                                      double low, double high, GCancellable *cancellable, GError **error);
void pl_reduced_basis_free (PlReducedBasis *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlReducedBasis, pl_reduced_basis_free)

/* An undamped mode within this share of ω² of a resonance gets this loss factor, since no frequency is known
 * better. */
#define PL_MIN_LOSS_FACTOR 1e-5

/* Fills in the share of each vector in x. Returns whether that loss is what limits it. */
gboolean pl_reduced_basis_solve (const PlReducedBasis *self, double omega, double complex *shares);
