#include "post/static-field.h"

#include "fem/sampler.h"
#include "post/compass-search.h"

/* Of equal extrema the first is kept, whatever round-off makes of them. */
#define MIN_INCREASE 1e-9

PlStaticField *
pl_static_field_new (const PlDiscretisation *discretisation, const double *a, const double *s)
{
  PlStaticField *self = g_new0 (PlStaticField, 1);

  self->discretisation = pl_discretisation_ref (discretisation);
  self->displacement = g_memdup2 (a, sizeof (double) * discretisation->system->n_velocities);
  self->resultants = pl_resultants_new (discretisation, s);
  return self;
}

void
pl_static_field_free (PlStaticField *self)
{
  pl_discretisation_unref (self->discretisation);
  g_free (self->displacement);
  g_free (self->resultants);
  g_free (self);
}

/* All but the displacement. */
static PlFieldValues
get_stress_values (const PlStaticField *self, PlVec2 point)
{
  const PlStressSpace *space = self->discretisation->stresses;
  g_autoptr (PlInterpolation) interpolation = pl_interpolation_new (space->mesh, &point, 1);

  return (PlFieldValues){ .section = pl_mesh_get_section (space->mesh, interpolation->cells[0]),
                          .resultants = pl_resultants_sample (space, self->resultants, interpolation, 0) };
}

double
pl_static_field_evaluate (const PlStaticField *self, int kind, PlVec2 point)
{
  g_autoptr (PlSampler) sampler = pl_sampler_new (self->discretisation->dofs, &point, 1);
  PlFieldValues values = get_stress_values (self, point);

  pl_sampler_evaluate (sampler, self->displacement, &values.displacement);
  return pl_field_quantity_get (kind)->get (&values);
}

static void
update_extrema (PlExtremum *extrema, PlVec2 point, const PlFieldValues *values)
{
  for (int k = 0; k < PL_N_FIELDS; k++)
    {
      double value = pl_field_quantity_get (k)->get (values);

      if (fabs (value) > fabs (extrema[k].value) * (1 + MIN_INCREASE))
        extrema[k] = (PlExtremum){ point, value };
    }
}

typedef struct
{
  const PlStaticField *field;
  int kind;
} Objective;

static double
get_magnitude (gconstpointer data, PlVec2 point)
{
  const Objective *objective = data;

  return fabs (pl_static_field_evaluate (objective->field, objective->kind, point));
}

/* The search starts from the best node of the display grid or of the mesh, whose nodes crowd where the fields
 * are steep. */
void
pl_static_field_find_extrema (const PlStaticField *self, const PlFieldSnapshot *snapshot,
                              PlExtremum extrema[PL_N_FIELDS])
{
  const PlMesh *mesh = self->discretisation->mesh, *grid = snapshot->grid;

  for (int k = 0; k < PL_N_FIELDS; k++)
    extrema[k] = (PlExtremum){ grid->nodes[0], 0 };
  for (int i = 0; i < grid->n_nodes; i++)
    {
      PlFieldValues values = pl_field_snapshot_get_node (snapshot, i);

      update_extrema (extrema, grid->nodes[i], &values);
    }
  for (int i = 0; i < mesh->n_nodes; i++)
    {
      PlFieldValues values = get_stress_values (self, mesh->nodes[i]);

      values.displacement = pl_dof_map_get_displacement (self->discretisation->dofs, self->displacement, i);
      update_extrema (extrema, mesh->nodes[i], &values);
    }

  for (int k = 0; k < PL_N_FIELDS; k++)
    {
      pl_compass_search (mesh, get_magnitude, &(Objective){ self, k }, &extrema[k].point);
      extrema[k].value = pl_static_field_evaluate (self, k, extrema[k].point);
    }
}
