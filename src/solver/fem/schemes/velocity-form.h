/* The paper's second weak form, on a rectangle. The stress equations are the ones integrated by parts, so the
 * velocities of the edges are inputs, and what a support leaves free is a constraint on the stresses.
 *
 * The stresses are continuous and one degree above the velocities; equal degrees give spurious modes. */
#pragma once

#include "system/system.h"

/* Fills the areas, M, D and the trace of a system whose space holds nothing. */
void pl_velocity_form_assemble (PlSystem *system);
