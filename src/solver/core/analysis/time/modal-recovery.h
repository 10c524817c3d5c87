/* Recovers the motion of a whole system from the state of its reduced one. */
#pragma once

#include "analysis/modal/modal-projection.h"
#include "analysis/time/integrator.h"

/* Fills in the generalised coordinates of the displacement. */
void pl_modal_recover_coordinates (const PlModalBasis *basis, const PlTimeState *state, double *coordinates);

/* Shares out the kinetic and the strain energy of the reduced system among the four parts. */
void pl_modal_recover_energies (const PlModalBasis *basis, const PlTimeState *state, PlEnergies *energies);

/* Fills in the part of H that each of the first `count` modes has. The stresses must be current. */
void pl_modal_recover_mode_energies (const PlTimeState *state, int count, double *energies);

/* A motion for display: new vectors of the total displacement and velocity, without the rigid motion, and of
 * the stresses. The displacement is extrapolated by the time `ahead`.
 *
 * The static vectors stand for many modes, whose vibrations cancel where theirs do not. So the velocities and
 * the stresses take only their static part, as in the mode acceleration method. */
void pl_modal_recover_fields (const PlModalBasis *basis, const PlTimeState *state, double ahead, double **a,
                              double **v, double **s);
