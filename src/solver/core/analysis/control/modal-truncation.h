/* Model reduction by modal truncation. The projection of a system on its lowest modes is port-Hamiltonian
 * again, and has no constraints. */
#pragma once

#include "analysis/control/descriptor-system.h"
#include "analysis/modal/modes.h"

/* Projects on the first `count` of `modes`. Each column of `outputs` (nullable) is a row of the output
 * matrix, over their system's velocities. */
PlDescriptorSystem *pl_truncate_to_modes (const PlPorts *ports, const PlSparse *outputs, const PlModes *modes,
                                          int count);
