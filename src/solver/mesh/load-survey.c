#include "mesh/load-survey.h"

#include "mesh/grid-lines.h"
#include "mesh/load-domains.h"
#include "mesh/load-features.h"
#include "mesh/unstructured/even-grid.h"

#define MAX_RADIUS 0.125 /* of a zone, over the narrowest span */
#define ROUND_OFF 1e-12  /* of a profile */

/* Its lines are at no round position, since a jump on the side of a domain is not seen. A plate that cannot
 * be meshed has none, and is refused later. */
static PlMesh *
make_grid (const PlPlate *plate)
{
  static const double positions[] = { 0, 0.23713709, 0.49130477, 0.75590313, 1 };

  if (!pl_plate_is_mapped (plate))
    return plate->n_loads > 0
               ? pl_even_grid_new (plate, 0.47 * pl_geometry_get_extent (plate->geometry), G_PI / 4, 1)
               : NULL;

  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (double));

  g_array_append_vals (lines, positions, G_N_ELEMENTS (positions));

  g_autoptr (PlGridLines) grid = pl_grid_lines_new (plate, (GArray *[]){ lines, lines });

  return pl_grid_lines_build_mesh (grid, 1);
}

/* A moment counts as a couple, and a velocity as the force that would bend the plate as far in a second. */
static double
get_force_scale (const PlPlate *plate, const PlLoad *load)
{
  const PlLoadKind *kind = pl_load_kind_get (load->type);
  double length = MAX_RADIUS * plate->geometry->narrowest, scale = fabs (load->value);

  if (kind->is_prescribed)
    return scale * pl_section_get_bending_rigidity (&plate->section)
           / pow (length, kind->dof == PL_DEFLECTION ? 3 : 2);
  if (kind->dof != PL_DEFLECTION)
    return scale / length;
  return load->type == PL_LOAD_GRAVITY ? scale * plate->section.mass : scale;
}

/* Whether a profile is nothing but round-off, or the far tail of something that lies beside the plate. */
static gboolean
vanishes (const PlSurveyedLoad *self, const PlQuadrature *quadrature)
{
  const PlGeometry *geometry = self->survey->plate->geometry;
  PlVec2 size = pl_vec2_sub (geometry->high, geometry->low);
  PlRectangle around = { pl_vec2_sub (geometry->low, size), pl_vec2_add (geometry->high, size) };
  double largest = 0, bound = pl_interval_abs (pl_integrand_bound (self->integrand, around).range).high;

  for (guint k = 0; k < quadrature->panels->len; k++)
    largest = fmax (largest, pl_quadrature_get_panel (quadrature, k)->largest);
  return largest <= ROUND_OFF * (isfinite (bound) ? fmin (bound, 1) : 0);
}

static PlLoadStatus
survey_load (PlSurveyedLoad *self, double period)
{
  const PlPlate *plate = self->survey->plate;
  const PlLoad *load = self->load;
  g_autoptr (PlFormula) profile = pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, plate, NULL);
  gboolean is_spot = pl_load_kind_get (load->type)->place == PL_AT_POINT;
  double radius = fmax (pl_plate_get_load_radius (plate, load),
                        PL_MIN_SAMPLE_RADIUS * pl_geometry_get_extent (plate->geometry));

  pl_formula_set_time (profile, 0, period);
  if (!pl_formula_uses_position (profile) && load->path == NULL)
    {
      self->force = self->scale * fabs (pl_formula_at_point (profile, load->point));
      if (is_spot && self->force > 0 && isfinite (self->force))
        pl_surveyed_load_add_spot (self, radius);
      return self->force == 0 ? PL_LOAD_VANISHES : PL_LOAD_INTEGRATED;
    }

  g_autoptr (PlPath) spot = is_spot ? pl_spot_new_path (plate, load->point, radius) : NULL;
  g_autoptr (GArray) domains =
      is_spot ? pl_mesh_list_spot_domains (self->grid, spot) : pl_mesh_list_load_domains (self->grid, load);
  g_autoptr (PlIntegrand) integrand = is_spot ? pl_integrand_new_for_spot (plate, spot, profile)
                                              : pl_integrand_new_for_load (plate, load, profile);
  g_autoptr (PlQuadrature) quadrature = pl_quadrature_new (integrand, domains);

  self->integrand = integrand;
  self->force = self->scale * quadrature->magnitude;
  if (!quadrature->is_finite)
    return PL_LOAD_INTEGRATED; /* it is refused when it is assembled */
  if (vanishes (self, quadrature))
    return pl_quadrature_is_accurate (quadrature) ? PL_LOAD_VANISHES : PL_LOAD_INACCURATE;
  if (is_spot)
    {
      self->force /= pl_path_is_closed (spot) ? pl_path_get_area (spot) : spot->length;
      pl_surveyed_load_add_spot (self, radius);
    }
  else
    pl_surveyed_load_add_quadrature (self, quadrature);
  return pl_quadrature_is_accurate (quadrature) ? PL_LOAD_INTEGRATED : PL_LOAD_INACCURATE;
}

