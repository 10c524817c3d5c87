#include "study/static-solution.h"

#include "analysis/static/statics.h"
#include "error.h"
#include "fem/loads.h"
#include "linalg/dense.h"
#include "mesh/dispersion.h"
#include "model/devices.h"
#include "post/field-sampler.h"
#include "study/controller-design.h"

#include <glib/gi18n.h>
#include <string.h>

#define RESOLVED_MODES 16 /* the mesh is sized as for this many modes */

/* A local solution is used where its cell is at most this fraction as wide as the first solution's. */
#define FINER 0.7

/* Of equal extrema the first is kept, whatever round-off makes of them. */
#define MIN_INCREASE 1e-9

static gboolean
check_supported (const PlPlate *plate, const PlSystem *system, GError **error)
{
  if (system->n_rigid == 0)
    return TRUE;
  if (pl_plate_has_law (plate, PL_LAW_POSITION))
    return PL_REFUSE (
        error, pl_document_locate (plate->document, "edges", "left"),
        _ ("the statics need a plate that is held without its position feedback; support an edge, "
           "or put a [support] with a stiffness in place of each actuator"));
  return PL_REFUSE (
      error, pl_document_locate (plate->document, "edges", "left"),
      system->n_rigid == 1
          ? _ ("the plate is not held: its supports still let it slide or tip as a rigid body, so it has no "
               "static deflection; clamp an edge, or support another")
          : _ ("the plate is not held: it is free to move as a rigid body, so it has no static "
               "deflection; clamp or support its edges"));
}

/* Adds up the loads that bend the plate, over all unknowns. The others go straight to the reactions. */
static gboolean
assemble_loads (PlStaticSolution *self, const PlStaticProblem *problem,
                const PlDiscretisation *discretisation, double *forces, GError **error)
{
  const PlPlate *plate = problem->plate;
  const PlDofMap *dofs = discretisation->all_dofs;
  g_autofree double *column = pl_dense_new (dofs->n_unknowns, 1);

  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    {
      if (pl_load_kind_get (load->type)->is_prescribed)
        continue;

      g_autoptr (PlLoadAssembler) assembler = pl_load_assembler_new (load, discretisation, dofs, error);

      memset (column, 0, sizeof (double) * dofs->n_unknowns);
      if (assembler == NULL || !pl_load_assembler_add (assembler, 0, problem->period, column, error)
          || g_cancellable_set_error_if_cancelled (problem->cancellable, error))
        return FALSE;
      if (!pl_load_assembler_is_accurate (assembler))
        self->inaccurate_load = (int) (load - plate->loads);
      pl_support_reactions_add_load (&self->reactions, discretisation, load, column);
      if (!pl_load_acts_on_support (load, plate))
        pl_vector_add (dofs->n_unknowns, 1, column, forces);
    }
  return TRUE;
}

/* The forces of the actuators join those of the loads. */
static gboolean
close_loops (PlStaticSolution *self, const PlStaticProblem *problem, const PlDiscretisation *discretisation,
             double *forces, double *state[2], GError **error)
{
  const PlPlate *plate = problem->plate;
  int n = discretisation->all_dofs->n_unknowns, count = pl_plate_count_devices (plate);

  if (!pl_plate_has_law (plate, PL_LAW_POSITION) && !pl_plate_has_law (plate, PL_LAW_LQR))
    return TRUE;

  g_autoptr (PlPorts) ports = pl_ports_new (discretisation->system, NULL, 0, NULL, NULL);
  g_autofree double *spots = pl_assemble_spots (plate, discretisation->all_dofs, count);

  if (!pl_design_loop (discretisation, ports, NULL, problem->cancellable, error)
      || !pl_statics_close_loops (ports, state[0], state[1], self->reactions.devices, problem->cancellable,
                                  error))
    return FALSE;
  for (int k = 0; k < count; k++)
    pl_vector_add (n, self->reactions.devices[k], PL_COLUMN (spots, n, k), forces);
  return TRUE;
}

