/* Consistent nodal loads: ∫ φ p for the shape function φ of each node. The quadrature is far finer than the
 * nodes, so a patch of pressure has its total force wherever its border falls. */
#pragma once

#include "mesh/mesh.h"

typedef double (*PlIntensity) (gpointer data, PlVec2 point);

/* Both add to `loads`, which has a number for each node. An intensity `per_mass` is an acceleration. */
void pl_integrate_load_over_face (const PlMesh *mesh, PlIntensity intensity, gpointer data, gboolean per_mass,
                                  double *loads);
void pl_integrate_load_along_edge (const PlMesh *mesh, int tag, PlIntensity intensity, gpointer data,
                                   double *loads);
