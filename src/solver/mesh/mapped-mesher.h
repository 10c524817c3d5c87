/* The mapped mesher: it chooses the order and the graded grid lines for a plate's block structure, and builds
 * the mesh. */
#pragma once

#include "mesh/mesh.h"
#include "model/plate.h"

typedef enum
{
  PL_MESH_PREVIEW,   /* coarse, whatever the plate's [mesh] says */
  PL_MESH_MODES,     /* with thin rows at boundary layers and corners */
  PL_MESH_TRANSIENT, /* without them, since they would cut the stable time step */
  PL_MESH_THIN,      /* for thin-plate theory, which has no boundary layers */
  PL_MESH_REFERENCE, /* for an error estimate: finer, and of another order */
} PlMeshPurpose;

typedef struct
{
  PlMeshPurpose purpose;
  int count;                    /* of the modes to resolve */
  double wave_number;           /* of the highest of them */
  gboolean refines_point_loads; /* grades the cells towards the point forces */
} PlMeshRequest;

PlMesh *pl_mesher_build (const PlPlate *plate, PlMeshRequest request, GError **error);

/* Builds a mesh from given grid lines for each span. */
PlMesh *pl_mesher_build_on_lines (const PlPlate *plate, int order, GArray *const lines[2]);

/* Whether a request would succeed. It builds nothing. */
gboolean pl_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error);
