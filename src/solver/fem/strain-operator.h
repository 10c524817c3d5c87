/* The strain–displacement relations of a Mindlin plate, as rows of D: each strain times the Cholesky factor
 * of the section's stiffness, so that the strain energy is half a sum of squares. */
#pragma once

#include "fem/assembly.h"

/* Adds a node's terms of κ = sym grad θ to the three moment rows of a stress point. `gradient` is the
 * weighted gradient of its shape function. */
void pl_strain_add_bending (const PlAssembly *assembly, PlSparse *entries, int point, int node,
                            PlVec2 gradient);

/* The same for γ = grad w − θ and the two shear rows, where `value` is the weighted shape function itself. */
void pl_strain_add_shear (const PlAssembly *assembly, PlSparse *entries, int point, int node, PlVec2 gradient,
                          double value);
