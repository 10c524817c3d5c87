#include "fem/constraint-matrices.h"

typedef void (*Visitor) (gpointer data, int unknown, int node, PlDisplacement direction);

/* Visits each degree of freedom of `all_dofs` once, along the axes of `dofs` and with its number there. Nodes
 * that are tied together count as one. */
static void
visit_dofs (const PlDofMap *dofs, const PlDofMap *all_dofs, Visitor visit, gpointer data)
{
  g_autofree gboolean *seen = g_new0 (gboolean, all_dofs->n_unknowns);

  for (int node = 0; node < dofs->mesh->n_nodes; node++)
    {
      const PlNodeDofs *at = &dofs->nodes[node], *all = &all_dofs->nodes[node];

      if (seen[all->w])
        continue;
      seen[all->w] = TRUE;
      visit (data, at->w, node, (PlDisplacement){ .w = 1 });
      for (int k = 0; k < 2; k++)
        if (all->theta[k] != PL_CONSTRAINED)
          visit (data, at->theta[k], node,
                 (PlDisplacement){ .theta = k == 0 ? at->axis : pl_vec2_perp (at->axis) });
    }
}

static void
add_multiplier (gpointer multipliers, int unknown, int node, PlDisplacement direction)
{
  if (unknown == PL_CONSTRAINED)
    g_array_append_vals (multipliers, &(PlNodalDof){ node, direction }, 1);
}

GArray *
pl_list_multipliers (const PlDofMap *dofs, const PlDofMap *all_dofs)
{
  GArray *multipliers = g_array_new (FALSE, FALSE, sizeof (PlNodalDof));

  visit_dofs (dofs, all_dofs, add_multiplier, multipliers);
  return multipliers;
}

static PlSparse *
compress_transposed (const PlSparse *entries)
{
  g_autoptr (PlSparse) matrix = pl_sparse_compress (entries);

  return pl_sparse_transpose (matrix);
}

PlSparse *
pl_assemble_constraint_matrix (const PlDofMap *dofs, const PlDofMap *all_dofs)
{
  g_autoptr (GArray) multipliers = pl_list_multipliers (dofs, all_dofs);
  g_autoptr (PlSparse) entries = pl_sparse_new_entries ((int) multipliers->len, all_dofs->n_unknowns);

  for (guint k = 0; k < multipliers->len; k++)
    {
      const PlNodalDof *multiplier = &g_array_index (multipliers, PlNodalDof, k);

      pl_dof_map_add_entries (all_dofs, entries, (int) k, multiplier->node, multiplier->direction);
    }
  return compress_transposed (entries);
}

typedef struct
{
  const PlDofMap *all_dofs;
  PlSparse *entries; /* of Zᵀ */
} NullSpace;

static void
add_null_vector (gpointer data, int unknown, int node, PlDisplacement direction)
{
  const NullSpace *z = data;

  if (unknown != PL_CONSTRAINED)
    pl_dof_map_add_entries (z->all_dofs, z->entries, unknown, node, direction);
}

PlSparse *
pl_assemble_null_space (const PlDofMap *dofs, const PlDofMap *all_dofs)
{
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (dofs->n_unknowns, all_dofs->n_unknowns);

  visit_dofs (dofs, all_dofs, add_null_vector, &(NullSpace){ all_dofs, entries });
  for (int k = 1; k <= dofs->n_absorbers; k++)
    pl_sparse_add (entries, dofs->n_unknowns - k, all_dofs->n_unknowns - k, 1);
  return compress_transposed (entries);
}
