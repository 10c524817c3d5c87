#include "analysis/plate-modes.h"

#include "discrete/mesher.h"
#include "discrete/waves.h"

/* The first few modes are shaped by the edges more than by a wavelength, so no mesh is sized for fewer. */
#define LEAST_MODES 8

static PlModes *
solve_on (const PlPlate *plate, PlMeshRequest request, int count, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlMesh) mesh = pl_mesher_build (plate, request, error);

  if (mesh == NULL || g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;

  g_autoptr (PlSystem) system = pl_system_new (plate, mesh);

  return pl_modes_solve (system, count, cancellable, error);
}

PlModes *
pl_plate_preview_modes (const PlPlate *plate, int count, GCancellable *cancellable, GError **error)
{
  int resolved = MAX (count, LEAST_MODES);
  PlMeshRequest request = { PL_MESH_PREVIEW, resolved, pl_waves_at_mode (plate, resolved), FALSE };

  return solve_on (plate, request, resolved, cancellable, error);
}

PlModes *
pl_plate_refine_modes (const PlPlate *plate, const PlModes *preview, int count, GCancellable *cancellable,
                       GError **error)
{
  int resolved = MAX (count, LEAST_MODES);
  PlMeshRequest request = { PL_MESH_MODES, resolved,
                            pl_waves_at_frequency (plate, pl_modes_get_omega (preview, resolved - 1)),
                            FALSE };

  return solve_on (plate, request, count, cancellable, error);
}

PlModes *
pl_plate_solve_modes (const PlPlate *plate, int count, GCancellable *cancellable, GError **error)
{
  /* Even divisions leave nothing for a preview to decide. */
  if (plate->divisions > 0 || plate->scheme == PL_SCHEME_LAGRANGE)
    return solve_on (plate, (PlMeshRequest){ .purpose = PL_MESH_MODES }, count, cancellable, error);

  g_autoptr (PlModes) preview = pl_plate_preview_modes (plate, count, cancellable, error);

  return preview != NULL ? pl_plate_refine_modes (plate, preview, count, cancellable, error) : NULL;
}
