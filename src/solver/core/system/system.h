/* A linear port-Hamiltonian system whose state is a vector of velocities v and a vector of stresses σ:
 *
 *     M   v' = −Dᵀσ − C v + B u        H  = ½ vᵀM v + ½ σᵀM_s σ
 *     M_s σ' =  D v                    H' = yᵀu − vᵀC v  with  y = Bᵀv
 *
 * It is matrices alone, and knows of no plate and no mesh. B is in ports.h. Constraints are eliminated in
 * advance, as constraints.h describes. The functions take the stresses as s = U σ, with M_s = UᵀU, so that
 * their energy is ½ sᵀs. The stiffness matrix is K = DᵀM_s⁻¹D. */
#pragma once

#include "linalg/low-rank.h"
#include "linalg/spd-matrix.h"

typedef struct PlSystem PlSystem;

/* Consecutive rows of D. */
typedef struct
{
  int first, count;
} PlRows;

/* An operator for force = −K a that is faster than the product of the sparse matrices. It leaves the springs
 * out. */
typedef struct
{
  void (*apply) (gconstpointer data, const PlSystem *system, const double *a, double *force, double *work);
  int work_size; /* in doubles */
  gpointer data;
  GDestroyNotify free;
} PlStiffnessOperator;

/* The builder of a system may set any member that has a default. From then on the system is immutable, so
 * threads may share it. */
struct PlSystem
{
  int n_velocities, n_stresses;
  PlSpdMatrix *mass;                        /* M, whose term of low rank may constrain v */
  PlSpdMatrix *stress_mass;                 /* M_s; NULL for the identity */
  PlSparse *gradient, *gradient_transposed; /* D */
  double typical_omega;                     /* of the order of the lowest natural frequency above zero */

  /* C = viscous × M + beta × K + diag (dampers) + coupling. */
  double viscous, beta, *dampers;
  gboolean has_dampers;
  PlLowRank coupling;

  /* Each mode has this fraction of critical damping on top of that. It takes the modes to express, so an
   * analysis first moves it into C, by modal-damping.h or modal-basis.h. */
  double damping_ratio;

  /* The null space of D, as M-orthonormal columns. */
  int n_rigid;
  double *rigid_modes;

  /* The parts of H. By default every velocity is a translation, and every stress is a bending moment. */
  gboolean *is_rotation;
  PlRows bending, shear, springs; /* the energy of the springs counts as bending */

  /* Two optional aids to speed. Each column of `cliques` lists unknowns that K couples, such as a cell's. */
  PlStiffnessOperator stiffness;
  PlSparse *cliques;

  PlSystem *owner; /* of all but the damping, if that is not the system itself */
};

/* Takes ownership of the matrices. The system has no damping and no rigid mode yet. */
PlSystem *pl_system_new (PlSpdMatrix *mass, PlSpdMatrix *stress_mass, PlSparse *gradient,
                         double typical_omega);

/* The same system, with no damping yet. */
PlSystem *pl_system_new_undamped (const PlSystem *other);

/* `dampers` may be NULL. */
void pl_system_set_damping (PlSystem *self, double viscous, const double *dampers);

/* `motion` has no strain, and is independent of the rigid modes so far. */
void pl_system_add_rigid_mode (PlSystem *self, const double *motion);

PlSystem *pl_system_ref (const PlSystem *self);
void pl_system_unref (PlSystem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSystem, pl_system_unref)

/* s += factor U⁻ᵀD v */
void pl_system_apply_gradient (const PlSystem *self, double factor, const double *v, double *s);

/* force = −DᵀU⁻¹s, the internal force. */
void pl_system_apply_divergence (const PlSystem *self, const double *s, double *force);

/* force = −K a. `work` is from pl_system_new_work. */
void pl_system_apply_stiffness (const PlSystem *self, const double *a, double *force, double *work);
double *pl_system_new_work (const PlSystem *self);

/* momentum = M v */
void pl_system_apply_mass (const PlSystem *self, const double *v, double *momentum);

/* aᵀM b */
double pl_system_dot (const PlSystem *self, const double *a, const double *b);

/* The velocities, less the constraints in M. */
int pl_system_count_modes (const PlSystem *self);

gboolean pl_system_is_damped (const PlSystem *self);

/* The rate at which the amplitude of a mode of frequency ω falls, by α, β and the damping ratio. */
double pl_system_get_decay_rate (const PlSystem *self, double omega);

/* force += factor C v */
void pl_system_apply_damping (const PlSystem *self, double factor, const double *v, double *force);

/* vᵀC v */
double pl_system_get_dissipated_power (const PlSystem *self, const double *v);

/* Adds `mass_factor` × M + `damping_factor` × C to a list of entries, but for C's βK and the terms of low
 * rank. */
void pl_system_assemble_mass_damping (const PlSystem *self, double mass_factor, double damping_factor,
                                      PlSparse *entries);

/* Projects the rigid modes out of `a`. */
void pl_system_remove_rigid (const PlSystem *self, double *a);

/* The two kinetic and the two strain energies that add up to H. */
typedef struct
{
  double translation, rotation, bending, shear;
} PlEnergies;

PlEnergies pl_system_get_energies (const PlSystem *self, const double *v, const double *s);
double pl_energies_sum (PlEnergies self);
