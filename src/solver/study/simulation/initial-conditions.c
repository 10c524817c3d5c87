#include "study/simulation/initial-conditions.h"

#include "fem/sampler.h"
#include "linalg/dense.h"
#include "model/formula.h"
#include "system/dynamic-stiffness.h"

#include <string.h>

/* Modes this close in frequency may be mixed differently on the two meshes. */
#define CLUSTER_GAP 0.005

static double *
interpolate (const PlDofMap *from, const double *vector, const PlDofMap *to)
{
  const PlMesh *mesh = to->mesh;
  g_autoptr (PlSampler) sampler = pl_sampler_new (from, mesh->nodes, mesh->n_nodes);
  g_autofree PlDisplacement *values = g_new0 (PlDisplacement, mesh->n_nodes);
  double *result = pl_dense_new (to->n_unknowns, 1);

  pl_sampler_evaluate (sampler, vector, values);
  for (int i = 0; i < mesh->n_nodes; i++)
    pl_dof_map_set (to, result, i, values[i]);
  pl_vector_add (to->n_absorbers, 1, pl_dof_map_get_absorbers (from, vector),
                 pl_dof_map_get_absorbers (to, result));
  return result;
}

double *
pl_initial_condition_from_mode (const PlPlateModes *modes, const PlPlateModes *run_modes)
{
  const PlDiscretisation *discretisation = pl_plate_modes_get_discretisation (run_modes);
  const PlSystem *system = discretisation->system;
  const PlPlate *plate = discretisation->plate;
  int index = plate->initial_mode - 1, count = pl_plate_modes_get_count (run_modes), best = 0;
  g_autofree double *target = interpolate (pl_plate_modes_get_discretisation (modes)->dofs,
                                           pl_plate_modes_get_shape (modes, index), discretisation->dofs);
  g_autofree double *coordinates = pl_dense_new (count, 1);
  double *displacement = pl_dense_new (system->n_velocities, 1);

  for (int k = 0; k < count; k++)
    {
      coordinates[k] = pl_system_dot (system, pl_plate_modes_get_shape (run_modes, k), target);
      if (fabs (coordinates[k]) > fabs (coordinates[best]))
        best = k;
    }
  for (int k = 0; k < count; k++)
    if (fabs (pl_plate_modes_get_omega (run_modes, k) - pl_plate_modes_get_omega (run_modes, best))
        <= CLUSTER_GAP * pl_plate_modes_get_omega (run_modes, best))
      pl_vector_add (system->n_velocities, coordinates[k], pl_plate_modes_get_shape (run_modes, k),
                     displacement);

  PlPeak peak = pl_plate_modes_find_peak (modes, index);
  double deflection =
      peak.is_deflection ? pl_sample_deflection (discretisation->dofs, displacement, peak.point) : peak.value;
  double amplitude = plate->amplitude != 0 ? plate->amplitude : PL_AUTO_AMPLITUDE * plate->thickness;

  pl_vector_scale (system->n_velocities, amplitude / deflection, displacement);
  return displacement;
}

/* Sets each rotation to the gradient of the nodal deflections, as the mean over the cells that meet there. */
static void
set_rotations_to_gradient (const PlMesh *mesh, PlDisplacement *values)
{
  g_autofree int *counts = g_new0 (int, mesh->n_nodes);
  int n = mesh->basis.n;

  for (int k = 0; k < mesh->n_cells * n * n; k++)
    {
      const int *nodes = pl_mesh_get_cell (mesh, k / (n * n));
      int i = k % n, j = k / n % n, node = nodes[j * n + i];
      PlVec2 x_xi = pl_mesh_get_tangent (mesh, &nodes[(gsize) j * n], 1, i),
             x_eta = pl_mesh_get_tangent (mesh, &nodes[i], n, j);
      PlVec2 gradient = { 0, 0 };

      for (int m = 0; m < n; m++)
        {
          gradient =
              pl_vec2_add_scaled (gradient, x_xi, mesh->basis.derivative[j][m] * values[nodes[m * n + i]].w);
          gradient = pl_vec2_add_scaled (gradient, x_eta,
                                         -mesh->basis.derivative[i][m] * values[nodes[j * n + m]].w);
        }
      gradient = pl_vec2_scale (pl_vec2_perp (gradient), 1 / pl_vec2_cross (x_xi, x_eta));
      values[node].theta = pl_vec2_lerp (values[node].theta, gradient, 1.0 / ++counts[node]);
    }
}

