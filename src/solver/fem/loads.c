#include "fem/loads.h"

#include "fem/spot.h"
#include "linalg/dense.h"
#include "mesh/dispersion.h"
#include "mesh/load-domains.h"

#include <string.h>

/* A profile jumps at a vertex if it changes by this much of its size over this fraction of a side. */
#define MIN_JUMP 1e-3
#define INSET 1e-6

struct PlLoadAssembler
{
  const PlLoad *load;
  PlDiscretisation *discretisation;
  PlDofMap *dofs;
  PlFormula *profile;

  PlSpot *spot; /* of a point force */
  GArray *domains;
  PlIntegrand *integrand;
  double *loads; /* for each node */
  double target; /* of the quadrature */
  gboolean is_accurate;
};

PlLoadAssembler *
pl_load_assembler_new (const PlLoad *load, const PlDiscretisation *discretisation, const PlDofMap *dofs,
                       GError **error)
{
  const PlPlate *plate = discretisation->plate;
  PlFormula *profile = pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, plate, error);

  if (profile == NULL)
    return NULL;

  PlLoadAssembler *self = g_new0 (PlLoadAssembler, 1);

  *self = (PlLoadAssembler){ load,
                             pl_discretisation_ref (discretisation),
                             pl_dof_map_ref (dofs),
                             profile,
                             .loads = pl_dense_new (dofs->mesh->n_nodes, 1),
                             .target = PL_QUADRATURE_TARGET,
                             .is_accurate = TRUE };
  if (pl_load_kind_get (load->type)->place == PL_AT_POINT)
    {
      self->spot = pl_spot_new (plate, dofs->mesh, load->point, pl_plate_get_load_radius (plate, load));
      self->domains = g_array_ref (self->spot->domains);
      self->integrand = pl_spot_new_integrand (self->spot, plate, profile);
    }
  else
    {
      self->domains = pl_mesh_list_load_domains (dofs->mesh, load);
      self->integrand = pl_integrand_new_for_load (plate, load, profile);
    }
  return self;
}

void
pl_load_assembler_free (PlLoadAssembler *self)
{
  pl_integrand_free (self->integrand);
  g_array_unref (self->domains);
  g_clear_pointer (&self->spot, pl_spot_free);
  pl_formula_free (self->profile);
  pl_dof_map_unref (self->dofs);
  pl_discretisation_unref (self->discretisation);
  g_free (self->loads);
  g_free (self);
}

void
pl_load_assembler_set_target (PlLoadAssembler *self, double target)
{
  self->target = target;
}

gboolean
pl_load_assembler_is_accurate (const PlLoadAssembler *self)
{
  return self->is_accurate;
}

static gboolean
refuse_point (const PlLoadAssembler *self, PlVec2 point, GError **error)
{
  return pl_formula_refuse_point (self->discretisation->plate->document, self->load->id, "profile", point,
                                  error);
}

/* Fills in the nodal loads for a value of 1. `is_plain` tells whether the profile is smooth on every cell. */
static gboolean
integrate (PlLoadAssembler *self, gboolean *is_plain, GError **error)
{
  const PlMesh *mesh = self->dofs->mesh;
  PlLoadFactor factor = { 1, .per_mass = self->load->type == PL_LOAD_GRAVITY };
  g_autoptr (PlQuadrature) quadrature =
      pl_quadrature_new_with_target (self->integrand, self->domains, self->target);

  *is_plain = quadrature->is_plain;
  self->is_accurate &= pl_quadrature_is_accurate (quadrature);
  pl_add_nodal_loads (mesh, quadrature, self->spot != NULL ? self->spot->pressure : factor, self->loads);
  return quadrature->is_finite || refuse_point (self, quadrature->singular_point, error);
}

/* The same for a uniform profile on a spot or the whole face. The face takes the weights of the mass matrix,
 * so that a free plate falls without bending. */
static gboolean
spread_uniformly (PlLoadAssembler *self, GError **error)
{
  const PlMesh *mesh = self->dofs->mesh;
  const PlNodalWeight *weights = self->discretisation->weights;
  PlVec2 point = self->spot != NULL ? self->load->point : mesh->nodes[0];
  double intensity = pl_formula_at_point (self->profile, point);

  if (self->spot != NULL)
    pl_add_nodal_loads (mesh, self->spot->quadrature, self->spot->pressure, self->loads);
  else
    for (int i = 0; i < mesh->n_nodes; i++)
      self->loads[i] = self->load->type == PL_LOAD_GRAVITY ? weights[i].mass : weights[i].area;
  pl_vector_scale (mesh->n_nodes, intensity, self->loads);
  return isfinite (intensity) || refuse_point (self, point, error);
}

