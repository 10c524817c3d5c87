#include "mesh/mesher.h"

#include "mesh/dispersion.h"
#include "mesh/mapped-mesher.h"
#include "mesh/unstructured/unstructured-mesher.h"

PlCellScale
pl_mesher_get_scale (const PlPlate *plate, PlMeshPurpose purpose)
{
  return (pl_plate_is_mapped (plate) ? pl_mapped_mesher_get_scale
                                     : pl_unstructured_mesher_get_scale) (purpose);
}

gboolean
pl_mesher_check (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  return (pl_plate_is_mapped (plate) ? pl_mapped_mesher_check : pl_unstructured_mesher_check) (plate, request,
                                                                                               error);
}

PlMesh *
pl_mesher_build_for_loads (const PlPlate *plate, PlMeshRequest request, const PlRefinement *refinement,
                           GError **error)
{
  return (pl_plate_is_mapped (plate) ? pl_mapped_mesher_build
                                     : pl_unstructured_mesher_build) (plate, request, refinement, error);
}

PlMesh *
pl_mesher_build (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  if (!request.refines_point_loads || !pl_mesher_follows_loads (plate, request.purpose))
    return pl_mesher_build_for_loads (plate, request, NULL, error);

  g_autoptr (PlLoadSurvey) survey = pl_load_survey_new (plate, 2 * G_PI / pl_typical_omega (plate), NULL);
  g_autoptr (GArray) zones = pl_load_survey_list_zones (survey, plate->probes, plate->n_probes);

  return pl_mesher_build_for_loads (plate, request, &(PlRefinement){ survey, zones, FALSE }, error);
}
