#include "fem/stress-space.h"

#include <string.h>

PlStressSpace *
pl_stress_space_new (const PlMesh *mesh, gboolean is_discontinuous)
{
  PlStressSpace *self = g_new0 (PlStressSpace, 1);
  int per_cell = mesh->basis.n * mesh->basis.n;
  int n_points = is_discontinuous ? mesh->n_cells * per_cell : mesh->n_nodes;

  /* The stresses jump where two sections meet. */
  g_assert (is_discontinuous || mesh->n_sections == 1);

  *self = (PlStressSpace){ pl_mesh_ref (mesh), is_discontinuous, n_points, g_new0 (PlStressPoint, n_points) };
  for (int k = 0; k < n_points; k++)
    {
      PlStressPoint *point = &self->points[k];

      point->weight = 1;
      point->section = pl_mesh_get_section (mesh, is_discontinuous ? k / per_cell : 0);
      memcpy (point->shear_root, point->section->shear_root, sizeof point->shear_root);
    }
  return self;
}

void
pl_stress_space_free (PlStressSpace *self)
{
  pl_mesh_unref (self->mesh);
  g_free (self->points);
  g_free (self);
}

int
pl_stress_space_get_point (const PlStressSpace *self, int cell, int m)
{
  int index = cell * self->mesh->basis.n * self->mesh->basis.n + m;

  return self->is_discontinuous ? index : self->mesh->cell_nodes[index];
}
