#include "mesh/load-survey.h"

#include "mesh/grid-lines.h"
#include "mesh/load-domains.h"
#include "mesh/quadrature/cut.h"
#include "mesh/quadrature/quadrature.h"

#define MAX_RADIUS 0.125    /* of a zone, over the narrowest span */
#define MIN_RADIUS 1e-9     /* of a sample, and the width of a line, over the extent */
#define MAX_PANELS 400      /* of a load, beyond which a whole panel is one sample */
#define MIN_SAMPLE 1e-9     /* of the force of its load */
#define SAME_POSITION 1e-10 /* in a patch */
#define ROUND_OFF 1e-12     /* of a profile */

/* A wave that just fills a square panel has a bending moment of this fraction of its ∫ |p|. One below
 * MIN_VARIATION of the net load is not worth resolving. */
#define WAVE_MOMENT 0.04
#define MIN_VARIATION 3e-3

/* The survey of one load. */
typedef struct
{
  PlLoadSurvey *survey;
  const PlMesh *grid;
  int index;
  const PlLoad *load;
  double scale; /* from the integral of its profile to a force */
  double force;
  PlIntegrand *integrand;
} Task;

/* Its lines are at no round position, since a jump on the side of a domain is not seen. */
static PlMesh *
make_grid (const PlPlate *plate)
{
  static const double positions[] = { 0, 0.23713709, 0.49130477, 0.75590313, 1 };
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

static void
add_border (const Task *task, int patch, int axis, PlVec2 unit)
{
  GArray *borders = task->survey->borders;
  PlLoadBorder border = { patch, axis, *pl_coordinate (&unit, axis), task->force };

  for (guint i = 0; i < borders->len; i++)
    {
      PlLoadBorder *other = &g_array_index (borders, PlLoadBorder, i);

      if (other->patch == patch && other->axis == axis
          && fabs (other->position - border.position) < SAME_POSITION)
        {
          other->force = fmax (other->force, border.force);
          return;
        }
    }
  if (border.position > SAME_POSITION && border.position < 1 - SAME_POSITION)
    g_array_append_val (borders, border);
}

static int
get_patch (const Task *task, const PlDomain *domain)
{
  return task->grid->cells[domain->index].block;
}

/* The rectangle of its patch that holds the ends and the middle of a part of a domain. */
static PlRectangle
locate_part (const Task *task, const PlDomain *domain, PlRectangle part)
{
  PlRectangle box = { { INFINITY, INFINITY }, { -INFINITY, -INFINITY } };

  for (int k = 0; k < 3; k++)
    {
      double t = CLAMP (k / 2.0, 1e-6, 1 - 1e-6);
      PlVec2 unit = pl_mesh_locate_in_patch (task->grid, domain, pl_rectangle_get_point (part, t, t));

      box = (PlRectangle){ { fmin (box.low.x, unit.x), fmin (box.low.y, unit.y) },
                           { fmax (box.high.x, unit.x), fmax (box.high.y, unit.y) } };
    }
  return box;
}

static void
add_jumps (const Task *task, const PlQuadraturePanel *panel)
{
  g_autoptr (GArray) jumps = g_array_new (FALSE, FALSE, sizeof (PlJump));
  g_auto (PlCut) cut;

  pl_cut_init (&cut, task->integrand, panel->domain, panel->part);
  pl_cut_list_jumps (&cut, jumps);
  for (const PlJump *jump = (PlJump *) jumps->data; jump < (PlJump *) jumps->data + jumps->len; jump++)
    {
      PlRectangle box = locate_part (task, panel->domain, panel->part);
      int along = pl_rectangle_get_side (box, 1) > pl_rectangle_get_side (box, 0);

      add_border (task, get_patch (task, panel->domain), panel->domain->is_line ? along : jump->axis,
                  pl_mesh_locate_in_patch (task->grid, panel->domain, jump->at));
    }
}

/* A line load that runs along a grid line is a border, and so are its ends. On a beam any ends are. */
static void
add_line_borders (const Task *task, const PlQuadraturePanel *panel)
{
  const PlDomain *domain = panel->domain;
  PlRectangle box = locate_part (task, domain, panel->part);
  gboolean is_beam = pl_plate_is_beam (task->survey->plate);

  for (int across = 0;
       across < 2
       && fmax (pl_rectangle_get_side (box, 0), pl_rectangle_get_side (box, 1)) > 100 * SAME_POSITION;
       across++)
    {
      if (pl_rectangle_get_side (box, across) > SAME_POSITION && !is_beam)
        continue;
      if (pl_rectangle_get_side (box, across) <= SAME_POSITION)
        add_border (task, get_patch (task, domain), across, box.low);
      for (int end = 0; end < 2; end++)
        {
          PlVec2 at = end == 0 ? panel->part.low : panel->part.high;

          if (fabs (pl_domain_get_parameters (domain, at).x - end) < SAME_POSITION
              && !pl_curve_is_closed (domain->curve))
            add_border (task, get_patch (task, domain), 1 - across,
                        pl_mesh_locate_in_patch (task->grid, domain, at));
        }
    }
}

/* The length of a panel along an axis. */
static double
measure_side (const PlQuadraturePanel *panel, int axis)
{
  return pl_vec2_distance (
      pl_domain_map (panel->domain,
                     pl_rectangle_get_point (panel->part, axis == 0 ? 0 : 0.5, axis == 0 ? 0.5 : 0)),
      pl_domain_map (panel->domain,
                     pl_rectangle_get_point (panel->part, axis == 0 ? 1 : 0.5, axis == 0 ? 0.5 : 1)));
}

static void
add_variations (const Task *task, const PlQuadraturePanel *panel, double net)
{
  PlRectangle box = locate_part (task, panel->domain, panel->part);
  double sides[] = { measure_side (panel, 0), measure_side (panel, !panel->domain->is_line) };
  double size = panel->magnitude * fmin (sides[0] / sides[1], sides[1] / sides[0]);

  for (int k = 0; k < 2 && size > MIN_VARIATION * net; k++)
    {
      int axis = panel->domain->is_line ? pl_rectangle_get_side (box, 1) > pl_rectangle_get_side (box, 0) : k;
      PlLoadVariation variation = { get_patch (task, panel->domain),
                                    axis,
                                    { *pl_coordinate (&box.low, axis), *pl_coordinate (&box.high, axis) },
                                    WAVE_MOMENT * task->scale * size,
                                    task->index };

      if (pl_rectangle_get_side (panel->part, k) > 0 && pl_rectangle_get_side (panel->part, k) < 1)
        g_array_append_val (task->survey->variations, variation);
    }
}

static void
add_samples (const Task *task, const PlQuadraturePanel *panel, gboolean merges)
{
  const PlDomain *domain = panel->domain;
  double min_radius = MIN_RADIUS * pl_geometry_get_extent (task->survey->plate->geometry);
  double jacobian = pl_domain_get_jacobian (domain, pl_rectangle_get_point (panel->part, 0.5, 0.5));
  double scales[] = { measure_side (panel, 0) / pl_rectangle_get_side (panel->part, 0),
                      domain->is_line ? 0
                                      : measure_side (panel, 1) / pl_rectangle_get_side (panel->part, 1) };
  PlLoadSample whole = { pl_domain_map (domain, pl_rectangle_get_point (panel->part, 0.5, 0.5)),
                         fmax (measure_side (panel, 0), measure_side (panel, 1)) / 2 + min_radius,
                         task->scale * panel->magnitude, 0, task->index };

  for (guint i = 0; i < panel->points->len; i++)
    {
      const PlQuadraturePoint *point = &g_array_index (panel->points, PlQuadraturePoint, i);
      double force = task->scale * fabs (point->weight);
      double area = jacobian * point->sides[0] * (domain->is_line ? min_radius : point->sides[1]);
      PlLoadSample sample = { pl_domain_map (domain, point->at),
                              fmax (scales[0] * point->sides[0], scales[1] * point->sides[1]) / 2
                                  + min_radius,
                              force, force / area, task->index };

      whole.pressure = fmax (whole.pressure, sample.pressure);
      if (!merges && force > MIN_SAMPLE * task->force)
        g_array_append_val (task->survey->samples, sample);
    }
  if (merges && whole.force > MIN_SAMPLE * task->force)
    g_array_append_val (task->survey->samples, whole);
}

static double
get_net_load (const PlQuadrature *quadrature)
{
  double sum = 0;

  for (guint k = 0; k < quadrature->panels->len; k++)
    for (guint i = 0; i < pl_quadrature_get_panel (quadrature, k)->points->len; i++)
      sum += g_array_index (pl_quadrature_get_panel (quadrature, k)->points, PlQuadraturePoint, i).weight;
  return sum;
}

static void
describe_quadrature (const Task *task, const PlQuadrature *quadrature)
{
  PlLoadSurvey *survey = task->survey;
  gboolean is_path = pl_load_kind_get (task->load->type)->place == PL_ON_LINE;
  gboolean is_concentrated = is_path ? !pl_plate_is_beam (survey->plate) : !quadrature->is_plain;
  double net = fabs (get_net_load (quadrature));
  guint first = survey->samples->len;

  for (guint k = 0; k < quadrature->panels->len; k++)
    {
      const PlQuadraturePanel *panel = pl_quadrature_get_panel (quadrature, k);

      if (panel->magnitude <= MIN_SAMPLE * quadrature->magnitude)
        continue;
      if (!panel->is_cut)
        add_variations (task, panel, net);
      else if (pl_quadrature_is_accurate (quadrature))
        add_jumps (task, panel);
      if (is_path)
        add_line_borders (task, panel);
      if (is_concentrated)
        add_samples (task, panel, quadrature->panels->len > MAX_PANELS);
    }
  pl_load_samples_find_clusters (survey->samples, first, survey->max_radius, survey->clusters);
}

/* A beam's solution is a polynomial on either side of the end of a spot, and needs no grading. */
static void
describe_spot (const Task *task, double radius)
{
  PlLoadSurvey *survey = task->survey;
  PlVec2 point = task->load->point, unit;

  for (int sign = -1; sign <= 1 && pl_plate_is_beam (survey->plate); sign += 2)
    {
      int patch = pl_block_structure_locate (&survey->plate->blocks,
                                             (PlVec2){ point.x + sign * radius, point.y }, &unit);

      add_border (task, patch, 0, unit);
    }
  if (pl_plate_is_beam (survey->plate))
    return;
  g_array_append_vals (
      survey->samples,
      &(PlLoadSample){ point, radius, task->force, task->force / (G_PI * radius * radius), task->index }, 1);
  if (radius < 2 * survey->max_radius)
    g_array_append_vals (survey->clusters, &(PlRefinementZone){ point, radius, task->force, task->index }, 1);
}

/* Whether a profile is nothing but round-off, or the far tail of something that lies beside the plate. */
static gboolean
vanishes (const Task *task, const PlQuadrature *quadrature)
{
  const PlGeometry *geometry = task->survey->plate->geometry;
  PlVec2 size = pl_vec2_sub (geometry->high, geometry->low);
  PlRectangle around = { pl_vec2_sub (geometry->low, size), pl_vec2_add (geometry->high, size) };
  double largest = 0, bound = pl_interval_abs (pl_integrand_bound (task->integrand, around).range).high;

  for (guint k = 0; k < quadrature->panels->len; k++)
    largest = fmax (largest, pl_quadrature_get_panel (quadrature, k)->largest);
  return largest <= ROUND_OFF * (isfinite (bound) ? fmin (bound, 1) : 0);
}

static PlLoadStatus
survey_load (Task *task, double period)
{
  const PlPlate *plate = task->survey->plate;
  const PlLoad *load = task->load;
  g_autoptr (PlFormula) profile = pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, plate, NULL);
  gboolean is_spot = pl_load_kind_get (load->type)->place == PL_AT_POINT;
  double radius =
      fmax (pl_plate_get_load_radius (plate, load), MIN_RADIUS * pl_geometry_get_extent (plate->geometry));

  pl_formula_set_time (profile, 0, period);
  if (!pl_formula_uses_position (profile) && load->path == NULL)
    {
      task->force = task->scale * fabs (pl_formula_at_point (profile, load->point));
      if (is_spot && task->force > 0 && isfinite (task->force))
        describe_spot (task, radius);
      return task->force == 0 ? PL_LOAD_VANISHES : PL_LOAD_INTEGRATED;
    }

  g_autoptr (PlPath) spot = is_spot ? pl_spot_new_path (plate, load->point, radius) : NULL;
  g_autoptr (GArray) domains =
      is_spot ? pl_mesh_list_spot_domains (task->grid, spot) : pl_mesh_list_load_domains (task->grid, load);
  g_autoptr (PlIntegrand) integrand = is_spot ? pl_integrand_new_for_spot (plate, spot, profile)
                                              : pl_integrand_new_for_load (plate, load, profile);
  g_autoptr (PlQuadrature) quadrature = pl_quadrature_new (integrand, domains);

  task->integrand = integrand;
  task->force = task->scale * quadrature->magnitude;
  if (!quadrature->is_finite)
    return PL_LOAD_INTEGRATED; /* it is refused when it is assembled */
  if (vanishes (task, quadrature))
    return pl_quadrature_is_accurate (quadrature) ? PL_LOAD_VANISHES : PL_LOAD_INACCURATE;
  if (is_spot)
    {
      task->force /= pl_path_is_closed (spot) ? pl_path_get_area (spot) : spot->length;
      describe_spot (task, radius);
    }
  else
    describe_quadrature (task, quadrature);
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
static int
compare_zones (gconstpointer first, gconstpointer second)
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
                          g_array_new (FALSE, FALSE, sizeof (PlLoadVariation)) };
  for (int k = 0; k < plate->n_loads; k++)
    {
      const PlLoad *load = &plate->loads[k];

      if (load->value != 0 && (includes == NULL || includes (load, plate)))
        self->statuses[k] =
            survey_load (&(Task){ self, grid, k, load, .scale = get_force_scale (plate, load) }, period);
    }
  g_array_sort (self->clusters, compare_zones);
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
  g_free (self);
}

/* A cluster's own zone fits it better than one about some point near it. */
gboolean
pl_load_survey_find_zone (const PlLoadSurvey *self, PlVec2 point, PlRefinementZone *zone)
{
  if (!pl_load_samples_find_zone (self->samples, point, self->max_radius, zone))
    return FALSE;
  for (guint k = 0; k < self->clusters->len; k++)
    {
      const PlRefinementZone *cluster = &g_array_index (self->clusters, PlRefinementZone, k);

      if (pl_vec2_distance (point, cluster->point) <= 3 * cluster->radius
          && cluster->radius <= 4 * zone->radius)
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
  g_array_sort (zones, compare_zones);
  return zones;
}
