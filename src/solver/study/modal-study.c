#include "study/modal-study.h"

#include "mesh/dispersion.h"
#include "model/edit/edit.h"
#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "model/formula.h"
#include "model/plate-check.h"
#include "study/simulation/time-grid.h"

/* The first few modes are shaped by the edges more than by a wavelength, so no mesh is sized for fewer. */
#define MIN_MODES 8

/* From this many modes or cells on the preview is slow, so the size limits are checked before it. */
#define MANY_MODES 60
#define MANY_CELLS 500

/* The thickness of the thin-plate limit, over the narrowest span. Round-off dominates below it, except at a
 * re-entrant corner, so any other body is made as thin as a plate may be. */
#define THIN_RATIO 2e-4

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

  g_autoptr (PlDiscretisation) discretisation = pl_discretisation_new (plate, mesh);

  return pl_plate_modes_solve (discretisation, resolved, cancellable, error);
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
  if (pl_plate_is_mapped (plate) && (plate->divisions > 0 || plate->scheme == PL_SCHEME_LAGRANGE))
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

static void
set_number (PlDocument *document, const char *id, const char *key, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (value > 0)
    pl_document_set (document, id, key, g_ascii_dtostr (text, sizeof text, value));
}

/* Thin-plate theory has no soft support. */
static void
harden (PlDocument *document, const char *id, const char *key, int type)
{
  if (type == PL_SUPPORTED_SOFT)
    pl_document_set (document, id, key, pl_support_keyword (PL_SUPPORTED_HARD)->name);
}

/* Thin-plate frequencies are proportional to the thickness if the masses are too, the springs go as its cube,
 * and the spots stay as they are. */
static void
make_thin (PlDocument *document, const PlPlate *plate, double thickness)
{
  double ratio = thickness / plate->thickness;

  if (pl_plate_is_mapped (plate) && !pl_plate_has_lumped_elements (plate))
    {
      pl_document_set_length (document, "plate", "thickness", thickness, 3);
      return;
    }
  set_number (document, "plate", "thickness", thickness);
  for (int e = 0; e < plate->n_shape_edges; e++)
    harden (document, "edges", pl_plate_get_edge (plate, e)->name, pl_plate_get_support (plate, e));
  for (const PlHole *hole = plate->holes; hole < plate->holes + plate->n_holes; hole++)
    harden (document, hole->id, "support", hole->support);
  for (const PlLocalSupport *support = plate->local_supports;
       support < plate->local_supports + plate->n_local_supports; support++)
    {
      harden (document, support->id, "type", support->type);
      set_number (document, support->id, "stiffness", support->stiffness * pow (ratio, 3));
      set_number (document, support->id, "rotation-stiffness", support->rotation_stiffness * pow (ratio, 3));
      if (support->place == PL_SUPPORT_POST)
        set_number (document, support->id, "radius", pl_plate_get_spot_radius (plate, support->radius));
    }
  for (const PlMass *mass = plate->masses; mass < plate->masses + plate->n_masses; mass++)
    {
      set_number (document, mass->id, "mass", mass->mass * ratio);
      set_number (document, mass->id, "radius", pl_plate_get_spot_radius (plate, mass->radius));
    }
}

/* Solves by the spectral scheme in its force form, whatever the plate's [mesh] says. */
static PlPlateModes *
solve_body (const PlPlate *plate, double thickness, PlMeshRequest request, int count,
            GCancellable *cancellable, GError **error)
{
  PlDocument *document = pl_document_copy_body (plate->document);

  pl_document_set (document, "mesh", "form", NULL);
  if (request.purpose == PL_MESH_THIN && (thickness != plate->thickness || !pl_plate_is_mapped (plate)))
    make_thin (document, plate, thickness);

  g_autoptr (PlPlate) body = pl_plate_new (document, error);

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

  return solve_body (plate, plate->thickness, request, count, cancellable, error);
}

PlPlateModes *
pl_plate_solve_thin_modes (const PlPlate *plate, int count, GCancellable *cancellable, GError **error)
{
  int resolved = MAX (count, MIN_MODES);
  double thickness = fmax (pl_plate_is_mapped (plate) ? THIN_RATIO * plate->geometry->narrowest : 0,
                           2 * PL_MIN_THICKNESS_RATIO * pl_geometry_get_extent (plate->geometry));
  PlMeshRequest request = { PL_MESH_THIN, resolved, pl_wave_number_at_mode (plate, resolved), FALSE };

  return solve_body (plate, fmin (thickness, plate->thickness), request, count, cancellable, error);
}

double
pl_thin_modes_get_omega (const PlPlateModes *thin, int index, double thickness)
{
  return pl_plate_modes_get_omega (thin, index) * thickness / pl_plate_modes_get_plate (thin)->thickness;
}