static gboolean
solve (PlStaticSolution *self, const PlStaticProblem *problem, const PlDiscretisation *discretisation,
       gboolean is_local, GError **error)
{
  const PlSystem *system = discretisation->system;
  g_autofree double *forces = pl_dense_new (discretisation->all_dofs->n_unknowns, 1);

  if (!assemble_loads (self, problem, discretisation, forces, error))
    return FALSE;

  g_autofree double *f = pl_dof_map_transfer (discretisation->all_dofs, forces, discretisation->dofs);
  g_autofree double *a = pl_dense_new (system->n_velocities, 1);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);

  if (!pl_statics_solve (system, f, a, s, problem->cancellable, error)
      || !close_loops (self, problem, discretisation, forces, (double *[]){ a, s }, error))
    return FALSE;
  self->field = pl_static_field_new (discretisation, a, s);
  if (!is_local)
    {
      g_autoptr (PlFieldSampler) sampler = pl_field_sampler_new (discretisation, discretisation->dofs);

      self->snapshot = pl_field_sampler_sample (sampler, a, NULL, s);
      pl_support_reactions_add_balance (&self->reactions, discretisation, forces, s);
    }
  pl_static_field_find_extrema (self->field, self->snapshot, self->extrema);
  return TRUE;
}

PlStaticSolution *
pl_static_solution_new (const PlStaticProblem *problem, const GArray *zones, gboolean is_local,
                        GError **error)
{
  const PlPlate *plate = problem->plate;
  PlMeshRequest request = { problem->purpose, RESOLVED_MODES, pl_wave_number_at_mode (plate, RESOLVED_MODES),
                            TRUE };
  g_autoptr (PlMesh) mesh =
      pl_mesher_build_for_loads (plate, request, &(PlRefinement){ problem->survey, zones, is_local }, error);
  g_autoptr (PlDiscretisation) discretisation =
      mesh != NULL ? pl_discretisation_new (plate, mesh, problem->cancellable, error) : NULL;

  if (discretisation == NULL || !check_supported (plate, discretisation->system, error))
    return NULL;

  g_autoptr (PlStaticSolution) self = g_new0 (PlStaticSolution, 1);

  self->inaccurate_load = -1;
  pl_support_reactions_init (&self->reactions, plate);
  return solve (self, problem, discretisation, is_local, error) ? g_steal_pointer (&self) : NULL;
}

void
pl_static_solution_free (PlStaticSolution *self)
{
  g_clear_pointer (&self->field, pl_static_field_free);
  g_clear_pointer (&self->snapshot, pl_field_snapshot_unref);
  pl_support_reactions_clear (&self->reactions);
  g_free (self);
}

static const PlStaticField *
choose_field (const GPtrArray *solutions, PlVec2 point)
{
  const PlStaticSolution *best = solutions->pdata[0];
  double min_width = INFINITY;

  for (guint i = 0; i < solutions->len && solutions->len > 1; i++)
    {
      const PlStaticSolution *solution = solutions->pdata[i];
      double width = (i == 0 ? FINER : 1)
                     * pl_mesh_get_cell_width (solution->field->mesh, solution->field->plate, point);

      best = width < min_width ? solution : best;
      min_width = fmin (min_width, width);
    }
  return best->field;
}

double
pl_static_solutions_evaluate (const GPtrArray *solutions, int quantity, PlVec2 point)
{
  return pl_static_field_evaluate (choose_field (solutions, point), quantity, point);
}

double
pl_static_solutions_get_cell_width (const GPtrArray *solutions, PlVec2 point)
{
  const PlStaticField *field = choose_field (solutions, point);

  return pl_mesh_get_cell_width (field->mesh, field->plate, point);
}

PlExtremum
pl_static_solutions_find_extremum (const GPtrArray *solutions, int quantity)
{
  PlExtremum best = { { 0, 0 }, 0 };

  for (guint i = 0; i < solutions->len; i++)
    {
      PlVec2 point = ((const PlStaticSolution *) solutions->pdata[i])->extrema[quantity].point;
      double value = pl_static_solutions_evaluate (solutions, quantity, point);

      if (i == 0 || fabs (value) > fabs (best.value) * (1 + MIN_INCREASE))
        best = (PlExtremum){ point, value };
    }
  return best;
}