/* The mesh leaves a trace of shear strain, which on a thin plate can hold more energy than all the bending.
 * The correction δ minimises shear (a + δ) + bending (δ) + ω² δᵀM δ, with ω that of bending waves as short as
 * the nodes can resolve, so it stays where that strain is. */
static gboolean
relax_shear (const PlDiscretisation *discretisation, double *a, GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = discretisation->plate;
  const PlMesh *mesh = discretisation->mesh;
  const PlSystem *system = discretisation->system;
  double spacing = pl_plate_is_beam (plate) ? plate->sizes.length / (mesh->n_cells * mesh->basis.order)
                                            : sqrt (plate->geometry->area / mesh->n_nodes);
  double omega = pow (G_PI / spacing, 2)
                 * sqrt (pl_section_get_bending_rigidity (&plate->section) / plate->section.mass);
  g_autoptr (PlDynamicStiffness) stiffness =
      pl_dynamic_stiffness_new (system, omega, PL_UNDAMPED, cancellable, error);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);
  g_autofree double *correction = pl_dense_new (system->n_velocities, 1);

  pl_system_apply_gradient (system, 1, a, s);
  memset (s + system->bending.first, 0, sizeof (double) * system->bending.count);
  memset (s + system->springs.first, 0, sizeof (double) * system->springs.count);
  pl_system_apply_divergence (system, s, correction);
  if (stiffness == NULL || !pl_dynamic_stiffness_solve (stiffness, correction, error))
    return FALSE;
  pl_vector_add (system->n_velocities, 1, correction, a);
  return TRUE;
}

/* Each absorber starts with its spot, so that its spring is slack. */
static void
place_absorbers (const PlDiscretisation *discretisation, double *a)
{
  const PlDofMap *dofs = discretisation->dofs;
  g_autofree double *spots = pl_assemble_spots (discretisation->plate, dofs, dofs->n_absorbers);

  for (int k = 0; k < dofs->n_absorbers; k++)
    pl_dof_map_get_absorbers (dofs, a)[k] =
        pl_vector_dot (dofs->n_unknowns, PL_COLUMN (spots, dofs->n_unknowns, k), a);
}

gboolean
pl_initial_condition_add_formula (const PlDiscretisation *discretisation, const char *key, double *vector,
                                  GCancellable *cancellable, GError **error)
{
  const PlDocument *document = discretisation->plate->document;
  const char *text = pl_document_get (document, "initial", key);

  if (text == NULL)
    return TRUE;

  const PlMesh *mesh = discretisation->mesh;
  const PlSystem *system = discretisation->system;
  g_autoptr (PlFormula) formula =
      pl_formula_new_for_plate (text, PL_FORMULA_POSITION, discretisation->plate, NULL);
  g_autofree PlDisplacement *values = g_new0 (PlDisplacement, mesh->n_nodes);
  g_autofree double *field = pl_dense_new (system->n_velocities, 1);

  for (int i = 0; i < mesh->n_nodes; i++)
    {
      values[i].w = pl_formula_at_point (formula, mesh->nodes[i]);
      if (!isfinite (values[i].w))
        return pl_formula_refuse_point (document, "initial", key, mesh->nodes[i], error);
    }
  set_rotations_to_gradient (mesh, values);
  for (int i = 0; i < mesh->n_nodes; i++)
    pl_dof_map_set (discretisation->dofs, field, i, values[i]);
  pl_spd_matrix_constrain (system->mass, field);
  if (!relax_shear (discretisation, field, cancellable, error))
    return FALSE;
  place_absorbers (discretisation, field);
  pl_vector_add (system->n_velocities, 1, field, vector);
  return TRUE;
}
