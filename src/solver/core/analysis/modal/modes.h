/* The lowest natural modes of a system: the rigid ones, and then the elastic ones in ascending order. */
#pragma once

#include "system/system.h"

typedef struct
{
  PlSystem *system;
  int count;
  double *omegas; /* exactly 0 for a rigid mode */
  double *shapes; /* M-orthonormal columns */
} PlModes;

/* The rigid modes of `system`, and zeros in place of `n_elastic` more. */
PlModes *pl_modes_new (const PlSystem *system, int n_elastic);
void pl_modes_free (PlModes *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlModes, pl_modes_free)

double *pl_modes_get_shape (const PlModes *self, int index);

/* Replaces the M-orthonormal shapes from `first` on by their Ritz vectors, ascending, and sets their
 * frequencies. */
gboolean pl_modes_apply_rayleigh_ritz (PlModes *self, int first, GError **error);

/* Fills in the part of H that each of the first `count` modes has in the state (v, s). */
void pl_modes_get_energies (const PlModes *self, int count, const double *v, const double *s,
                            double *energies);
