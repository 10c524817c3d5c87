#include "fem/assembly.h"

PlAssembly
pl_assembly_begin (const PlDofMap *dofs, PlStressSpace *stresses)
{
  return (PlAssembly){ .dofs = dofs,
                       .stresses = stresses,
                       .weights = g_new0 (PlNodalWeight, dofs->mesh->n_nodes) };
}

PlSparse *
pl_assembly_new_gradient_entries (const PlAssembly *self)
{
  return pl_sparse_new_entries (pl_stress_space_count_rows (self->stresses), self->dofs->n_unknowns);
}

void
pl_assembly_add_area (PlAssembly *self, int cell, int node, double area)
{
  const PlSection *section = pl_mesh_get_section (self->dofs->mesh, cell);

  self->weights[node].area += area;
  self->weights[node].mass += area * section->mass;
  self->weights[node].rotary_inertia += area * section->rotary_inertia;
}

void
pl_assembly_lump_mass (PlAssembly *self)
{
  const PlDofMap *dofs = self->dofs;
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (dofs->n_unknowns, dofs->n_unknowns);

  for (int i = 0; i < dofs->mesh->n_nodes; i++)
    {
      const PlNodeDofs *at = &dofs->nodes[i];

      if (at->w != PL_CONSTRAINED)
        pl_sparse_add (entries, at->w, at->w, self->weights[i].mass);
      for (int k = 0; k < 2; k++)
        if (at->theta[k] != PL_CONSTRAINED)
          pl_sparse_add (entries, at->theta[k], at->theta[k], self->weights[i].rotary_inertia);
    }
  self->mass = pl_spd_matrix_new (entries);
}
