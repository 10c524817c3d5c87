/* A plate as the matrices of a descriptor system, for use outside the program:
 *
 *     M e' = (J − R) e + G λ + B u        Gᵀe = 0        y = Bᵀe        H = ½ eᵀM e
 *
 * e is the velocities and then the stresses. λ are the reactions of the supports, u are the loads' signals,
 * and C e are the velocities of the probes. */
#pragma once

#include "post/plate-modes.h"

typedef struct
{
  PlPlate *plate;
  int n_velocities;
  PlSparse *m, *j, *r, *b, *g, *c;
  GArray *supports; /* of doubles: for each multiplier x, y, and 0 for a force or 1 for a moment */
} PlDescriptorSystem;

/* The whole system that `modes` were solved on. */
PlDescriptorSystem *pl_descriptor_system_new (const PlPlateModes *modes, GError **error);

/* Its projection on the first `count` modes, which is port-Hamiltonian again, and has no constraints. */
PlDescriptorSystem *pl_descriptor_system_new_reduced (const PlPlateModes *modes, int count, GError **error);

void pl_descriptor_system_free (PlDescriptorSystem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDescriptorSystem, pl_descriptor_system_free)
