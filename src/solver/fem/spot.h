/* A spot: the disc that a point force is spread over, or on a beam a stretch along x. The pressure is
 * uniform, unless an edge cuts the spot. It then varies linearly over what is left, as under an eccentric
 * footing, so that the resultant stays at the centre. */
#pragma once

#include "fem/dof-map.h"
#include "fem/load-integration.h"

/* For one thread. It borrows its mesh. */
typedef struct
{
  PlPath *path;
  PlPatch disc;
  gboolean is_polar; /* the domains are parts of that disc, and not cells */
  GArray *domains;
  PlQuadrature *quadrature; /* of 1 */
  PlLoadFactor pressure;    /* under a unit force */
} PlSpot;

PlSpot *pl_spot_new (const PlPlate *plate, const PlMesh *mesh, PlVec2 point, double radius);
void pl_spot_free (PlSpot *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSpot, pl_spot_free)

/* A profile, which is nullable, over its domains. */
PlIntegrand *pl_spot_new_integrand (const PlSpot *self, const PlPlate *plate, PlFormula *profile);

/* Adds a force for each node of the mesh to `column`, which is numbered by `dofs`. */
void pl_add_nodal_forces (const PlDofMap *dofs, const double *forces, double *column);
