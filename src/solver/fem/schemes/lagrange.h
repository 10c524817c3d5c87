/* The scheme of Brugnoli et al.: all eight fields continuous, P1 or P2 on triangles, with consistent mass
 * matrices. P2 cells follow a curved edge. P1 locks on thin plates and has spurious modes, as the paper
 * shows. */
#pragma once

#include "fem/assembly.h"

PlAssembly pl_lagrange_assemble (const PlDofMap *dofs);
