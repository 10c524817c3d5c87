#include "study/support-reactions.h"

#include "analysis/static/reactions.h"
#include "linalg/dense.h"
#include "model/devices.h"

gboolean
pl_load_acts_on_support (const PlLoad *load, const PlPlate *plate)
{
  const PlLoadKind *kind = pl_load_kind_get (load->type);

  return kind->is_prescribed
         || (kind->place == PL_ON_EDGE && pl_plate_constrains (plate, load->edge, kind->dof)
             && !pl_plate_edge_is_divided (plate, load->edge));
}

/* A new array of the nodes along a support, each with the normal there. Those that are tied count once. */
static GArray *
list_nodes (const PlDofMap *dofs, int tag)
{
  const PlMesh *mesh = dofs->mesh;
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (PlNodalDof));

  for (const PlMeshSide *side = mesh->sides; side < mesh->wall_sides + mesh->n_wall_sides; side++)
    for (int k = 0; k < mesh->basis.n && side->support == tag; k++)
      {
        int node = pl_mesh_get_side_node (mesh, side, k);

        if (g_hash_table_add (seen, GINT_TO_POINTER (dofs->nodes[node].w)))
          g_array_append_vals (
              nodes, &(PlNodalDof){ node, { .theta = pl_mesh_get_side_normal (mesh, side, k) } }, 1);
      }
  return nodes;
}

/* Adds the nodal `forces` along a support to its reactions. `n_supports` counts the supports that divide each
 * unknown's force among them, or is NULL if all of it is this one's. */
static void
add_to_support (PlSupportReactions *self, const PlDiscretisation *discretisation, int tag,
                const double *forces, const int *n_supports)
{
  const PlDofMap *dofs = discretisation->all_dofs;
  g_autoptr (GArray) nodes = list_nodes (dofs, tag);

  for (guint k = 0; k < nodes->len; k++)
    {
      PlNodalDof normal = g_array_index (nodes, PlNodalDof, k);
      PlDisplacement force = pl_dof_map_get_displacement (dofs, forces, normal.node);

      if (pl_plate_constrains (discretisation->plate, tag, PL_DEFLECTION))
        self->forces[tag] += force.w / (n_supports != NULL ? n_supports[dofs->nodes[normal.node].w] : 1);
      if (pl_plate_constrains (discretisation->plate, tag, PL_NORMAL_ROTATION))
        self->moments[tag] += pl_vec2_dot (force.theta, normal.direction.theta);
    }
}

/* For each unknown deflection, the supports that hold it: two or more at a vertex between them. */
static int *
count_supports (const PlDiscretisation *discretisation)
{
  const PlDofMap *dofs = discretisation->all_dofs;
  int *counts = g_new0 (int, dofs->n_unknowns);

  for (int tag = 0; tag < discretisation->plate->n_supports; tag++)
    {
      g_autoptr (GArray) nodes = list_nodes (dofs, tag);

      for (guint k = 0; k < nodes->len; k++)
        counts[dofs->nodes[g_array_index (nodes, PlNodalDof, k).node].w] +=
            pl_plate_constrains (discretisation->plate, tag, PL_DEFLECTION);
    }
  return counts;
}

/* `size` is the force or the moment that the element exerts along its direction. */
static void
add_element (PlSupportReactions *self, const PlPlate *plate, const PlLumpedElement *element, double size)
{
  PlDisplacement direction = element->place.direction;

  if (element->tag == PL_NO_TAG)
    return;
  self->forces[element->tag] += size * direction.w;
  if (pl_plate_get_local_support (plate, element->tag)->place == PL_SUPPORT_POST)
    self->couples[element->tag] = pl_vec2_add_scaled (self->couples[element->tag], direction.theta, size);
  else if (direction.w == 0)
    self->moments[element->tag] += size;
}

/* Where no other support acts, the nodal `reactions` are C λ. This takes that part out of them. */
static void
add_posts (PlSupportReactions *self, const PlDiscretisation *discretisation, double *reactions)
{
  const PlLumpedElements *elements = discretisation->elements;
  g_autoptr (PlSparse) rows =
      pl_lumped_elements_assemble_rows (elements, PL_ELEMENT_POST, discretisation->dofs);
  g_autoptr (PlSparse) columns = pl_sparse_transpose (rows);
  g_autofree double *free = pl_dof_map_transfer (discretisation->all_dofs, reactions, discretisation->dofs);
  g_autofree double *multipliers = pl_dense_new (pl_lumped_elements_count (elements, PL_ELEMENT_POST), 1);
  const PlLumpedElement *post = NULL;

  pl_sparse_apply_transposed (columns, 1, free, multipliers);
  pl_lumped_elements_solve_posts (elements, discretisation->dofs, multipliers);
  for (int k = 0; (post = pl_lumped_elements_next (elements, PL_ELEMENT_POST, post)) != NULL; k++)
    {
      add_element (self, discretisation->plate, post, multipliers[k]);
      pl_lumped_element_add (elements, post, discretisation->all_dofs, -multipliers[k], reactions);
    }
}

void
pl_support_reactions_init (PlSupportReactions *self, const PlPlate *plate)
{
  *self = (PlSupportReactions){ 0, pl_dense_new (plate->n_supports, 1), pl_dense_new (plate->n_supports, 1),
                                g_new0 (PlVec2, plate->n_supports),
                                pl_dense_new (pl_plate_count_devices (plate), 1) };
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
  add_to_support (self, discretisation, load->edge, reaction, NULL);
}

void
pl_support_reactions_add_balance (PlSupportReactions *self, const PlDiscretisation *discretisation,
                                  const double *forces, const double *s)
{
  g_autoptr (PlConstraints) constraints = pl_discretisation_assemble_constraints (discretisation);
  g_autofree double *reactions = pl_reactions_find (constraints, forces, s);
  g_autofree int *n_supports = count_supports (discretisation);
  const PlLumpedElement *spring = NULL;

  for (int row = discretisation->system->springs.first;
       (spring = pl_lumped_elements_next (discretisation->elements, PL_ELEMENT_SPRING, spring)) != NULL;
       row++)
    add_element (self, discretisation->plate, spring, -sqrt (spring->value) * s[row]);
  add_posts (self, discretisation, reactions);
  for (int tag = 0; tag < discretisation->plate->n_supports; tag++)
    add_to_support (self, discretisation, tag, reactions, n_supports);
}

void
pl_support_reactions_clear (PlSupportReactions *self)
{
  g_free (self->forces);
  g_free (self->moments);
  g_free (self->couples);
  g_free (self->devices);
}
