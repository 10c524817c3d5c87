/* The mapped mesher: it chooses the order and the graded grid lines for a plate's block structure, and builds
 * the mesh. The first three functions are those of mesher.h. */
#pragma once

#include "mesh/load-refinement.h"
#include "mesh/mesh-request.h"

PlMesh *pl_mapped_mesher_build (const PlPlate *plate, PlMeshRequest request, const PlRefinement *refinement,
                                GError **error);
gboolean pl_mapped_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error);
PlCellScale pl_mapped_mesher_get_scale (PlMeshPurpose purpose);

/* Builds a mesh from given grid lines for each span. */
PlMesh *pl_mesher_build_on_lines (const PlPlate *plate, int order, GArray *const lines[2]);
