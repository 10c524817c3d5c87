#include "fem/spot.h"

#include "linalg/dense.h"
#include "mesh/load-domains.h"

/* Of the radius of gyration: a centroid that is nearer to the centre is there but for the error of the
 * quadrature. */
#define MIN_ECCENTRICITY 1e-7

/* The area of a spot, and its first and second moments about `origin`. */
typedef struct
{
  double area, xx, xy, yy;
  PlVec2 first;
} Moments;

static Moments
find_moments (const PlQuadrature *quadrature, PlVec2 origin)
{
  Moments sums = { 0 };

  for (guint k = 0; k < quadrature->panels->len; k++)
    {
      const PlQuadraturePanel *panel = pl_quadrature_get_panel (quadrature, k);

      for (guint i = 0; i < panel->points->len; i++)
        {
          const PlQuadraturePoint *point = &g_array_index (panel->points, PlQuadraturePoint, i);
          PlVec2 offset = pl_vec2_sub (pl_domain_map (panel->domain, point->at), origin);

          sums.area += point->weight;
          sums.first = pl_vec2_add_scaled (sums.first, offset, point->weight);
          sums.xx += point->weight * offset.x * offset.x;
          sums.xy += point->weight * offset.x * offset.y;
          sums.yy += point->weight * offset.y * offset.y;
        }
    }
  return sums;
}

/* p = 1 / A + (x − c)ᵀ J⁻¹ (centre − c), with the second moments J about the centroid c. */
static PlLoadFactor
find_pressure (const PlSpot *self, PlVec2 centre)
{
  Moments about_centre = find_moments (self->quadrature, centre);
  PlVec2 e = pl_vec2_scale (about_centre.first, -1 / about_centre.area);
  PlLoadFactor pressure = { 1 / about_centre.area, .origin = pl_vec2_sub (centre, e) };

  if (pl_vec2_norm (e) < MIN_ECCENTRICITY * sqrt ((about_centre.xx + about_centre.yy) / about_centre.area))
    return pressure;

  Moments J = find_moments (self->quadrature, pressure.origin);

  if (!pl_path_is_closed (self->path))
    pressure.gradient.x = e.x / J.xx;
  else
    pressure.gradient = pl_vec2_scale ((PlVec2){ J.yy * e.x - J.xy * e.y, J.xx * e.y - J.xy * e.x },
                                       1 / (J.xx * J.yy - J.xy * J.xy));
  return pressure;
}

PlSpot *
pl_spot_new (const PlPlate *plate, const PlMesh *mesh, PlVec2 point, double radius)
{
  PlSpot *self = g_new0 (PlSpot, 1);

  self->path = pl_spot_new_path (plate, point, radius);
  self->domains = pl_mesh_list_spot_domains (mesh, self->path);

  g_autoptr (PlIntegrand) integrand = pl_integrand_new_for_spot (plate, self->path, NULL);

  self->quadrature = pl_quadrature_new (integrand, self->domains);
  self->pressure = find_pressure (self, pl_plate_move_inside (plate, point));
  return self;
}

void
pl_spot_free (PlSpot *self)
{
  pl_quadrature_free (self->quadrature);
  g_array_unref (self->domains);
  pl_path_free (self->path);
  g_free (self);
}

void
pl_add_nodal_forces (const PlDofMap *dofs, const double *forces, double *column)
{
  for (int i = 0; i < dofs->mesh->n_nodes; i++)
    if (forces[i] != 0)
      pl_dof_map_add (dofs, column, i, (PlDisplacement){ .w = forces[i] });
}

void
pl_spot_add_force (const PlPlate *plate, const PlDofMap *dofs, PlVec2 point, double radius, double force,
                   double *column)
{
  g_autoptr (PlSpot) spot = pl_spot_new (plate, dofs->mesh, point, radius);
  g_autofree double *forces = pl_dense_new (dofs->mesh->n_nodes, 1);

  pl_add_nodal_loads (dofs->mesh, spot->quadrature, spot->pressure, forces);
  pl_vector_scale (dofs->mesh->n_nodes, force, forces);
  pl_add_nodal_forces (dofs, forces, column);
}
