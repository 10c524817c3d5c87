/* The paper's second weak form, on a rectangle. The stress equations are the ones integrated by parts, so the
 * velocities of the edges are inputs, and what a support leaves free is a constraint on the stresses.
 *
 * The stresses are continuous and one degree above the velocities; equal degrees give spurious modes. */
#pragma once

#include "fem/assembly.h"
#include "model/plate.h"

/* `dofs` has no support; the plate's supports enter D and the trace. */
PlAssembly pl_velocity_form_assemble (const PlDofMap *dofs, const PlPlate *plate);
