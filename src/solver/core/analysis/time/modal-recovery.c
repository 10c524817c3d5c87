#include "analysis/time/modal-recovery.h"

#include "linalg/dense.h"

#include <math.h>
#include <string.h>

/* Static vectors with this damping ratio or more come to rest by themselves. */
#define DAMPED_RATIO 0.1

/* Fills in (q − γ U, U), for a reduced vector and the inputs or their integrals. */
static void
make_relative (const PlModalBasis *basis, const double *q, const double *inputs, double *relative)
{
  memcpy (relative, q, sizeof (double) * basis->count);
  for (int k = 0; k < basis->size - basis->count; k++)
    {
      relative[basis->count + k] = inputs[basis->support_ports[k]];
      pl_vector_add (basis->count, -relative[basis->count + k],
                     PL_COLUMN (basis->participation, basis->count, k), relative);
    }
}

void
pl_modal_recover_coordinates (const PlModalBasis *basis, const PlTimeState *state, double *coordinates)
{
  make_relative (basis, state->a, state->input_integrals, coordinates);
  pl_vector_multiply (basis->count, basis->scales, coordinates);
}

void
pl_modal_recover_mode_energies (const PlTimeState *state, int count, double *energies)
{
  int n_rigid = state->system->n_rigid;

  for (int j = 0; j < count; j++)
    energies[j] = (pow (state->v[j], 2) + (j >= n_rigid ? pow (state->s[j - n_rigid], 2) : 0)) / 2;
}

/* Takes from the static vectors' η what neither `force` (nullable) nor the dampers can hold at rest. Returns
 * the square of what it took, as of ωη with a force, and else as of η. */
static double
remove_vibration (const PlModalBasis *basis, const double *force, double *eta)
{
  int first = basis->n_modes, n = basis->count - first;
  g_autofree double *stresses = pl_dense_new (n, 1);
  double square = 0;

  for (int j = first; j < basis->count; j++)
    stresses[j - first] = basis->omegas[j] * eta[j] - (force != NULL ? force[j] / basis->omegas[j] : 0);
  if (basis->n_damper_stresses > 0)
    pl_dense_project_out (n, basis->n_damper_stresses, basis->damper_stresses, stresses);
  for (int j = first; j < basis->count; j++)
    {
      eta[j] -= stresses[j - first] / basis->omegas[j];
      square += pow (stresses[j - first] / (force != NULL ? 1 : basis->omegas[j]), 2);
    }
  return square;
}

/* Fills in (η, U) and (η', u) without the static vectors' vibration, and returns the kinetic and the strain
 * energy. The initial state is left whole. */
static PlEnergies
find_steady_part (const PlModalBasis *basis, const PlTimeState *state, double *eta, double *rate)
{
  g_autofree double *force = pl_dense_new (basis->count, 1);
  int last = basis->n_modes - 1;

  make_relative (basis, state->a, state->input_integrals, eta);
  make_relative (basis, state->v, state->u, rate);
  if (state->steps == 0
      || state->system->viscous + state->system->dampers[last] > 2 * DAMPED_RATIO * basis->omegas[last])
    return (PlEnergies){ 0 };
  for (int k = 0; k < state->ports->count; k++)
    if (state->ports->kinds[k] != PL_PORT_VELOCITY)
      pl_vector_add (basis->count, state->u[k], pl_ports_get_column (state->ports, k), force);
  return (PlEnergies){ .translation = remove_vibration (basis, NULL, rate) / 2,
                       .bending = remove_vibration (basis, force, eta) / 2 };
}

/* The many modes that the static vectors stand for have half of their energy in motion, and share it out as
 * the last mode does. */
void
pl_modal_recover_energies (const PlModalBasis *basis, const PlTimeState *state, PlEnergies *energies)
{
  int size = basis->size, last = basis->n_modes - 1;
  g_autofree double *eta = pl_dense_new (size, 1);
  g_autofree double *rate = pl_dense_new (size, 1);
  PlEnergies vibration = find_steady_part (basis, state, eta, rate);
  double half = pl_energies_sum (vibration) / 2, whole = pl_energies_sum (*energies);
  double kinetic =
      fmin (fmax (energies->translation + energies->rotation - vibration.translation + half, 0), whole);

  pl_vector_multiply (basis->count, basis->scales, eta);
  energies->rotation = fmin (fabs (pl_dense_get_quadratic_form (size, basis->rotation, rate)) / 2
                                 + half * basis->rotation[last * size + last],
                             kinetic);
  energies->shear = fmin (fabs (pl_dense_get_quadratic_form (size, basis->shear, eta)) / 2
                              + half * basis->shear[last * size + last] / pow (basis->omegas[last], 2),
                          whole - kinetic);
  energies->translation = kinetic - energies->rotation;
  energies->bending = whole - kinetic - energies->shear;
}

static double *
recover_stresses (const PlModalBasis *basis, const double *coordinates)
{
  const PlPorts *ports = basis->full;
  g_autofree double *a = pl_dense_new (ports->system->n_velocities, 1);
  g_autofree double *supports = pl_dense_new (ports->count, 1);
  double *s = pl_dense_new (ports->system->n_stresses, 1);

  pl_dense_apply (ports->system->n_velocities, basis->size, basis->vectors, coordinates, a);
  for (int k = basis->count; k < basis->size; k++)
    supports[basis->support_ports[k - basis->count]] = coordinates[k];
  pl_system_apply_gradient (ports->system, 1, a, s);
  pl_ports_add_stresses (ports, 1, supports, s);
  return s;
}

void
pl_modal_recover_fields (const PlModalBasis *basis, const PlTimeState *state, double ahead, double **a,
                         double **v, double **s)
{
  int size = basis->size;
  g_autofree double *eta = pl_dense_new (size, 1);
  g_autofree double *rate = pl_dense_new (size, 1);
  g_autofree double *displacement = pl_dense_new (size, 1);

  find_steady_part (basis, state, eta, rate);
  pl_vector_multiply (basis->count, basis->scales, eta);
  if (state->steps > 0)
    pl_vector_multiply (basis->count, basis->scales, rate);
  pl_modal_recover_coordinates (basis, state, displacement);
  for (int j = 0; j < state->system->n_rigid; j++)
    displacement[j] = eta[j] = rate[j] = 0;
  pl_vector_add (size, ahead, rate, displacement);
  pl_vector_add (size, ahead, rate, eta);
  *a = pl_modal_basis_get_total_motion (basis, displacement);
  *v = pl_modal_basis_get_total_motion (basis, rate);
  *s = recover_stresses (basis, eta);
}
