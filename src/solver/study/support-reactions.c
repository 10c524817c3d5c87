#include "study/support-reactions.h"

#include "analysis/static/reactions.h"
#include "linalg/dense.h"

gboolean
pl_load_acts_on_support (const PlLoad *load, const PlPlate *plate)
{
  const PlLoadKind *kind = pl_load_kind_get (load->type);

  return kind->is_prescribed
         || (kind->place == PL_ON_EDGE && pl_plate_constrains (plate, load->edge, kind->dof));
}

/* Adds the nodal `forces` on an edge to its reactions. `n_supports` counts the supports that divide each
 * unknown's force among them, or is NULL if all of it is this edge's. */
static void
add_to_edge (PlSupportReactions *self, const PlDiscretisation *discretisation, int tag, const double *forces,
             const int *n_supports)
{
  const PlDofMap *dofs = discretisation->all_dofs;
  const PlMesh *mesh = dofs->mesh;
  g_autofree gboolean *seen = g_new0 (gboolean, dofs->n_unknowns);

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n && side->tag == tag; k++)
      {
        int node = pl_mesh_get_side_node (mesh, side, k), w = dofs->nodes[node].w;
        PlDisplacement force = pl_dof_map_get_displacement (dofs, forces, node);

        if (seen[w])
          continue;
        seen[w] = TRUE;
        if (pl_plate_constrains (discretisation->plate, tag, PL_DEFLECTION))
          self->forces[tag] += force.w / (n_supports != NULL ? n_supports[w] : 1);
        if (pl_plate_constrains (discretisation->plate, tag, PL_NORMAL_ROTATION))
          self->moments[tag] += pl_vec2_dot (force.theta, pl_mesh_get_side_normal (mesh, side, k));
      }
}

/* For each unknown deflection, the edges that constrain it: two at a vertex between supports. */
static int *
count_supports (const PlDiscretisation *discretisation)
{
  const PlDofMap *dofs = discretisation->all_dofs;
  const PlMesh *mesh = dofs->mesh;
  g_autofree int *last_tags = g_new0 (int, dofs->n_unknowns);
  int *counts = g_new0 (int, dofs->n_unknowns);

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0;
         k < mesh->basis.n && pl_plate_constrains (discretisation->plate, side->tag, PL_DEFLECTION); k++)
      {
        int w = dofs->nodes[pl_mesh_get_side_node (mesh, side, k)].w;

        counts[w] += counts[w] == 0 || last_tags[w] != side->tag;
        last_tags[w] = side->tag;
      }
  return counts;
}

void
pl_support_reactions_init (PlSupportReactions *self, const PlPlate *plate)
{
  *self = (PlSupportReactions){ 0, pl_dense_new (plate->n_edges, 1), pl_dense_new (plate->n_edges, 1) };
}

void
pl_support_reactions_add_load (PlSupportReactions *self, const PlDiscretisation *discretisation,
                               const PlLoad *load, const double *column)
{
  const PlDofMap *dofs = discretisation->all_dofs;

  for (int i = 0; i < dofs->n_unknowns; i++)
    self->load += dofs->is_rotation[i] ? 0 : column[i];
  if (!pl_load_acts_on_support (load, discretisation->plate))
    return;

  g_autofree double *reaction = pl_dense_new (dofs->n_unknowns, 1);

  pl_vector_add (dofs->n_unknowns, -1, column, reaction);
  add_to_edge (self, discretisation, load->edge, reaction, NULL);
}

void
pl_support_reactions_add_balance (PlSupportReactions *self, const PlDiscretisation *discretisation,
                                  const double *forces, const double *s)
{
  g_autoptr (PlConstraints) constraints = pl_discretisation_assemble_constraints (discretisation);
  g_autofree double *reactions = pl_reactions_find (constraints, forces, s);
  g_autofree int *n_supports = count_supports (discretisation);

  for (int edge = 0; edge < discretisation->plate->n_edges; edge++)
    add_to_edge (self, discretisation, edge, reactions, n_supports);
}

void
pl_support_reactions_clear (PlSupportReactions *self)
{
  g_free (self->forces);
  g_free (self->moments);
}
