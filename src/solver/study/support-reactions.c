#include "study/support-reactions.h"

#include "analysis/static/reactions.h"
#include "fem/loads.h"
#include "linalg/dense.h"

gboolean
pl_load_acts_on_support (const PlLoad *load, const PlPlate *plate)
{
  const PlLoadKind *kind = pl_load_kind_get (load->type);

  return kind->is_prescribed
         || (kind->place == PL_ON_EDGE && pl_support_constrains (plate->supports[load->edge], kind->dof));
}

/* Adds the parts of the nodal `forces` that lie on an edge. Two supports that both hold a corner's w share
 * it; `holders` counts them for each unknown, or is NULL if they are all this edge's. */
static void
gather (PlSupportReactions *self, const PlDiscretisation *discretisation, int edge, const double *forces,
        const int *holders)
{
  const PlDofMap *dofs = discretisation->all_dofs;
  const PlMesh *mesh = dofs->mesh;
  int support = discretisation->plate->supports[edge];
  g_autofree gboolean *seen = g_new0 (gboolean, dofs->n_unknowns);

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n && side->edge == edge; k++)
      {
        int node = pl_mesh_get_side_node (mesh, side, k), w = dofs->nodes[node].w;
        PlDisplacement force = pl_dof_map_get_displacement (dofs, forces, node);

        if (seen[w])
          continue;
        seen[w] = TRUE;
        if (pl_support_constrains (support, PL_DEFLECTION))
          self->forces[edge] += force.w / (holders != NULL ? holders[w] : 1);
        if (pl_support_constrains (support, PL_NORMAL_ROTATION))
          self->moments[edge] +=
              pl_vec2_dot (force.theta, pl_edge_get_normal (&mesh->outline.edges[edge], mesh->nodes[node]));
      }
}

static int *
count_holders (const PlDiscretisation *discretisation)
{
  const PlMesh *mesh = discretisation->all_dofs->mesh;
  g_autofree unsigned *edges = g_new0 (unsigned, discretisation->all_dofs->n_unknowns);
  int *holders = g_new0 (int, discretisation->all_dofs->n_unknowns);

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n
                    && pl_support_constrains (discretisation->plate->supports[side->edge], PL_DEFLECTION);
         k++)
      {
        int w = discretisation->all_dofs->nodes[pl_mesh_get_side_node (mesh, side, k)].w;

        holders[w] += (edges[w] & 1U << side->edge) == 0;
        edges[w] |= 1U << side->edge;
      }
  return holders;
}

gboolean
pl_support_reactions_find (PlSupportReactions *self, const PlDiscretisation *discretisation, const double *s,
                           GError **error)
{
  const PlPlate *plate = discretisation->plate;
  const PlDofMap *dofs = discretisation->all_dofs;
  g_autofree double *f = pl_dense_new (dofs->n_unknowns, 1);

  *self = (PlSupportReactions){ 0 };
  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    {
      g_autofree double *column = pl_dense_new (dofs->n_unknowns, 1);

      if (pl_load_kind_get (load->type)->is_prescribed)
        continue;
      if (!pl_load_assemble (load, discretisation, dofs, column, error))
        return FALSE;
      for (int i = 0; i < dofs->n_unknowns; i++)
        self->load += dofs->is_rotation[i] ? 0 : column[i];
      if (pl_load_acts_on_support (load, plate))
        {
          pl_vector_scale (dofs->n_unknowns, -1, column);
          gather (self, discretisation, load->edge, column, NULL);
        }
      else
        pl_vector_add (dofs->n_unknowns, 1, column, f);
    }

  g_autoptr (PlConstraints) constraints = pl_discretisation_assemble_constraints (discretisation);
  g_autofree double *reactions = pl_reactions_find (constraints, f, s);
  g_autofree int *holders = count_holders (discretisation);

  for (int edge = 0; edge < plate->outline.n_edges; edge++)
    gather (self, discretisation, edge, reactions, holders);
  return TRUE;
}
