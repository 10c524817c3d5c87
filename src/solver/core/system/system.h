/* The plate as a port-Hamiltonian system, with the velocities v and the stresses σ as its state:
 *
 *     M   v' = −Dᵀσ − C v + B u        H  = ½ vᵀM v + ½ σᵀM_s σ
 *     M_s σ' =  D v                    H' = yᵀu − vᵀC v  with  y = Bᵀv
 *
 * C is the viscous α M and the dampers' diagonal. The supports' constraints Gᵀv = 0 are solved in advance:
 * what they hold is left out of v. The functions here take the stresses as s = R σ, with M_s = RᵀR, so that
 * their energy is ½ sᵀs. B is in ports.h. Immutable, so threads may share it. */
#pragma once

#include "fem/schemes/spectral-kernel.h"
#include "linalg/spd-matrix.h"

/* How the five stresses at one node of the stress mesh stand for its moments and shear forces. */
typedef struct
{
  double weight; /* they are this multiple of those in strains.c */
  PlVec2 axis;   /* the two shear forces are along this and a quarter turn on */
} PlStressPoint;

typedef struct
{
  PlPlate *plate;
  PlDofMap *space;

  int n_velocities;
  int n_stresses;
  int n_moments; /* the first stresses; the shear forces follow */

  PlMesh *stress_mesh;
  gboolean stresses_jump; /* between cells, so that each cell has stations of its own */
  PlStressPoint *stations;

  double *areas;   /* the quadrature weight of each node */
  double *dampers; /* the diagonal of C, less α M */
  PlSpdMatrix *mass;
  PlSpdMatrix *stress_mass;  /* NULL for the identity */
  PlSpdMatrix *station_mass; /* of any one of the five stresses, which all share it; NULL likewise */
  PlSparse *d, *gradient_transposed;
  PlSpectralKernel *kernel; /* a quicker way to K; nullable */
  PlSparse *trace; /* in the velocity form, from the velocities of the edges to the stresses; else NULL */

  int n_rigid;
  double *rigid; /* the rigid motions, as M-orthonormal columns */
} PlSystem;

/* Of the lagrange scheme on triangles, and else of the spectral one in the plate's weak form. */
PlSystem *pl_system_new (const PlPlate *plate, const PlMesh *mesh);

/* The same with nothing left out of v: the system before its multipliers. */
PlSystem *pl_system_new_unconstrained (const PlPlate *plate, const PlMesh *mesh);
PlSystem *pl_system_ref (const PlSystem *self);
void pl_system_unref (PlSystem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSystem, pl_system_unref)

/* s += factor R⁻ᵀD v */
void pl_system_apply_gradient (const PlSystem *self, double factor, const double *v, double *s);

/* force = −DᵀR⁻¹s */
void pl_system_apply_divergence (const PlSystem *self, const double *s, double *force);

/* force = −K a, which is the two above in turn. `work` is from pl_system_new_work. */
void pl_system_apply_stiffness (const PlSystem *self, const double *a, double *force, double *work);
double *pl_system_new_work (const PlSystem *self);

/* force += factor C v */
void pl_system_apply_damping (const PlSystem *self, double factor, const double *v, double *force);

/* vᵀC v, the power that damping takes. */
double pl_system_get_dissipated_power (const PlSystem *self, const double *v);

/* Adds `of_mass` × M + `of_damping` × C to a list of entries. */
void pl_system_assemble_mass_damping (const PlSystem *self, double of_mass, double of_damping,
                                      PlSparse *entries);

/* momentum = M v */
void pl_system_apply_mass (const PlSystem *self, const double *v, double *momentum);

/* The velocities and the stresses, before the supports hold any. */
int pl_system_count_unknowns (const PlSystem *self);

/* aᵀM b */
double pl_system_dot (const PlSystem *self, const double *a, const double *b);

/* Takes the rigid motion out of `a`. */
void pl_system_remove_rigid (const PlSystem *self, double *a);

typedef struct
{
  double translation, rotation, bending, shear;
} PlEnergies;

PlEnergies pl_system_get_energies (const PlSystem *self, const double *v, const double *s);
