#include "fem/dof-map.h"

#include "linalg/dense.h"

#include <string.h>

/* Supports that are off a line by less than this fraction of the extent are on it. */
#define NEGLIGIBLE 1e-9

/* A later vector must be this much longer to be the pivot, so that round-off decides nothing. */
#define PIVOT_GAIN 3

/* While the supports are gathered, a node's indices are only PL_CONSTRAINED or 0. */
static void
constrain_rotation (PlNodeDofs *node, PlVec2 direction)
{
  if (node->theta[0] != PL_CONSTRAINED)
    {
      node->theta[0] = PL_CONSTRAINED;
      node->axis = direction;
    }
  else if (fabs (pl_vec2_cross (node->axis, direction)) > PL_MAX_SMOOTH_ANGLE)
    node->theta[1] = PL_CONSTRAINED;
}

static void
constrain_side (PlDofMap *self, const PlMeshSide *side, const PlSupport *support)
{
  const PlMesh *mesh = self->mesh;

  for (int k = 0; k < mesh->basis.n; k++)
    {
      int index = pl_mesh_get_side_node (mesh, side, k);
      PlVec2 normal = pl_mesh_get_side_normal (mesh, side, k);

      if (pl_support_holds (support, PL_DEFLECTION))
        self->nodes[index].w = PL_CONSTRAINED;
      if (pl_support_holds (support, PL_NORMAL_ROTATION))
        constrain_rotation (&self->nodes[index], normal);
      if (pl_support_holds (support, PL_TANGENT_ROTATION))
        constrain_rotation (&self->nodes[index], pl_vec2_perp (normal));
    }
}

static void
assign_index (PlDofMap *self, int *index, gboolean is_rotation)
{
  if (*index == PL_CONSTRAINED)
    return;
  self->is_rotation[self->n_unknowns] = is_rotation;
  *index = self->n_unknowns++;
}

/* A new map with its constraints marked, and no unknown numbered yet. */
static PlDofMap *
constrain (const PlMesh *mesh, const PlSupport *supports, int n_supports)
{
  PlDofMap *self = g_atomic_rc_box_new0 (PlDofMap);

  self->mesh = pl_mesh_ref (mesh);
  self->nodes = g_new0 (PlNodeDofs, mesh->n_nodes);
  self->is_rotation = g_new0 (gboolean, (gsize) 3 * mesh->n_nodes);
  for (int i = 0; i < mesh->n_nodes; i++)
    self->nodes[i].axis = (PlVec2){ 1, 0 };
  for (const PlMeshSide *side = mesh->sides; side < mesh->wall_sides + mesh->n_wall_sides; side++)
    for (int k = 0; k < n_supports; k++)
      if (supports[k].tag == side->support)
        constrain_side (self, side, &supports[k]);
  return self;
}

PlDofMap *
pl_dof_map_new (const PlMesh *mesh, const PlSupport *supports, int n_supports)
{
  return pl_dof_map_new_with_releases (mesh, supports, n_supports, NULL, 0);
}

PlDofMap *
pl_dof_map_new_with_releases (const PlMesh *mesh, const PlSupport *supports, int n_supports,
                              const PlNodalDof *released, int n_released)
{
  PlDofMap *self = constrain (mesh, supports, n_supports);

  for (int k = 0; k < n_released; k++)
    self->nodes[released[k].node] = (PlNodeDofs){ self->nodes[released[k].node].w,
                                                  { PL_CONSTRAINED, 0 },
                                                  pl_vec2_perp (released[k].direction.theta) };
  for (PlNodeDofs *node = self->nodes; node < self->nodes + mesh->n_nodes; node++)
    {
      assign_index (self, &node->w, FALSE);
      assign_index (self, &node->theta[0], TRUE);
      assign_index (self, &node->theta[1], TRUE);
    }
  return self;
}

