/* A system and its ports as the matrices of a port-Hamiltonian descriptor system:
 *
 *     M e' = (J − R) e + G λ + B u        Gᵀe = 0        y = Bᵀe        H = ½ eᵀM e
 *
 * Here M is that of the whole state e, which is the velocities and then the stresses. λ are the reactions of
 * the supports, and C e are the measured velocities. */
#pragma once

#include "system/ports.h"

typedef struct
{
  int n_velocities;
  PlSparse *m, *j, *r, *b, *g, *c;
} PlDescriptorSystem;

/* Whether R is sparse, which the next function needs. */
gboolean pl_descriptor_system_is_sparse (const PlSystem *system);

/* The model of the unconstrained system of `ports`, which must have been made with constraints. Each column
 * of `outputs` is a row of the output matrix C, over that system's velocities. */
PlDescriptorSystem *pl_descriptor_system_new (const PlPorts *ports, const PlSparse *outputs);
void pl_descriptor_system_free (PlDescriptorSystem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDescriptorSystem, pl_descriptor_system_free)

/* For other builders: the matrices of an empty system are lists of entries until it is compressed. */
PlDescriptorSystem *pl_descriptor_system_new_empty (int n_velocities, int n_stresses, int n_ports,
                                                    int n_constraints, int n_outputs);
void pl_descriptor_system_compress (PlDescriptorSystem *self);
