#include "study/simulation/run-model.h"

#include "fem/sampler.h"
#include "linalg/dense.h"
#include "model/regions.h"
#include "study/controller-design.h"
#include "study/simulation/initial-conditions.h"

#define N_POINTS 400  /* at which a pilot run looks at the plate */
#define N_VERTICES 50 /* and the most vertices that it adds to those */

/* Shear takes over at this wave number times the thickness, and a load stops exciting at this one times its
 * radius. */
#define SHEAR_PHASE 2
#define CUT_OFF_PHASE 2

static gboolean
find_initial_state (PlRunModel *self, const PlPlateModes *accurate, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = self->discretisation->system;
  gboolean from_mode = self->discretisation->plate->initial_mode > 0;

  if (from_mode && !pl_run_model_solve_modes (self, cancellable, error))
    return FALSE;
  self->displacement = from_mode ? pl_initial_condition_from_mode (accurate, self->modes)
                                 : pl_dense_new (system->n_velocities, 1);
  self->velocity = pl_dense_new (system->n_velocities, 1);
  return pl_initial_condition_add_formula (self->discretisation, "displacement", self->displacement,
                                           cancellable, error)
         && pl_initial_condition_add_formula (self->discretisation, "velocity", self->velocity, cancellable,
                                              error);
}

PlRunModel *
pl_run_model_new (const PlPlate *plate, const PlMesh *mesh, int n_modes, const PlPlateModes *accurate,
                  const PlTimeGrid *grid, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlRunModel) self = g_new0 (PlRunModel, 1);

  self->n_modes = n_modes;
  self->discretisation = pl_discretisation_new (plate, mesh, cancellable, error);
  if (self->discretisation == NULL)
    return NULL;
  self->signals = pl_load_signals_new (self->discretisation, grid->period, grid->end, cancellable, error);
  return self->signals != NULL && find_initial_state (self, accurate, cancellable, error)
             ? g_steal_pointer (&self)
             : NULL;
}

void
pl_run_model_free (PlRunModel *self)
{
  g_clear_pointer (&self->spectrum, pl_response_spectrum_free);
  g_clear_pointer (&self->basis, pl_modal_basis_free);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_clear_pointer (&self->signals, pl_load_signals_free);
  g_clear_pointer (&self->discretisation, pl_discretisation_unref);
  g_free (self->displacement);
  g_free (self->velocity);
  g_free (self);
}

gboolean
pl_run_model_solve_modes (PlRunModel *self, GCancellable *cancellable, GError **error)
{
  if (self->modes == NULL)
    self->modes = pl_plate_modes_solve (
        self->discretisation, MIN (self->n_modes, pl_system_count_modes (self->discretisation->system)),
        cancellable, error);
  return self->modes != NULL;
}

PlSparse *
pl_run_model_assemble_probes (const PlRunModel *self, const PlTimeGrid *grid, const PlVec2 *more, int n_more)
{
  const PlPlate *plate = self->discretisation->plate;
  int n_probes = MAX (plate->n_probes, 1);
  g_autofree PlProbe *probes = g_new0 (PlProbe, n_probes + n_more);

  probes[0] = grid->default_probe;
  for (int i = 0; i < plate->n_probes; i++)
    probes[i] = plate->probes[i];
  for (int i = 0; i < n_more; i++)
    probes[n_probes + i].point = more[i];
  return pl_assemble_probes (
      pl_discretisation_get_total_dofs (self->discretisation, pl_load_signals_get_ports (self->signals)),
      probes, n_probes + n_more);
}

/* A lattice on each patch, its sides included. */
static GArray *
spread_points (const PlBlockStructure *blocks)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (PlVec2));
  int across = blocks->spans[1].is_uniform ? 1 : (int) sqrt ((double) N_POINTS / blocks->n_patches);
  int along = N_POINTS / blocks->n_patches / across;

  for (int patch = 0; patch < blocks->n_patches; patch++)
    for (int j = 0; j <= across; j++)
      for (int i = 0; i <= along; i++)
        {
          PlVec2 point =
              pl_block_structure_map (blocks, patch, (PlVec2){ (double) i / along, (double) j / across });

          g_array_append_val (points, point);
        }
  return points;
}

/* The corners of a free edge move the most. */
static GArray *
spread_over_geometry (const PlGeometry *geometry)
{
  GArray *points = pl_geometry_spread_points (geometry, N_POINTS);

  for (int k = 0; k < geometry->n_curves; k += 1 + geometry->n_curves / N_VERTICES)
    g_array_append_val (points, geometry->curves[k].from);
  return points;
}

gboolean
pl_run_model_reduce (PlRunModel *self, const PlTimeGrid *grid, GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = self->discretisation->plate;

  if (!pl_run_model_solve_modes (self, cancellable, error))
    return FALSE;
  self->basis =
      pl_modal_basis_new (pl_load_signals_get_ports (self->signals), pl_plate_modes_peek_modes (self->modes),
                          self->displacement, self->velocity, cancellable, error);
  if (self->basis == NULL)
    return FALSE;

  g_autoptr (GArray) points =
      pl_plate_is_mapped (plate) ? spread_points (&plate->blocks) : spread_over_geometry (plate->geometry);
  g_autoptr (PlSparse) outputs =
      pl_run_model_assemble_probes (self, grid, (const PlVec2 *) points->data, (int) points->len);
  g_autofree double *columns = pl_modal_basis_project_outputs (self->basis, outputs);
  int n_probes = MAX (plate->n_probes, 1);
  double shear_speed = sqrt (pl_section_get_shear_rigidity (&plate->section) / plate->section.mass);
  PlCrossovers crossovers = {
    SHEAR_PHASE * shear_speed / pl_section_get_equivalent_thickness (&plate->section).most,
    CUT_OFF_PHASE * shear_speed / fmin (pl_plate_get_thicknesses (plate).least / 2, self->narrow_radius)
  };

  self->spectrum =
      pl_response_spectrum_new (self->basis, pl_load_signals_get_tables (self->signals),
                                (PlObservation){ n_probes, n_probes + (int) points->len, columns }, grid->end,
                                crossovers, cancellable, error);
  return self->spectrum != NULL;
}
