/* A modal basis, and the small port-Hamiltonian system that a system becomes on it. The basis x is the lowest
 * modes, followed by static vectors, which keep the deflection under each force and damper right and hold the
 * rest of the initial state. With S the static shapes of the moving supports, displaced by U = ∫ u dt,
 *
 *     a = Σ σ x η + S U,    η = q − γ U,    γ = xᵀM S,    H = ½ Σ (q'² + ω²η²) + that of the supports.
 *
 * A static vector may have a very high Ritz frequency. Mass scaling by σ = ω / ω_Ritz lowers that to twice
 * the last mode's, and keeps the vector's flexibility and its energy. Immutable, so threads may share it. */
#pragma once

#include "analysis/modal/modes.h"
#include "system/ports.h"

/* The generalised coordinates of a motion are the `count` values σ η, and then U for each support. */
typedef struct
{
  PlPorts *full, *reduced;
  int n_modes, count; /* without and with the static vectors */
  int size;           /* with the supports too */

  double *vectors;         /* x, and then S less its lifting */
  double *omegas, *scales; /* ω and σ */
  int *support_ports;
  double *participation; /* γ, with a column for each support */

  /* The quadratic forms of the rotation's kinetic energy in (η', u), and of the shear energy. */
  double *rotation, *shear;

  /* Orthonormal columns that span the static vectors' ωη under the forces of dampers and controllers. */
  int n_damper_stresses;
  double *damper_stresses;

  double *displacement, *velocity; /* q and q' at the start */
} PlModalBasis;

/* The ports of the reduced system. `support_stresses` are those of S. */
PlPorts *pl_modal_basis_project_ports (const PlModalBasis *self, const double *support_stresses,
                                       GError **error);

/* A new vector of the total motion for the generalised coordinate `index` alone. */
double *pl_modal_basis_get_total_vector (const PlModalBasis *self, int index);

/* The new vector σ xᵀf: a force on the reduced system. */
double *pl_modal_basis_project_force (const PlModalBasis *self, const double *force);

/* A new vector of the total motion, as in pl_ports_get_total_motion, for generalised coordinates. */
double *pl_modal_basis_get_total_motion (const PlModalBasis *self, const double *coordinates);

/* Each column of `outputs` is an output of the total displacement. The result has, for each, a column over
 * the generalised coordinates. */
double *pl_modal_basis_project_outputs (const PlModalBasis *self, const PlSparse *outputs);
