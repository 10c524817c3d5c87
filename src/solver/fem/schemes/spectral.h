/* The spectral scheme: continuous velocities on Gauss–Lobatto nodes, and five stresses at each node of
 * each cell, with the shear strains tied at Gauss points (MITC) so that thin plates do not lock. */
#pragma once

#include "system/system.h"

/* Fills the areas, M and D of a system whose plate and space are set. */
void pl_spectral_assemble (PlSystem *system);

/* Fills M from the areas. Integrating at the nodes themselves makes it diagonal. */
void pl_spectral_lump_mass (PlSystem *system);
