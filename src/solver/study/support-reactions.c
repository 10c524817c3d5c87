#include "study/support-reactions.h"

#include "fem/loads.h"
#include "linalg/dense.h"

gboolean
pl_support_reactions_bypass (const PlPlate *plate, const PlLoad *load)
{
  const PlLoadKind *kind = pl_load_kind_get (load->type);

  return kind->is_prescribed
         || (kind->place == PL_ON_EDGE && pl_support_constrains (plate->supports[load->edge], kind->dof));
}

/* Adds the parts of the nodal `forces` that lie on an edge. Two supports that both hold a corner's w share
 * it; `holders` counts them for each unknown, or is NULL if they are all this edge's. */
static void
gather (PlSupportReactions *self, const PlSystem *whole, int edge, const double *forces, const int *holders)
{
  const PlDofMap *space = whole->space;
  const PlMesh *mesh = space->mesh;
  int support = whole->plate->supports[edge];
  g_autofree gboolean *seen = g_new0 (gboolean, space->n_unknowns);

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n && side->edge == edge; k++)
      {
        int node = pl_mesh_get_side_node (mesh, side, k), w = space->nodes[node].w;
        PlDisplacement force = pl_dof_map_get_displacement (space, forces, node);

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
count_holders (const PlSystem *whole)
{
  const PlMesh *mesh = whole->space->mesh;
  g_autofree unsigned *edges = g_new0 (unsigned, whole->n_velocities);
  int *holders = g_new0 (int, whole->n_velocities);

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0;
         k < mesh->basis.n && pl_support_constrains (whole->plate->supports[side->edge], PL_DEFLECTION); k++)
      {
        int w = whole->space->nodes[pl_mesh_get_side_node (mesh, side, k)].w;

        holders[w] += (edges[w] & 1U << side->edge) == 0;
        edges[w] |= 1U << side->edge;
      }
  return holders;
}

/* The multipliers are λ = Dᵀσ − B u at what is held. The velocity form holds nothing, and has them as the
 * edge term of its weak form. */
gboolean
pl_support_reactions_find (PlSupportReactions *self, const PlSystem *system, const double *s, GError **error)
{
  const PlPlate *plate = system->plate;
  g_autoptr (PlSystem) whole = system->trace != NULL
                                   ? pl_system_ref (system)
                                   : pl_system_new_unconstrained (plate, system->space->mesh);
  int n = whole->n_velocities;
  g_autofree double *multipliers = pl_dense_new (n, 1);
  g_autofree int *holders = count_holders (whole);

  *self = (PlSupportReactions){ 0 };
  pl_system_apply_divergence (whole, s, multipliers);
  pl_vector_scale (n, system->trace != NULL ? 0 : -1, multipliers);
  if (system->trace != NULL)
    pl_sparse_apply_transposed (system->trace, 1, s, multipliers);

  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    {
      g_autofree double *against = pl_dense_new (n, 1);

      if (pl_load_kind_get (load->type)->is_prescribed)
        continue;
      if (!pl_load_fill_column (load, whole, against, error))
        return FALSE;
      pl_vector_scale (n, -1, against);
      for (int i = 0; i < n; i++)
        self->load -= whole->space->is_rotation[i] ? 0 : against[i];
      if (pl_support_reactions_bypass (plate, load))
        gather (self, whole, load->edge, against, NULL);
      else if (system->trace == NULL)
        pl_vector_add (n, 1, against, multipliers);
    }
  for (int edge = 0; edge < plate->outline.n_edges; edge++)
    gather (self, whole, edge, multipliers, holders);
  return TRUE;
}
