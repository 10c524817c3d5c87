#include "fem/spot.h"

#include "linalg/dense.h"
#include "mesh/load-domains.h"
#include "mesh/point-location.h"

/* A circle is within a cell if the corners of a polygon around it are. */
#define N_CORNERS 16
#define CLEARANCE 1.05

/* Of the plate's extent. The Jacobian of a smaller disc is too near the round-off of its differences. */
#define MIN_POLAR_RADIUS 1e-4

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

static PlVec2
map_disc (const PlPatch *patch, PlVec2 unit)
{
  return pl_vec2_add (patch->curves[0].centre,
                      pl_vec2_polar (patch->curves[0].radii.x * unit.x, 2 * G_PI * unit.y));
}

/* The cell that holds all of a circle, or −1. */
static int
find_enclosing_cell (const PlMesh *mesh, const PlCurve *circle)
{
  PlVec2 local;
  int cell = pl_mesh_locate (mesh, circle->centre, &local);

  if (circle->radii.x < MIN_POLAR_RADIUS * pl_geometry_get_extent (mesh->geometry))
    return -1;
  for (int k = 0; k < N_CORNERS; k++)
    {
      PlVec2 corner =
          pl_vec2_add (circle->centre, pl_vec2_polar (CLEARANCE * circle->radii.x, 2 * G_PI * k / N_CORNERS));

      if (pl_mesh_locate (mesh, corner, &local) != cell || local.x <= 0 || local.x >= 1 || local.y <= 0
          || local.y >= 1)
        return -1;
    }
  return cell;
}

/* A disc within one quadrilateral is far quicker to integrate in polar coordinates. */
PlSpot *
pl_spot_new (const PlPlate *plate, const PlMesh *mesh, PlVec2 point, double radius)
{
  PlSpot *self = g_new0 (PlSpot, 1);

  self->path = pl_spot_new_path (plate, point, radius);
  self->disc = (PlPatch){ map_disc, .curves = { self->path->curves[0] } };

  int cell = pl_path_is_closed (self->path) && mesh->diagonals == NULL
                 ? find_enclosing_cell (mesh, self->path->curves)
                 : -1;

  self->is_polar = cell >= 0;
  self->domains = self->is_polar ? g_array_new (FALSE, FALSE, sizeof (PlDomain))
                                 : pl_mesh_list_spot_domains (mesh, self->path);
  for (int k = 0; k < 4 && self->is_polar; k++)
    g_array_append_vals (self->domains,
                         (PlDomain[]){ pl_domain_of_rectangle (
                             &self->disc, (PlRectangle){ { 0, k / 4.0 }, { 1, (k + 1) / 4.0 } }, cell) },
                         1);

  g_autoptr (PlIntegrand) integrand = pl_spot_new_integrand (self, plate, NULL);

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

PlIntegrand *
pl_spot_new_integrand (const PlSpot *self, const PlPlate *plate, PlFormula *profile)
{
  return self->is_polar ? pl_integrand_new (plate, profile, NULL, NULL)
                        : pl_integrand_new_for_spot (plate, self->path, profile);
}

void
pl_add_nodal_forces (const PlDofMap *dofs, const double *forces, double *column)
{
  for (int i = 0; i < dofs->mesh->n_nodes; i++)
    if (forces[i] != 0)
      pl_dof_map_add (dofs, column, i, (PlDisplacement){ .w = forces[i] });
}
