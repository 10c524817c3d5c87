/* The spectral element scheme: continuous velocities on Gauss–Lobatto nodes, and five stresses at each node
 * of each cell, with the shear strains tied at Gauss points (MITC) so that thin plates do not lock. */
#pragma once

#include "fem/assembly.h"

PlAssembly pl_spectral_assemble (const PlDofMap *dofs);