PlDofMap *
pl_dof_map_new_for_beam (const PlMesh *mesh, const PlSupport *supports, int n_supports)
{
  PlDofMap *self = constrain (mesh, supports, n_supports);
  int n = mesh->basis.n;

  for (int cell = 0; cell < mesh->n_cells; cell++)
    for (int i = cell > 0; i < n; i++)
      {
        const int *nodes = pl_mesh_get_cell (mesh, cell);
        PlNodeDofs *node = &self->nodes[nodes[i]];
        gboolean rotates =
            node->theta[0] != PL_CONSTRAINED || (node->theta[1] != PL_CONSTRAINED && node->axis.x == 0);

        *node = (PlNodeDofs){ node->w, { rotates ? 0 : PL_CONSTRAINED, PL_CONSTRAINED }, { 1, 0 } };
        assign_index (self, &node->w, FALSE);
        assign_index (self, &node->theta[0], TRUE);
        for (int j = 1; j < n; j++)
          self->nodes[nodes[j * n + i]] = *node;
      }
  return self;
}

PlDofMap *
pl_dof_map_add_absorbers (const PlDofMap *self, int count)
{
  if (count == 0)
    return pl_dof_map_ref (self);

  PlDofMap *extended = g_atomic_rc_box_new0 (PlDofMap);

  *extended = (PlDofMap){ pl_mesh_ref (self->mesh),
                          self->n_unknowns + count,
                          g_memdup2 (self->nodes, sizeof (PlNodeDofs) * self->mesh->n_nodes),
                          g_new0 (gboolean, self->n_unknowns + count),
                          count,
                          pl_dof_map_ref (self) };
  memcpy (extended->is_rotation, self->is_rotation, sizeof (gboolean) * self->n_unknowns);
  return extended;
}

PlDofMap *
pl_dof_map_ref (const PlDofMap *self)
{
  return g_atomic_rc_box_acquire ((PlDofMap *) self);
}

static void
dof_map_clear (gpointer data)
{
  PlDofMap *self = data;

  pl_mesh_unref (self->mesh);
  g_free (self->nodes);
  g_free (self->is_rotation);
  g_clear_pointer (&self->nodal, pl_dof_map_unref);
}

void
pl_dof_map_unref (PlDofMap *self)
{
  g_atomic_rc_box_release_full (self, dof_map_clear);
}

PlDisplacement
pl_dof_map_get_displacement (const PlDofMap *self, const double *vector, int node)
{
  const PlNodeDofs *at = &self->nodes[node];
  PlDisplacement value = { at->w != PL_CONSTRAINED ? vector[at->w] : 0, { 0, 0 } };

  if (at->theta[0] != PL_CONSTRAINED)
    value.theta = pl_vec2_add_scaled (value.theta, at->axis, vector[at->theta[0]]);
  if (at->theta[1] != PL_CONSTRAINED)
    value.theta = pl_vec2_add_scaled (value.theta, pl_vec2_perp (at->axis), vector[at->theta[1]]);
  return value;
}

double *
pl_dof_map_get_absorbers (const PlDofMap *self, const double *vector)
{
  return (double *) vector + self->n_unknowns - self->n_absorbers;
}

void
pl_dof_map_add (const PlDofMap *self, double *vector, int node, PlDisplacement value)
{
  const PlNodeDofs *at = &self->nodes[node];

  if (at->w != PL_CONSTRAINED)
    vector[at->w] += value.w;
  if (at->theta[0] != PL_CONSTRAINED)
    vector[at->theta[0]] += pl_vec2_dot (at->axis, value.theta);
  if (at->theta[1] != PL_CONSTRAINED)
    vector[at->theta[1]] += pl_vec2_cross (at->axis, value.theta);
}

void
pl_dof_map_add_entries (const PlDofMap *self, PlSparse *entries, int row, int node, PlDisplacement weight)
{
  const PlNodeDofs *at = &self->nodes[node];

  if (at->w != PL_CONSTRAINED)
    pl_sparse_add (entries, row, at->w, weight.w);
  if (at->theta[0] != PL_CONSTRAINED)
    pl_sparse_add (entries, row, at->theta[0], pl_vec2_dot (at->axis, weight.theta));
  if (at->theta[1] != PL_CONSTRAINED)
    pl_sparse_add (entries, row, at->theta[1], pl_vec2_cross (at->axis, weight.theta));
}

void
pl_dof_map_set (const PlDofMap *self, double *vector, int node, PlDisplacement value)
{
  const int indices[] = { self->nodes[node].w, self->nodes[node].theta[0], self->nodes[node].theta[1] };

  for (int k = 0; k < 3; k++)
    if (indices[k] != PL_CONSTRAINED)
      vector[indices[k]] = 0;
  pl_dof_map_add (self, vector, node, value);
}

