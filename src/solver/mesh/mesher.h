/* Meshes a plate for a purpose: by the mapped mesher if its shape's patches can follow it, and else by the
 * unstructured one. */

#pragma once

#include "mesh/load-refinement.h"
#include "mesh/mesh-request.h"

PlMesh *pl_mesher_build (const PlPlate *plate, PlMeshRequest request, GError **error);

/* The same with the caller's choice of zones, or with no regard for the loads if `refinement` is NULL. */
PlMesh *pl_mesher_build_for_loads (const PlPlate *plate, PlMeshRequest request,
                                   const PlRefinement *refinement, GError **error);

/* Whether a request would succeed. It builds no mesh. */
gboolean pl_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error);

/* For PL_MESH_MODES or PL_MESH_TRANSIENT, at the normal accuracy. */
PlCellScale pl_mesher_get_scale (const PlPlate *plate, PlMeshPurpose purpose);
