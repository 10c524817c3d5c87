/* The plate as a port-Hamiltonian system, with the velocities v and the stresses s as its state:
 *
 *     M v' = −Dᵀs + B u        H  = ½ vᵀM v + ½ sᵀs
 *       s' =  D v              H' = yᵀu  with  y = Bᵀv
 *
 * The stresses are in a basis that makes their mass matrix the identity, and what the supports hold is
 * left out of v. With displacements a, s = D a and M a'' + DᵀD a = B u. B is in ports.h.
 * Immutable, so threads may share it. */
#pragma once

#include "discrete/space.h"
#include "linalg/sparse.h"

typedef struct
{
  PlPlate *plate;
  PlSpace *space;

  int n_velocities;
  int n_stresses;
  int n_moments; /* the first stresses; the shear forces follow */

  double *areas; /* the quadrature weight of each node */
  double *mass;  /* the diagonal of M */
  PlSparse *d, *d_transposed;

  int n_rigid;
  double *rigid; /* the rigid motions, as M-orthonormal columns */
} PlSystem;

/* The system of the spectral scheme on `mesh`. */
PlSystem *pl_system_new (const PlPlate *plate, const PlMesh *mesh);
PlSystem *pl_system_ref (const PlSystem *self);
void pl_system_unref (PlSystem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSystem, pl_system_unref)

/* s += factor D v */
void pl_system_add_stress (const PlSystem *self, double factor, const double *v, double *s);

/* force = −Dᵀs */
void pl_system_get_force (const PlSystem *self, const double *s, double *force);

/* K = DᵀD */
PlSparse *pl_system_build_stiffness (const PlSystem *self);

/* aᵀM b */
double pl_system_dot (const PlSystem *self, const double *a, const double *b);

/* Takes the rigid motion out of `a`. */
void pl_system_remove_rigid (const PlSystem *self, double *a);

typedef struct
{
  double translation, rotation, bending, shear;
} PlEnergies;

PlEnergies pl_system_get_energies (const PlSystem *self, const double *v, const double *s);
