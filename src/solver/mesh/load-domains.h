/* The parts of a mesh that a load acts on, as domains of integration. The shape functions are smooth on each,
 * and its index is that of its cell. The arrays borrow from their arguments. */
#pragma once

#include "mesh/mesh.h"
#include "mesh/quadrature/integrand.h"

/* The cells, or their triangles, that may reach into a closed path; all of them if it is NULL. */
GArray *pl_mesh_list_face_domains (const PlMesh *mesh, const PlPath *region);

/* The pieces of a path between the borders of the cells. They may be off the plate. */
GArray *pl_mesh_list_path_domains (const PlMesh *mesh, const PlPath *path);

/* These two are for any load but a point force. */
GArray *pl_mesh_list_load_domains (const PlMesh *mesh, const PlLoad *load);
PlIntegrand *pl_integrand_new_for_load (const PlPlate *plate, const PlLoad *load, PlFormula *profile);

/* The circle of a spot, or on a beam its stretch along x, and the same two for that. */
PlPath *pl_spot_new_path (const PlPlate *plate, PlVec2 point, double radius);
GArray *pl_mesh_list_spot_domains (const PlMesh *mesh, const PlPath *spot);
PlIntegrand *pl_integrand_new_for_spot (const PlPlate *plate, const PlPath *spot, PlFormula *profile);

/* The point itself, or a near one on the boundary if it misses the plate by however little. */
PlVec2 pl_plate_move_inside (const PlPlate *plate, PlVec2 point);

/* The coordinates, in the patch of its cell, of a point of a domain. */
PlVec2 pl_mesh_locate_in_patch (const PlMesh *mesh, const PlDomain *domain, PlVec2 at);
