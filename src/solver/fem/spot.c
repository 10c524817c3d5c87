#include "fem/spot.h"

#include "linalg/dense.h"
#include "mesh/load-domains.h"
#include "mesh/point-location.h"

/* Of the plate's extent. A smaller spot has the same nodal loads, and would be lost in round-off. */
#define MIN_RADIUS 1e-7

/* Of the radius: a centroid that is nearer to the centre is there but for the error of the quadrature. */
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
find_pressure (const PlSpot *self, PlVec2 centre, double radius)
{
  Moments about_centre = find_moments (self->quadrature, centre);
  PlVec2 e = pl_vec2_scale (about_centre.first, -1 / about_centre.area);
  PlLoadFactor pressure = { 1 / about_centre.area, .origin = pl_vec2_sub (centre, e) };

  if (pl_vec2_norm (e)
      < MIN_ECCENTRICITY * fmin (radius, sqrt ((about_centre.xx + about_centre.yy) / about_centre.area)))
    return pressure;

  Moments J = find_moments (self->quadrature, pressure.origin);

  if (self->is_line)
    pressure.gradient.x = e.x / J.xx;
  else
    pressure.gradient = pl_vec2_scale ((PlVec2){ J.yy * e.x - J.xy * e.y, J.xx * e.y - J.xy * e.x },
                                       1 / (J.xx * J.yy - J.xy * J.xy));
  return pressure;
}

/* A point may miss the plate by PL_BOUNDARY_TOLERANCE, which is more than the smallest radius. */
static PlVec2
move_onto_mesh (const PlMesh *mesh, PlVec2 point)
{
  PlVec2 local;
  const PlCell *cell = &mesh->cells[pl_mesh_locate (mesh, point, &local)];
  const PlPatch *patch = &mesh->blocks[cell->block].patch;

  return patch->map (patch,
                     pl_rectangle_get_point ((PlRectangle){ cell->low, cell->high }, local.x, local.y));
}

PlSpot *
pl_spot_new (const PlPlate *plate, const PlMesh *mesh, PlVec2 point, double radius)
{
  const PlGeometry *geometry = plate->geometry;
  PlSpot *self = g_new0 (PlSpot, 1);
  double extent = pl_geometry_get_extent (geometry);

  point = move_onto_mesh (mesh, point);
  radius = CLAMP (radius, MIN_RADIUS * extent, 2 * extent);
  self->is_line = pl_plate_is_beam (plate);
  if (self->is_line)
    self->path = pl_path_new_polyline ((PlVec2[]){ { fmax (point.x - radius, geometry->low.x), point.y },
                                                   { fmin (point.x + radius, geometry->high.x), point.y } },
                                       2, FALSE);
  else
    self->path = pl_path_new ((PlCurve[]){ pl_curve_circle (point, radius, 0, 2 * G_PI, PL_NO_TAG) }, 1);
  self->domains = (self->is_line ? pl_mesh_list_path_domains : pl_mesh_list_face_domains) (mesh, self->path);

  g_autoptr (PlIntegrand) integrand = pl_spot_new_integrand (self, plate, NULL);

  self->quadrature = pl_quadrature_new (integrand, self->domains);
  self->pressure = find_pressure (self, point, radius);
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

PlIntegrand *
pl_spot_new_integrand (const PlSpot *self, const PlPlate *plate, PlFormula *profile)
{
  return pl_integrand_new (plate, profile, self->is_line ? NULL : self->path, NULL);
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
