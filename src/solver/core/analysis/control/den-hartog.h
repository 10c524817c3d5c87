/* Den Hartog's tuning of an absorber to one mode of frequency Ω. With the mass ratio μ = m (bᵀφ)², it has
 *
 *     ω = Ω / (1 + μ)        ζ = √(3μ / (8 (1 + μ)))
 *
 * and leaves two equal peaks, √(1 + 2 / μ) times as high as the static deflection. Its ζ is a fraction of its
 * own critical damping 2 m ω. */
#pragma once

#include "analysis/modal/modes.h"
#include "controller.h"

/* How many modes, the rigid ones included, the tuning of some absorbers needs; or 0 if none is automatic. */
int pl_den_hartog_count_modes (const PlController *absorbers, int count, int n_rigid);

/* Fills in what is automatic. `modes` are those of the system without absorbers, and `ports` has a column b
 * for each. Absorbers on one mode act as one, so their mass ratios add up. Of a repeated frequency, each
 * takes the mix of the modes that moves it most. A rigid mode stands for the first elastic one. */
void pl_den_hartog_tune (PlController *absorbers, int count, const double *ports, const PlModes *modes);

/* bᵀφ for a mode, or the most that it is for any mix of the modes that one absorber cannot tell from it. */
double pl_modes_find_amplitude (const PlModes *modes, int index, const double *port);
