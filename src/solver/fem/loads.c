#include "fem/loads.h"

#include "fem/load-integration.h"
#include "fem/sampler.h"
#include "linalg/dense.h"
#include "mesh/point-location.h"
#include "model/formula.h"

/* A point force is spread over a disc, which is sampled on a Fermat spiral of this many points. */
#define DISC_POINTS 2000
#define GOLDEN_ANGLE 2.399963229728653

/* The column of one load, under construction. */
typedef struct
{
  const PlDiscretisation *discretisation;
  const PlDofMap *dofs;
  const PlLoad *load;
  PlFormula *profile;
  double *values;
  gboolean is_finite;
  PlVec2 singular_point; /* where the profile is not finite */
} Column;

static double
get_intensity (gpointer data, PlVec2 point)
{
  Column *column = data;
  double intensity = column->load->value * pl_formula_at_point (column->profile, point);

  if (!isfinite (intensity) && column->is_finite)
    {
      column->is_finite = FALSE;
      column->singular_point = point;
    }
  return intensity;
}

/* A uniform load takes the weights of the mass matrix, so that a free plate falls without bending. */
static void
add_face_load (Column *column)
{
  const PlMesh *mesh = column->dofs->mesh;
  const PlNodalWeight *weights = column->discretisation->weights;
  gboolean is_gravity = column->load->type == PL_LOAD_GRAVITY;
  g_autofree double *loads = pl_dense_new (mesh->n_nodes, 1);

  if (pl_formula_is_constant (column->profile))
    {
      double intensity = get_intensity (column, mesh->nodes[0]);

      for (int i = 0; i < mesh->n_nodes; i++)
        loads[i] = intensity * (is_gravity ? weights[i].mass : weights[i].area);
    }
  else
    pl_integrate_load_over_face (mesh, get_intensity, column, is_gravity, loads);
  for (int i = 0; i < mesh->n_nodes; i++)
    pl_dof_map_add (column->dofs, column->values, i,
                    (PlDisplacement){ .w = is_gravity ? -loads[i] : loads[i] });
}

/* The whole force goes to the part of its disc that is on the plate. */
static void
add_point_load (Column *column)
{
  const PlPlate *plate = column->discretisation->plate;
  double radius = pl_plate_get_load_radius (plate, column->load);
  g_autofree PlVec2 *points = g_new0 (PlVec2, DISC_POINTS + 1);
  int n = 0;

  points[n++] = column->load->point;
  for (int k = 0; k < DISC_POINTS / 2; k++)
    for (int sign = -1; sign <= 1; sign += 2)
      {
        PlVec2 offset = pl_vec2_polar (radius * sqrt ((2 * k + 1.0) / DISC_POINTS), k * GOLDEN_ANGLE / 2);

        points[n] = pl_vec2_add_scaled (column->load->point, offset, sign);
        n += pl_mesh_contains (column->dofs->mesh, points[n]);
      }

  g_autoptr (PlSampler) sampler = pl_sampler_new (column->dofs, points, n);

  for (int k = 0; k < n; k++)
    pl_sampler_add_force (sampler, k, get_intensity (column, points[k]) / n, column->values);
}

/* `size` of the degree of freedom that an edge load acts on. */
static PlDisplacement
orient (const Column *column, PlVec2 point, double size)
{
  if (pl_load_kind_get (column->load->type)->dof == PL_DEFLECTION)
    return (PlDisplacement){ .w = size };

  PlVec2 direction = pl_plate_get_moment_direction (column->discretisation->plate, column->load, point);

  return (PlDisplacement){ .theta = pl_vec2_scale (direction, size) };
}

static void
add_edge_load (Column *column)
{
  const PlMesh *mesh = column->dofs->mesh;
  g_autofree double *loads = pl_dense_new (mesh->n_nodes, 1);

  pl_integrate_load_along_edge (mesh, column->load->edge, get_intensity, column, loads);
  for (int i = 0; i < mesh->n_nodes; i++)
    if (loads[i] != 0)
      pl_dof_map_add (column->dofs, column->values, i, orient (column, mesh->nodes[i], loads[i]));
}

