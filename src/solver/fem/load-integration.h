/* Consistent nodal loads: ∫ φ p for the shape function φ of each node, from a quadrature of p over domains of
 * the same mesh. */
#pragma once

#include "mesh/mesh.h"
#include "mesh/quadrature/quadrature.h"

/* The factor constant + gradient · (x − origin) on a load. */
typedef struct
{
  double constant;
  PlVec2 gradient, origin;
  gboolean per_mass; /* the load is an acceleration */
} PlLoadFactor;

/* Adds to `loads`, which has a number for each node. */
void pl_add_nodal_loads (const PlMesh *mesh, const PlQuadrature *quadrature, PlLoadFactor factor,
                         double *loads);