/* `size` of the degree of freedom that an edge load acts on. */
static PlDisplacement
orient (const PlLoadAssembler *self, PlVec2 point, double size)
{
  if (pl_load_kind_get (self->load->type)->dof == PL_DEFLECTION)
    return (PlDisplacement){ .w = size };

  PlVec2 direction = pl_plate_get_moment_direction (self->discretisation->plate, self->load, point);

  return (PlDisplacement){ .theta = pl_vec2_scale (direction, size) };
}

/* Two supports that both constrain a vertex's w each move it halfway, so that moving both is a
 * translation. */
static double
get_vertex_fraction (const PlLoadAssembler *self, const PlMeshSide *side, PlVec2 point)
{
  const PlGeometry *geometry = self->dofs->mesh->geometry;
  const PlCurve *curve = &geometry->curves[side->curve], *other = curve;
  double tolerance = 1e-12 * pl_geometry_get_extent (geometry);

  if (pl_vec2_distance (point, curve->from) < tolerance)
    other = pl_geometry_get_previous (geometry, curve);
  else if (pl_vec2_distance (point, curve->to) < tolerance)
    other = pl_geometry_get_next (geometry, curve);
  if (self->load->type == PL_LOAD_EDGE_VELOCITY && other->tag != side->tag
      && pl_plate_constrains (self->discretisation->plate, other->support, PL_DEFLECTION))
    return 0.5;
  return 1;
}

/* The quadrature does not see a jump that lies between two sides. */
static gboolean
jumps_at_vertex (PlLoadAssembler *self)
{
  double largest = 0, jump = 0;

  for (guint k = 0; k < 2 * self->domains->len; k++)
    {
      const PlDomain *side = &g_array_index (self->domains, PlDomain, k / 2);
      double at_end = pl_formula_at_point (self->profile, pl_domain_map (side, (PlVec2){ k % 2, 0 }));
      double inside = pl_formula_at_point (
          self->profile, pl_domain_map (side, (PlVec2){ k % 2 == 0 ? INSET : 1 - INSET, 0 }));

      largest = fmax (largest,
                      fabs (pl_formula_at_point (self->profile, pl_domain_map (side, (PlVec2){ 0.5, 0 }))));
      jump = fmax (jump, fabs (at_end - inside));
    }
  return jump > MIN_JUMP * largest;
}

/* Only the parts of the edge that are held move. */
static gboolean
is_driven (const PlLoadAssembler *self, const PlMeshSide *side)
{
  return side->tag == self->load->edge
         && pl_plate_constrains (self->discretisation->plate, side->support,
                                 pl_load_kind_get (self->load->type)->dof);
}

/* The spot of a post may have nodes of the edge. Its other nodes then make up for those. */
static void
keep_posts_still (const PlLoadAssembler *self, double *column)
{
  const PlLumpedElements *elements = self->discretisation->elements;
  const PlDofMap *free = self->discretisation->dofs;
  int count = pl_lumped_elements_count (elements, PL_ELEMENT_POST);

  if (count == 0)
    return;

  g_autoptr (PlSparse) all_rows = pl_lumped_elements_assemble_rows (elements, PL_ELEMENT_POST, self->dofs);
  g_autoptr (PlSparse) all_columns = pl_sparse_transpose (all_rows);
  g_autoptr (PlSparse) rows = pl_lumped_elements_assemble_rows (elements, PL_ELEMENT_POST, free);
  g_autofree double *motions = pl_dense_new (count, 1);
  g_autofree double *correction = pl_dense_new (free->n_unknowns, 1);

  pl_sparse_apply_transposed (all_columns, 1, column, motions);
  pl_lumped_elements_solve_posts (elements, free, motions);
  pl_sparse_apply_transposed (rows, 1, motions, correction);

  g_autofree double *expanded = pl_dof_map_transfer (free, correction, self->dofs);

  pl_vector_add (self->dofs->n_unknowns, -1, expanded, column);
}

/* A smooth profile is interpolated. Any other could fall between the nodes, so each takes its mean ∫ φ v / ∫
 * φ, which keeps the edge's ∫ v. */
static gboolean
set_edge_velocity (PlLoadAssembler *self, gboolean is_smooth, double *column, GError **error)
{
  const PlMesh *mesh = self->dofs->mesh;
  g_autofree double *lengths = pl_dense_new (mesh->n_nodes, 1);

  if (!is_smooth)
    {
      g_autoptr (PlIntegrand) one = pl_integrand_new (self->discretisation->plate, NULL, NULL, NULL);
      g_autoptr (PlQuadrature) quadrature = pl_quadrature_new (one, self->domains);

      pl_add_nodal_loads (mesh, quadrature, (PlLoadFactor){ .constant = 1 }, lengths);
    }
  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n && is_driven (self, side); k++)
      {
        int node = pl_mesh_get_side_node (mesh, side, k);
        PlVec2 point = mesh->nodes[node];
        double velocity = is_smooth ? self->load->value * pl_formula_at_point (self->profile, point)
                                    : self->loads[node] / lengths[node];

        if (!isfinite (velocity))
          return refuse_point (self, point, error);
        pl_dof_map_set (self->dofs, column, node,
                        orient (self, point, get_vertex_fraction (self, side, point) * velocity));
      }
  keep_posts_still (self, column);
  return TRUE;
}

