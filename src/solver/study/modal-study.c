#include "study/modal-study.h"

#include "mesh/dispersion.h"
#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "model/formula.h"
#include "model/scaling.h"
#include "study/controller-design.h"
#include "study/simulation/time-grid.h"

/* The first few modes are shaped by the edges more than by a wavelength, so no mesh is sized for fewer. */
#define MIN_MODES 8

/* From this many modes or cells on the preview is slow, so the size limits are checked before it. */
#define MANY_MODES 60
#define MANY_CELLS 500

PlDiscretisation *
pl_plate_discretise (const PlPlate *plate, PlMeshRequest request, GError **error)
{
  g_autoptr (PlMesh) mesh = pl_mesher_build (plate, request, error);

  return mesh != NULL ? pl_discretisation_new (plate, mesh, NULL, error) : NULL;
}

static PlPlateModes *
solve_on (const PlPlate *plate, PlMeshRequest request, int count, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlDiscretisation) discretisation = pl_plate_discretise (plate, request, error);

  if (discretisation == NULL || g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  return pl_plate_modes_solve (discretisation, count, cancellable, error);
}

PlPlateModes *
pl_plate_preview_modes (const PlPlate *plate, int count, GCancellable *cancellable, GError **error)
{
  int resolved = MAX (count, MIN_MODES);
  PlMeshRequest request = { PL_MESH_PREVIEW, resolved, pl_wave_number_at_mode (plate, resolved), FALSE };
  PlMeshRequest next = { PL_MESH_MODES, count, request.wave_number, FALSE };

  if (count >= MANY_MODES && !pl_mesher_check (plate, next, error))
    return NULL;

  g_autoptr (PlMesh) mesh = pl_mesher_build (plate, request, error);

  if (mesh == NULL
      || (count < MANY_MODES && mesh->n_cells >= MANY_CELLS && !pl_mesher_check (plate, next, error))
      || g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;

  g_autoptr (PlDiscretisation) discretisation = pl_discretisation_new (plate, mesh, cancellable, error);

  return discretisation != NULL ? pl_plate_modes_solve (discretisation, resolved, cancellable, error) : NULL;
}

PlPlateModes *
pl_plate_refine_modes (const PlPlate *plate, const PlPlateModes *preview, int count,
                       GCancellable *cancellable, GError **error)
{
  int resolved = MAX (count, MIN_MODES);
  PlMeshRequest request = {
    PL_MESH_MODES, resolved,
    pl_wave_number_at_frequency (plate, pl_plate_modes_get_omega (preview, resolved - 1)), FALSE
  };

  return solve_on (plate, request, count, cancellable, error);
}

PlPlateModes *
pl_plate_solve_modes (const PlPlate *plate, int count, GCancellable *cancellable, GError **error)
{
  /* Uniform divisions leave nothing for a preview to decide. */
  if ((pl_plate_is_mapped (plate) && plate->divisions > 0) || plate->scheme == PL_SCHEME_LAGRANGE)
    return solve_on (plate, (PlMeshRequest){ .purpose = PL_MESH_MODES, .count = count }, count, cancellable,
                     error);

  g_autoptr (PlPlateModes) preview = pl_plate_preview_modes (plate, count, cancellable, error);

  return preview != NULL ? pl_plate_refine_modes (plate, preview, count, cancellable, error) : NULL;
}

PlPlateModes *
pl_plate_solve_modes_for_run (const PlPlate *plate, GCancellable *cancellable, GError **error)
{
  gboolean needs_accuracy = plate->initial_mode > 0 || plate->end == 0 || plate->n_probes == 0
                            || (pl_plate_get_integrator (plate)->is_implicit && plate->step == 0);

  if (!pl_time_grid_check (plate, error))
    return NULL;
  for (int i = 0; i < plate->n_loads; i++)
    needs_accuracy |= pl_formula_mentions_period (plate->loads[i].signal)
                      || pl_formula_mentions_period (plate->loads[i].profile);
  if (needs_accuracy)
    return pl_plate_solve_modes (plate, MAX (plate->initial_mode, 1), cancellable, error);
  return solve_on (plate,
                   (PlMeshRequest){ PL_MESH_PREVIEW, 1, pl_wave_number_at_mode (plate, MIN_MODES), FALSE }, 1,
                   cancellable, error);
}

/* Both theories are to have the same absorbers, so the thin plate does not tune its own. */
static void
keep_tuning (PlPlate *thin, const PlDiscretisation *tuned)
{
  for (int k = 0; k < thin->n_absorbers; k++)
    thin->absorbers[k].frequency =
        tuned->controllers[k].omega / (2 * G_PI) * thin->thickness / tuned->plate->thickness;
}

/* Solves the plate of `modes` by the spectral scheme in its force form, whatever its [mesh] says. */
static PlPlateModes *
solve_body (const PlPlateModes *modes, PlMeshRequest request, int count, GCancellable *cancellable,
            GError **error)
{
  const PlPlate *plate = pl_plate_modes_get_plate (modes);
  PlDocument *document = pl_document_copy_body (plate->document);

  pl_document_set (document, "mesh", "form", NULL);

  g_autoptr (PlPlate) body = request.purpose == PL_MESH_THIN ? pl_plate_new_thin (plate, document, error)
                                                             : pl_plate_new (document, error);

  if (body != NULL && request.purpose == PL_MESH_THIN)
    {
      keep_tuning (body, pl_plate_modes_get_discretisation (modes));
      request.wave_number = pl_wave_number_at_mode (body, request.count);
    }
  return body != NULL ? solve_on (body, request, count, cancellable, error) : NULL;
}

PlPlateModes *
pl_plate_solve_reference_modes (const PlPlateModes *modes, int count, GCancellable *cancellable,
                                GError **error)
{
  const PlPlate *plate = pl_plate_modes_get_plate (modes);
  int resolved = MAX (count, MIN_MODES);
  g_autoptr (PlPlateModes) preview = pl_plate_preview_modes (plate, count, cancellable, error);

  if (preview == NULL)
    return NULL;

  PlMeshRequest request = {
    PL_MESH_REFERENCE, resolved,
    pl_wave_number_at_frequency (plate, pl_plate_modes_get_omega (preview, resolved - 1)), FALSE
  };

  return solve_body (modes, request, count, cancellable, error);
}

PlPlateModes *
pl_plate_solve_thin_modes (const PlPlateModes *modes, int count, GCancellable *cancellable, GError **error)
{
  return solve_body (modes, (PlMeshRequest){ PL_MESH_THIN, .count = MAX (count, MIN_MODES) }, count,
                     cancellable, error);
}

double
pl_thin_modes_get_omega (const PlPlateModes *thin, int index, double thickness)
{
  return pl_plate_modes_get_omega (thin, index) * thickness / pl_plate_modes_get_plate (thin)->thickness;
}