/* Two supports that both constrain a vertex's w each move it halfway, so that moving both is a
 * translation. */
static double
get_vertex_fraction (const Column *column, const PlMeshSide *side, PlVec2 point)
{
  const PlGeometry *geometry = column->dofs->mesh->geometry;
  const PlCurve *curve = &geometry->curves[side->curve], *other = curve;
  double tolerance = 1e-12 * pl_geometry_get_extent (geometry);

  if (pl_vec2_distance (point, curve->from) < tolerance)
    other = pl_geometry_get_previous (geometry, curve);
  else if (pl_vec2_distance (point, curve->to) < tolerance)
    other = pl_geometry_get_next (geometry, curve);
  if (column->load->type == PL_LOAD_EDGE_VELOCITY && other->tag != side->tag
      && pl_plate_constrains (column->discretisation->plate, other->tag, PL_DEFLECTION))
    return 0.5;
  return 1;
}

static void
set_edge_velocity (Column *column)
{
  const PlMesh *mesh = column->dofs->mesh;

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n && side->tag == column->load->edge; k++)
      {
        int node = pl_mesh_get_side_node (mesh, side, k);
        PlVec2 point = mesh->nodes[node];
        double velocity = get_vertex_fraction (column, side, point) * get_intensity (column, point);

        pl_dof_map_set (column->dofs, column->values, node, orient (column, point, velocity));
      }
}

gboolean
pl_load_assemble (const PlLoad *load, const PlDiscretisation *discretisation, const PlDofMap *dofs,
                  double *column, GError **error)
{
  const PlLoadKind *kind = pl_load_kind_get (load->type);
  g_autoptr (PlFormula) profile =
      pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, discretisation->plate, error);
  Column self = { discretisation, dofs, load, profile, .is_finite = TRUE };

  if (profile == NULL)
    return FALSE;

  self.values = column;
  if (kind->place == PL_ON_FACE)
    add_face_load (&self);
  else if (kind->place == PL_AT_POINT)
    add_point_load (&self);
  else if (kind->is_prescribed)
    set_edge_velocity (&self);
  else
    add_edge_load (&self);

  return self.is_finite
         || pl_formula_refuse_point (discretisation->plate->document, load->id, "profile",
                                     self.singular_point, error);
}

static PlPortKind
get_port_kind (const PlLoad *load)
{
  if (pl_load_kind_get (load->type)->is_prescribed)
    return PL_PORT_VELOCITY;
  return load->type == PL_LOAD_GRAVITY ? PL_PORT_POTENTIAL : PL_PORT_FORCE;
}

PlPorts *
pl_assemble_ports (const PlDiscretisation *discretisation, gboolean with_constraints, GError **error)
{
  const PlPlate *plate = discretisation->plate;
  g_autoptr (PlConstraints) constraints = with_constraints || pl_plate_count_loads (plate, TRUE) > 0
                                              ? pl_discretisation_assemble_constraints (discretisation)
                                              : NULL;
  const PlDofMap *dofs = constraints != NULL ? discretisation->all_dofs : discretisation->dofs;
  g_autofree PlPortKind *kinds = g_new0 (PlPortKind, plate->n_loads);
  g_autofree double *columns = pl_dense_new (dofs->n_unknowns, plate->n_loads);

  for (int k = 0; k < plate->n_loads; k++)
    {
      kinds[k] = get_port_kind (&plate->loads[k]);
      if (!pl_load_assemble (&plate->loads[k], discretisation, dofs, PL_COLUMN (columns, dofs->n_unknowns, k),
                             error))
        return NULL;
    }
  return pl_ports_new (discretisation->system, constraints, plate->n_loads, kinds,
                       g_steal_pointer (&columns));
}