static void
add_edge_load (PlLoadAssembler *self, double *column)
{
  const PlMesh *mesh = self->dofs->mesh;

  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    for (int k = 0; k < mesh->basis.n && side->tag == self->load->edge; k++)
      {
        int node = pl_mesh_get_side_node (mesh, side, k);

        /* A node that two sides share is added once. */
        pl_dof_map_add (self->dofs, column, node, orient (self, mesh->nodes[node], self->loads[node]));
        self->loads[node] = 0;
      }
}

static gboolean
add_weights_of_masses (PlLoadAssembler *self, double *column, GError **error)
{
  const PlLumpedElements *elements = self->discretisation->elements;

  for (const PlLumpedElement *mass = NULL;
       (mass = pl_lumped_elements_next (elements, PL_ELEMENT_MASS, mass)) != NULL;)
    {
      double acceleration = self->load->value * pl_formula_at_point (self->profile, mass->place.point);

      if (!isfinite (acceleration))
        return refuse_point (self, mass->place.point, error);
      pl_lumped_element_add (elements, mass, self->dofs, -mass->value * acceleration, column);
    }
  for (int k = 0; k < self->dofs->n_absorbers; k++)
    {
      const PlDevice *absorber = &self->discretisation->plate->absorbers[k];
      double acceleration = self->load->value * pl_formula_at_point (self->profile, absorber->point);

      if (!isfinite (acceleration))
        return refuse_point (self, absorber->point, error);
      pl_dof_map_get_absorbers (self->dofs, column)[k] -= absorber->mass * acceleration;
    }
  return TRUE;
}

gboolean
pl_load_assembler_add (PlLoadAssembler *self, double time, double period, double *column, GError **error)
{
  const PlLoad *load = self->load;
  const PlLoadKind *kind = pl_load_kind_get (load->type);
  int n_nodes = self->dofs->mesh->n_nodes;
  gboolean is_plain = TRUE;
  gboolean is_uniform =
      !pl_formula_uses_position (self->profile) && kind->place != PL_ON_EDGE && load->path == NULL;

  memset (self->loads, 0, sizeof (double) * n_nodes);
  pl_integrand_set_time (self->integrand, time, period);
  if (!(is_uniform ? spread_uniformly (self, error) : integrate (self, &is_plain, error)))
    return FALSE;
  pl_vector_scale (n_nodes, load->type == PL_LOAD_GRAVITY ? -load->value : load->value, self->loads);
  if (kind->is_prescribed)
    return set_edge_velocity (self, is_plain && !jumps_at_vertex (self), column, error);
  if (kind->place == PL_ON_EDGE)
    add_edge_load (self, column);
  else
    pl_add_nodal_forces (self->dofs, self->loads, column);
  return load->type != PL_LOAD_GRAVITY || add_weights_of_masses (self, column, error);
}

static gboolean
assemble_at_start (const PlLoad *load, const PlDiscretisation *discretisation, const PlDofMap *dofs,
                   double period, double *column, GError **error)
{
  g_autoptr (PlLoadAssembler) assembler = pl_load_assembler_new (load, discretisation, dofs, error);

  return assembler != NULL && pl_load_assembler_add (assembler, 0, period, column, error);
}

gboolean
pl_load_assemble (const PlLoad *load, const PlDiscretisation *discretisation, const PlDofMap *dofs,
                  double *column, GError **error)
{
  return assemble_at_start (load, discretisation, dofs, 2 * G_PI / pl_typical_omega (discretisation->plate),
                            column, error);
}

PlPortKind
pl_load_get_port_kind (const PlLoad *load)
{
  if (pl_load_kind_get (load->type)->is_prescribed)
    return PL_PORT_VELOCITY;
  return load->type == PL_LOAD_GRAVITY ? PL_PORT_POTENTIAL : PL_PORT_FORCE;
}

PlPorts *
pl_assemble_ports (const PlDiscretisation *discretisation, gboolean with_constraints, double period,
                   GError **error)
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
      kinds[k] = pl_load_get_port_kind (&plate->loads[k]);
      if (!assemble_at_start (&plate->loads[k], discretisation, dofs, period,
                              PL_COLUMN (columns, dofs->n_unknowns, k), error))
        return NULL;
    }
  return pl_ports_new (discretisation->system, constraints, plate->n_loads, kinds,
                       g_steal_pointer (&columns));
}