static int
compare_keys (const double *a, const double *b, int count)
{
  for (int k = 0; k < count; k++)
    if (a[k] != b[k])
      return a[k] < b[k] ? -1 : 1;
  return 0;
}

/* Forces are compared in single precision, so that the order of a sum cannot decide. */
int
pl_compare_zones (gconstpointer first, gconstpointer second)
{
  const PlRefinementZone *a = first, *b = second;

  return compare_keys ((double[]){ (float) -a->force, a->radius, a->point.x, a->point.y },
                       (double[]){ (float) -b->force, b->radius, b->point.x, b->point.y }, 4);
}

static int
compare_borders (gconstpointer first, gconstpointer second)
{
  const PlLoadBorder *a = first, *b = second;

  return compare_keys ((double[]){ (float) -a->force, a->position, a->patch, a->axis },
                       (double[]){ (float) -b->force, b->position, b->patch, b->axis }, 4);
}

/* An actuator may push as hard as any load. A beam's mesher follows it by itself. */
static void
add_actuators (PlLoadSurvey *self)
{
  const PlPlate *plate = self->plate;
  double force = self->clusters->len > 0 ? 0 : 1;

  for (guint k = 0; k < self->clusters->len; k++)
    force = fmax (force, g_array_index (self->clusters, PlRefinementZone, k).force);
  for (int k = 0; k < plate->n_actuators && !pl_plate_is_beam (plate); k++)
    {
      PlRefinementZone zone = { plate->actuators[k].point,
                                pl_plate_get_spot_radius (plate, plate->actuators[k].radius), force,
                                plate->n_loads + k };

      if (zone.radius < self->max_radius)
        g_array_append_val (self->clusters, zone);
    }
}

const char *
pl_load_survey_get_id (const PlLoadSurvey *self, int load)
{
  return load < self->plate->n_loads ? self->plate->loads[load].id
                                     : self->plate->actuators[load - self->plate->n_loads].id;
}

PlLoadSurvey *
pl_load_survey_new (const PlPlate *plate, double period, PlLoadFilter includes)
{
  PlLoadSurvey *self = g_new0 (PlLoadSurvey, 1);
  g_autoptr (PlMesh) grid = make_grid (plate);

  *self = (PlLoadSurvey){ plate,
                          g_new0 (PlLoadStatus, plate->n_loads),
                          MAX_RADIUS * plate->geometry->narrowest,
                          g_array_new (FALSE, FALSE, sizeof (PlLoadSample)),
                          g_array_new (FALSE, FALSE, sizeof (PlRefinementZone)),
                          g_array_new (FALSE, FALSE, sizeof (PlLoadBorder)),
                          g_array_new (FALSE, FALSE, sizeof (PlLoadVariation)),
                          g_array_new (FALSE, FALSE, sizeof (PlLoadEnd)) };
  for (int k = 0; k < plate->n_loads; k++)
    {
      const PlLoad *load = &plate->loads[k];

      if (grid != NULL && load->value != 0 && (includes == NULL || includes (load, plate)))
        self->statuses[k] = survey_load (
            &(PlSurveyedLoad){ self, grid, k, load, .scale = get_force_scale (plate, load) }, period);
    }
  add_actuators (self);
  g_array_sort (self->clusters, pl_compare_zones);
  g_array_sort (self->borders, compare_borders);
  return self;
}

void
pl_load_survey_free (PlLoadSurvey *self)
{
  g_free (self->statuses);
  g_array_unref (self->samples);
  g_array_unref (self->clusters);
  g_array_unref (self->borders);
  g_array_unref (self->variations);
  g_array_unref (self->ends);
  g_free (self);
}

/* A cluster's own zone fits it better than one about some point near it, if its cell follows the load. */
gboolean
pl_load_survey_find_zone (const PlLoadSurvey *self, PlVec2 point, PlRefinementZone *zone)
{
  double oblique;

  if (!pl_load_samples_find_zone (self->samples, point, self->max_radius, zone))
    return FALSE;
  pl_load_samples_find_oblique_line (self->samples, point, 4 * zone->radius, &oblique);
  for (guint k = 0; k < self->clusters->len; k++)
    {
      const PlRefinementZone *cluster = &g_array_index (self->clusters, PlRefinementZone, k);

      if (pl_vec2_distance (point, cluster->point) <= (oblique > 0 ? 0.3 : 3) * cluster->radius
          && cluster->radius <= (oblique > 0 ? 1.2 : 4) * zone->radius)
        {
          *zone = *cluster;
          break;
        }
    }
  return TRUE;
}

GArray *
pl_load_survey_list_zones (const PlLoadSurvey *self, const PlProbe *probes, int n_probes)
{
  GArray *zones = g_array_new (FALSE, FALSE, sizeof (PlRefinementZone));
  PlRefinementZone zone;

  for (int k = 0; k < n_probes; k++)
    if (pl_load_survey_find_zone (self, probes[k].point, &zone))
      g_array_append_val (zones, zone);
  g_array_sort (zones, pl_compare_zones);
  g_array_append_vals (zones, self->clusters->data, self->clusters->len);
  return zones;
}
