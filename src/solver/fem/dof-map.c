#include "fem/dof-map.h"

#include "linalg/dense.h"

/* On dimensionless geometry, where everything is either round-off or above 1e-4. */
#define NEGLIGIBLE 1e-9

/* While the supports are gathered, a node's indices are only PL_HELD or 0. */
static void
hold_rotation (PlNodeUnknowns *node, PlPoint direction)
{
  if (node->theta[0] != PL_HELD)
    {
      node->theta[0] = PL_HELD;
      node->axis = direction;
    }
  else if (fabs (pl_point_cross (node->axis, direction)) > NEGLIGIBLE)
    node->theta[1] = PL_HELD;
}

static void
hold_side (PlSpace *self, const PlSide *side, int support)
{
  const PlMesh *mesh = self->mesh;

  for (int k = 0; k < mesh->basis.n; k++)
    {
      int index = pl_mesh_get_side_node (mesh, side, k);
      PlPoint normal = pl_edge_get_normal (&mesh->outline.edges[side->edge], mesh->nodes[index]);

      if (pl_support_holds (support, PL_DEFLECTION))
        self->nodes[index].w = PL_HELD;
      if (pl_support_holds (support, PL_NORMAL_ROTATION))
        hold_rotation (&self->nodes[index], normal);
      if (pl_support_holds (support, PL_TANGENT_ROTATION))
        hold_rotation (&self->nodes[index], pl_point_turn (normal));
    }
}

static void
number (PlSpace *self, int *index, gboolean is_rotation)
{
  if (*index == PL_HELD)
    self->n_held++;
  else
    {
      self->is_rotation[self->n_unknowns] = is_rotation;
      *index = self->n_unknowns++;
    }
}

static void
number_node (PlSpace *self, PlNodeUnknowns *node)
{
  number (self, &node->w, FALSE);
  number (self, &node->theta[0], TRUE);
  number (self, &node->theta[1], TRUE);
}

/* A beam has one cell across. It turns only along its length, and each section has one w and one θ. */
static void
number_beam (PlSpace *self)
{
  const PlMesh *mesh = self->mesh;
  int n = mesh->basis.n;

  for (int cell = 0; cell < mesh->n_cells; cell++)
    for (int i = cell > 0; i < n; i++)
      {
        const int *nodes = pl_mesh_get_cell (mesh, cell);
        PlNodeUnknowns *section = &self->nodes[nodes[i]];
        gboolean turns =
            section->theta[0] != PL_HELD || (section->theta[1] != PL_HELD && section->axis.x == 0);

        *section = (PlNodeUnknowns){ section->w, { turns ? 0 : PL_HELD, PL_HELD }, { 1, 0 } };
        number (self, &section->w, FALSE);
        number (self, &section->theta[0], TRUE);
        for (int j = 1; j < n; j++)
          self->nodes[nodes[j * n + i]] = *section;
      }
}

PlSpace *
pl_space_new (const PlMesh *mesh, const int *supports)
{
  PlSpace *self = g_atomic_rc_box_new0 (PlSpace);

  self->mesh = pl_mesh_ref (mesh);
  self->nodes = g_new0 (PlNodeUnknowns, mesh->n_nodes);
  self->is_rotation = g_new0 (gboolean, (gsize) 3 * mesh->n_nodes);
  for (int i = 0; i < mesh->n_nodes; i++)
    self->nodes[i].axis = (PlPoint){ 1, 0 };
  for (int i = 0; i < mesh->n_sides; i++)
    hold_side (self, &mesh->sides[i], supports[mesh->sides[i].edge]);

  if (pl_outline_is_beam (&mesh->outline))
    number_beam (self);
  else
    for (int i = 0; i < mesh->n_nodes; i++)
      number_node (self, &self->nodes[i]);
  return self;
}

PlSpace *
pl_space_ref (const PlSpace *self)
{
  return g_atomic_rc_box_acquire ((PlSpace *) self);
}

static void
space_clear (gpointer data)
{
  PlSpace *self = data;

  pl_mesh_unref (self->mesh);
  g_free (self->nodes);
  g_free (self->is_rotation);
}

void
pl_space_unref (PlSpace *self)
{
  g_atomic_rc_box_release_full (self, space_clear);
}

