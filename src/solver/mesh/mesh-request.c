#include "mesh/mesh-request.h"

gboolean
pl_mesher_follows_loads (const PlPlate *plate, PlMeshPurpose purpose)
{
  return (purpose != PL_MESH_MODES && purpose != PL_MESH_TRANSIENT)
         || (plate->divisions == 0 && plate->scheme != PL_SCHEME_LAGRANGE);
}

gboolean
pl_mesh_request_is_factored (PlMeshRequest self, const PlPlate *plate)
{
  return self.purpose != PL_MESH_TRANSIENT || plate->integrator == PL_MIDPOINT || plate->initial_mode > 0;
}
