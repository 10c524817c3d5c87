/* The unstructured mesher: it chooses the order and the sizes for any plate, cuts it into triangles and those
 * into quadrilaterals, and grades them. Its functions are those of mesher.h. */

#pragma once

#include "mesh/load-refinement.h"
#include "mesh/mesh-request.h"

PlMesh *pl_unstructured_mesher_build (const PlPlate *plate, PlMeshRequest request,
                                      const PlRefinement *refinement, GError **error);
gboolean pl_unstructured_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error);
PlCellScale pl_unstructured_mesher_get_scale (PlMeshPurpose purpose);

/* The relative error that the corners and the spots may leave in a frequency, where the plain cells have this
 * size. */
double pl_unstructured_mesher_predict_error (const PlPlate *plate, PlMeshPurpose purpose, double cell_size);
