/* A system and its ports as the matrices of a port-Hamiltonian descriptor system:
 *
 *     M e' = (J − R) e + G λ + B u        Gᵀe = 0        y = Bᵀe        H = ½ eᵀM e
 *
 * Here M is that of the whole state e, which is the velocities and then the stresses. λ are the reactions of
 * the supports, and C e are the measured velocities.
 *
 * Feedback loops add −B_c Kᵀe to that, for their ports B_c and their gains K. A position feedback has one
 * more state after the stresses, √|k| pᵀa, so a collocated one is just a spring. */
#pragma once

#include "system/ports.h"

typedef struct
{
  int n_velocities, size;
  PlSparse *m, *j, *r, *b, *g, *c;

  /* Dense, with a column for each loop: B_c and K. */
  int n_loops;
  double *actuators, *gains;

  /* Dense, with a column for each of the last states, whose rate is that column times e. */
  int n_positions;
  double *position_rates;
} PlDescriptorSystem;

/* Whether R is sparse, which the next function needs. */
gboolean pl_descriptor_system_is_sparse (const PlSystem *system);

/* The model of the unconstrained system of `ports`, which must have been made with constraints. Each column
 * of `outputs` is a row of the output matrix C, over that system's velocities. */
PlDescriptorSystem *pl_descriptor_system_new (const PlPorts *ports, const PlSparse *outputs);
void pl_descriptor_system_free (PlDescriptorSystem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDescriptorSystem, pl_descriptor_system_free)

/* Moves the loops into J and R, as the skew and the symmetric part of what they add. R stays semidefinite if
 * they are passive. Returns FALSE, and changes nothing, if that takes more than `max_entries`. */
gboolean pl_descriptor_system_close_loops (PlDescriptorSystem *self, double max_entries);

/* Until then: the new dense matrix A of M e' = A e, with the loops open. */
double *pl_descriptor_system_get_dynamics (const PlDescriptorSystem *self);

/* For other builders: the matrices of an empty system are lists of entries until it is compressed. */
PlDescriptorSystem *pl_descriptor_system_new_empty (int n_velocities, int n_stresses, const PlPorts *ports,
                                                    int n_positions, int n_constraints, int n_outputs);

/* Sets loop `index` from `loop`, whose columns are over the velocities. If `position` is not negative, the
 * loop has that one of the last states. */
void pl_descriptor_system_set_loop (PlDescriptorSystem *self, const PlFeedbackLoop *loop, int index,
                                    int position);
void pl_descriptor_system_compress (PlDescriptorSystem *self);