PlValue
pl_space_get_value (const PlSpace *self, const double *vector, int node)
{
  const PlNodeUnknowns *at = &self->nodes[node];
  PlValue value = { at->w != PL_HELD ? vector[at->w] : 0, { 0, 0 } };

  if (at->theta[0] != PL_HELD)
    value.theta = pl_point_along (value.theta, at->axis, vector[at->theta[0]]);
  if (at->theta[1] != PL_HELD)
    value.theta = pl_point_along (value.theta, pl_point_turn (at->axis), vector[at->theta[1]]);
  return value;
}

void
pl_space_add_value (const PlSpace *self, double *vector, int node, PlValue value)
{
  const PlNodeUnknowns *at = &self->nodes[node];

  if (at->w != PL_HELD)
    vector[at->w] += value.w;
  if (at->theta[0] != PL_HELD)
    vector[at->theta[0]] += pl_point_dot (at->axis, value.theta);
  if (at->theta[1] != PL_HELD)
    vector[at->theta[1]] += pl_point_cross (at->axis, value.theta);
}

void
pl_space_set_value (const PlSpace *self, double *vector, int node, PlValue value)
{
  const int indices[] = { self->nodes[node].w, self->nodes[node].theta[0], self->nodes[node].theta[1] };

  for (int k = 0; k < 3; k++)
    if (indices[k] != PL_HELD)
      vector[indices[k]] = 0;
  pl_space_add_value (self, vector, node, value);
}

double *
pl_space_transfer (const PlSpace *self, const double *vector, const PlSpace *other)
{
  double *result = pl_dense_new (other->n_unknowns, 1);

  for (int i = 0; i < self->mesh->n_nodes; i++)
    pl_space_set_value (other, result, i, pl_space_get_value (self, vector, i));
  return result;
}

/* Gram–Schmidt: appends to the `*count` orthonormal columns what is new in `vector`, if anything. */
static void
extend_basis (double basis[3][3], int *count, double vector[3])
{
  for (int i = 0; i < *count; i++)
    pl_vector_add (3, -pl_vector_dot (3, basis[i], vector), basis[i], vector);

  double length = sqrt (pl_vector_dot (3, vector, vector));

  if (length > NEGLIGIBLE && *count < 3)
    pl_vector_add (3, 1 / length, vector, basis[(*count)++]);
}

/* A rigid motion is w = c₀ + c₁x + c₂y, θ = grad w. Each held unknown is one linear condition on c,
 * and the motions are whatever is orthogonal to them all. No frequency is ever compared with zero. */
double *
pl_space_find_rigid_motions (const PlSpace *self, int *count)
{
  const PlMesh *mesh = self->mesh;
  PlPoint centre = pl_outline_get_centre (&mesh->outline);
  double extent = pl_outline_get_extent (&mesh->outline);
  double basis[3][3] = { { 0 } };
  int rank = 0;

  for (int i = 0; i < mesh->n_nodes; i++)
    {
      const PlNodeUnknowns *at = &self->nodes[i];
      PlPoint offset = pl_point_along (mesh->nodes[i], centre, -1);

      if (at->w == PL_HELD)
        extend_basis (basis, &rank, (double[]){ 1, offset.x / extent, offset.y / extent });
      if (at->theta[0] == PL_HELD)
        extend_basis (basis, &rank, (double[]){ 0, at->axis.x, at->axis.y });
      if (at->theta[1] == PL_HELD)
        extend_basis (basis, &rank, (double[]){ 0, -at->axis.y, at->axis.x });
    }

  *count = 3 - rank;
  for (int k = 0; k < 3; k++)
    extend_basis (basis, &rank, (double[]){ k == 0, k == 1, k == 2 });

  double *motions = pl_dense_new (self->n_unknowns, *count);

  for (int k = 0; k < *count; k++)
    {
      const double *c = basis[3 - *count + k];
      PlPoint slope = { c[1] / extent, c[2] / extent };

      for (int i = 0; i < mesh->n_nodes; i++)
        pl_space_set_value (
            self, PL_COLUMN (motions, self->n_unknowns, k), i,
            (PlValue){ c[0] + pl_point_dot (slope, pl_point_along (mesh->nodes[i], centre, -1)), slope });
    }
  return motions;
}
