/* The mesh of a run. It follows the loads only as closely as their static deflection needs, since small cells
 * cut the stable step. */
#pragma once

#include "mesh/mesher.h"

/* Where the loads that stay in place are concentrated. */
typedef struct
{
  PlLoadSurvey *survey;
  GArray *zones; /* of PlRefinementZone */

  /* Of the narrowest, if that is so narrow that it dents the plate by shear; and else INFINITY. */
  double narrow_radius;
} PlLoadZones;

/* Borrows the plate. */
PlLoadZones *pl_load_zones_new (const PlPlate *plate);
void pl_load_zones_free (PlLoadZones *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLoadZones, pl_load_zones_free)

/* The zones get cells that are as good as one of the width `local_size` with a force in its middle. INFINITY
 * leaves the loads out of it. */
PlMesh *pl_run_mesh_new (const PlPlate *plate, PlMeshRequest request, const PlLoadZones *loads,
                         double local_size, GError **error);

/* The width of the smallest of those cells. */
double pl_load_zones_get_cell_size (const PlLoadZones *self, double local_size);

/* The same request for shorter waves, by `factor`, in every direction. */
PlMeshRequest pl_mesh_request_refine (PlMeshRequest self, const PlPlate *plate, double factor);

gboolean pl_load_travels (const PlLoad *load, const PlPlate *plate);

/* The width of the largest cell, which is what the waves see. */
double pl_run_mesh_get_cell_size (const PlMesh *mesh, const PlPlate *plate);

/* The same under the loads of a mesh that does not follow them. A force on a vertex counts as in a smaller
 * cell, since the cells can kink there. */
double pl_run_mesh_get_local_size (const PlMesh *mesh, const PlPlate *plate);
