/* Shares a load among the nodes of a mesh: ∫ φ p for the shape function φ of each. The rule is far finer than
 * the nodes, so a patch of pressure has its whole force wherever its border falls. */
#pragma once

#include "mesh/mesh.h"

typedef double (*PlIntensity) (gpointer data, PlVec2 point);

/* Both add to `shares`, which has a number for each node. */
void pl_integrate_load_over_face (const PlMesh *mesh, PlIntensity intensity, gpointer data, double *shares);
void pl_integrate_load_along_edge (const PlMesh *mesh, int edge, PlIntensity intensity, gpointer data,
                                   double *shares);