double *
pl_dof_map_transfer (const PlDofMap *self, const double *vector, const PlDofMap *other)
{
  double *result = pl_dense_new (other->n_unknowns, 1);

  for (int i = 0; i < self->mesh->n_nodes; i++)
    pl_dof_map_set (other, result, i, pl_dof_map_get_displacement (self, vector, i));
  pl_vector_add (MIN (self->n_absorbers, other->n_absorbers), 1, pl_dof_map_get_absorbers (self, vector),
                 pl_dof_map_get_absorbers (other, result));
  return result;
}

/* Gram–Schmidt with pivoting, since nodes may be all but equal: appends to the `*count` orthonormal columns
 * what is new in the vectors, which it overwrites. */
static void
extend_basis (double basis[3][3], int *count, double (*vectors)[3], guint n_vectors)
{
  for (; *count < 3; ++*count)
    {
      double largest = NEGLIGIBLE, *pivot = NULL;

      for (guint k = 0; k < n_vectors; k++)
        {
          for (int i = 0; i < *count; i++)
            pl_vector_add (3, -pl_vector_dot (3, basis[i], vectors[k]), basis[i], vectors[k]);

          double length = sqrt (pl_vector_dot (3, vectors[k], vectors[k]));

          if (length > PIVOT_GAIN * largest)
            {
              largest = length;
              pivot = vectors[k];
            }
        }
      if (pivot == NULL)
        return;
      pl_vector_add (3, 1 / largest, pivot, basis[*count]);
    }
}

static void
add_condition (GArray *conditions, const PlGeometry *geometry, PlVec2 point, PlDisplacement direction)
{
  PlVec2 slope = pl_vec2_add_scaled (direction.theta, pl_vec2_sub (point, pl_geometry_get_centre (geometry)),
                                     direction.w / pl_geometry_get_extent (geometry));

  g_array_append_vals (conditions, (double[]){ direction.w, slope.x, slope.y }, 1);
}

/* A rigid motion is w = c₀ + c₁x + c₂y, θ = grad w. Each constrained unknown is one linear condition on c,
 * and the motions are whatever is orthogonal to them all. No frequency is ever compared with zero. */
double *
pl_dof_map_find_rigid_motions (const PlDofMap *self, const PlRestraint *restraints, int n_restraints,
                               int *count)
{
  const PlMesh *mesh = self->mesh;
  g_autoptr (GArray) conditions = g_array_new (FALSE, FALSE, sizeof (double[3]));
  PlVec2 centre = pl_geometry_get_centre (mesh->geometry);
  double extent = pl_geometry_get_extent (mesh->geometry);
  double basis[3][3] = { { 0 } };
  int rank = 0;

  for (int i = 0; i < mesh->n_nodes; i++)
    {
      const PlNodeDofs *at = &self->nodes[i];

      if (at->w == PL_CONSTRAINED)
        add_condition (conditions, mesh->geometry, mesh->nodes[i], (PlDisplacement){ .w = 1 });
      for (int k = 0; k < 2; k++)
        if (at->theta[k] == PL_CONSTRAINED)
          add_condition (conditions, mesh->geometry, mesh->nodes[i],
                         (PlDisplacement){ .theta = k == 0 ? at->axis : pl_vec2_perp (at->axis) });
    }
  for (int k = 0; k < n_restraints; k++)
    add_condition (conditions, mesh->geometry, restraints[k].point, restraints[k].direction);
  extend_basis (basis, &rank, (double (*)[3]) conditions->data, conditions->len);
  *count = 3 - rank;
  extend_basis (basis, &rank, (double[3][3]){ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } }, 3);

  double *motions = pl_dense_new (self->n_unknowns, *count);

  for (int k = 0; k < *count; k++)
    {
      const double *c = basis[3 - *count + k];
      PlVec2 gradient = { c[1] / extent, c[2] / extent };

      for (int i = 0; i < mesh->n_nodes; i++)
        pl_dof_map_set (self, PL_COLUMN (motions, self->n_unknowns, k), i,
                        (PlDisplacement){ c[0] + pl_vec2_dot (gradient, pl_vec2_sub (mesh->nodes[i], centre)),
                                          gradient });
    }
  return motions;
}
