#include "mesh/load-features.h"

#include "mesh/load-domains.h"
#include "mesh/quadrature/cut.h"

#define MAX_PANELS 400      /* of a load, beyond which a whole panel is one sample */
#define MIN_SAMPLE 1e-9     /* of the force of its load */
#define SAME_POSITION 1e-10 /* in a patch */
#define MAX_CLUSTER 0.125   /* its radius over the plate's extent */

/* A wave that just fills a square panel has a bending moment of this fraction of its ∫ |p|. One below
 * MIN_VARIATION of the net load is not worth resolving. */
#define WAVE_MOMENT 0.04
#define MIN_VARIATION 3e-3

static void
add_border (const PlSurveyedLoad *self, int patch, int axis, PlVec2 unit)
{
  GArray *borders = self->survey->borders;
  PlLoadBorder border = { patch, axis, *pl_coordinate (&unit, axis), self->force };

  if (!pl_plate_is_mapped (self->survey->plate))
    return;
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
get_patch (const PlSurveyedLoad *self, const PlDomain *domain)
{
  return self->grid->cells[domain->index].block;
}

/* The rectangle of its patch that holds the ends and the middle of a part of a domain. */
static PlRectangle
locate_part (const PlSurveyedLoad *self, const PlDomain *domain, PlRectangle part)
{
  PlRectangle box = { { INFINITY, INFINITY }, { -INFINITY, -INFINITY } };

  for (int k = 0; k < 3; k++)
    {
      double t = CLAMP (k / 2.0, 1e-6, 1 - 1e-6);
      PlVec2 unit = pl_mesh_locate_in_patch (self->grid, domain, pl_rectangle_get_point (part, t, t));

      box = (PlRectangle){ { fmin (box.low.x, unit.x), fmin (box.low.y, unit.y) },
                           { fmax (box.high.x, unit.x), fmax (box.high.y, unit.y) } };
    }
  return box;
}

static void
add_end (const PlSurveyedLoad *self, PlVec2 point)
{
  PlLoadEnd end = { point, pl_load_kind_get (self->load->type)->dof != PL_DEFLECTION };

  g_array_append_val (self->survey->ends, end);
}

/* Returns whether there are some, and all run along grid lines. */
static gboolean
add_jumps (const PlSurveyedLoad *self, const PlQuadraturePanel *panel)
{
  g_autoptr (GArray) jumps = g_array_new (FALSE, FALSE, sizeof (PlJump));
  g_auto (PlCut) cut;

  pl_cut_init (&cut, self->integrand, panel->domain, panel->part);

  gboolean has_oblique = pl_cut_list_jumps (&cut, jumps);

  for (const PlJump *jump = (PlJump *) jumps->data; jump < (PlJump *) jumps->data + jumps->len; jump++)
    {
      PlRectangle box = locate_part (self, panel->domain, panel->part);
      int along = pl_rectangle_get_side (box, 1) > pl_rectangle_get_side (box, 0);

      add_border (self, get_patch (self, panel->domain), panel->domain->is_line ? along : jump->axis,
                  pl_mesh_locate_in_patch (self->grid, panel->domain, jump->at));
      if (panel->domain->is_line)
        add_end (self, pl_domain_map (panel->domain, jump->at));
    }
  return jumps->len > 0 && !has_oblique;
}

/* A line load that runs along a grid line is a border, and so are its ends. On a beam any ends are. Returns
 * whether it runs along one. */
static gboolean
add_line_borders (const PlSurveyedLoad *self, const PlQuadraturePanel *panel)
{
  const PlDomain *domain = panel->domain;
  PlRectangle box = locate_part (self, domain, panel->part);
  gboolean is_beam = pl_plate_is_beam (self->survey->plate);
  double sides[] = { pl_rectangle_get_side (box, 0), pl_rectangle_get_side (box, 1) };

  for (int across = 0; across < 2 && fmax (sides[0], sides[1]) > 100 * SAME_POSITION; across++)
    {
      if (sides[across] <= SAME_POSITION)
        add_border (self, get_patch (self, domain), across, box.low);
      for (int end = 0; end < 2 && (sides[across] <= SAME_POSITION || is_beam); end++)
        {
          PlVec2 at = end == 0 ? panel->part.low : panel->part.high;

          if (fabs (pl_domain_get_parameters (domain, at).x - end) < SAME_POSITION
              && !pl_curve_is_closed (domain->curve))
            add_border (self, get_patch (self, domain), 1 - across,
                        pl_mesh_locate_in_patch (self->grid, domain, at));
        }
    }
  return fmin (sides[0], sides[1]) <= SAME_POSITION;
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
add_variations (const PlSurveyedLoad *self, const PlQuadraturePanel *panel, double net)
{
  PlRectangle box = locate_part (self, panel->domain, panel->part);
  double sides[] = { measure_side (panel, 0), measure_side (panel, !panel->domain->is_line) };
  double size = panel->magnitude * fmin (sides[0] / sides[1], sides[1] / sides[0]);

  for (int k = 0; k < 2 && size > MIN_VARIATION * net; k++)
    {
      int axis = panel->domain->is_line ? pl_rectangle_get_side (box, 1) > pl_rectangle_get_side (box, 0) : k;
      PlLoadVariation variation = { get_patch (self, panel->domain),
                                    axis,
                                    { *pl_coordinate (&box.low, axis), *pl_coordinate (&box.high, axis) },
                                    pl_domain_map (panel->domain,
                                                   pl_rectangle_get_point (panel->part, 0.5, 0.5)),
                                    sides[k],
                                    WAVE_MOMENT * self->scale * size,
                                    self->index };

      if (pl_rectangle_get_side (panel->part, k) > 0 && pl_rectangle_get_side (panel->part, k) < 1)
        g_array_append_val (self->survey->variations, variation);
    }
}

static void
add_samples (const PlSurveyedLoad *self, const PlQuadraturePanel *panel, gboolean merges, gboolean is_oblique)
{
  const PlDomain *domain = panel->domain;
  double min_radius = PL_MIN_SAMPLE_RADIUS * pl_geometry_get_extent (self->survey->plate->geometry);
  double jacobian = pl_domain_get_jacobian (domain, pl_rectangle_get_point (panel->part, 0.5, 0.5));
  double scales[] = { measure_side (panel, 0) / pl_rectangle_get_side (panel->part, 0),
                      domain->is_line ? 0
                                      : measure_side (panel, 1) / pl_rectangle_get_side (panel->part, 1) };
  PlLoadSample whole = { pl_domain_map (domain, pl_rectangle_get_point (panel->part, 0.5, 0.5)),
                         fmax (measure_side (panel, 0), measure_side (panel, 1)) / 2 + min_radius,
                         self->scale * panel->magnitude,
                         0,
                         self->index,
                         is_oblique };

  for (guint i = 0; i < panel->points->len; i++)
    {
      const PlQuadraturePoint *point = &g_array_index (panel->points, PlQuadraturePoint, i);
      double force = self->scale * fabs (point->weight);
      double area = jacobian * point->sides[0] * (domain->is_line ? min_radius : point->sides[1]);
      PlLoadSample sample = { pl_domain_map (domain, point->at),
                              fmax (scales[0] * point->sides[0], scales[1] * point->sides[1]) / 2
                                  + min_radius,
                              force,
                              force / area,
                              self->index,
                              is_oblique };

      whole.pressure = fmax (whole.pressure, sample.pressure);
      if (!merges && force > MIN_SAMPLE * self->force)
        g_array_append_val (self->survey->samples, sample);
    }
  if (merges && whole.force > MIN_SAMPLE * self->force)
    g_array_append_val (self->survey->samples, whole);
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

/* The sides of an unstructured grid may lie on a round position, where the quadrature does not see a jump. */
static gboolean
may_jump_between_cells (const PlSurveyedLoad *self)
{
  const PlGeometry *geometry = self->survey->plate->geometry;

  return !pl_plate_is_mapped (self->survey->plate)
         && (self->load->path != NULL
             || !pl_integrand_bound (self->integrand, (PlRectangle){ geometry->low, geometry->high })
                     .is_smooth);
}

void
pl_surveyed_load_add_quadrature (const PlSurveyedLoad *self, const PlQuadrature *quadrature)
{
  PlLoadSurvey *survey = self->survey;
  gboolean is_path = pl_load_kind_get (self->load->type)->place == PL_ON_LINE;
  gboolean is_concentrated =
      is_path ? !pl_plate_is_beam (survey->plate) : !quadrature->is_plain || may_jump_between_cells (self);
  double net = fabs (get_net_load (quadrature));
  guint first = survey->samples->len;

  for (guint k = 0; k < quadrature->panels->len; k++)
    {
      const PlQuadraturePanel *panel = pl_quadrature_get_panel (quadrature, k);
      gboolean is_aligned = FALSE;

      if (panel->magnitude <= MIN_SAMPLE * quadrature->magnitude)
        continue;
      if (!panel->is_cut)
        add_variations (self, panel, net);
      else if (pl_quadrature_is_accurate (quadrature))
        is_aligned = add_jumps (self, panel);
      if (panel->domain->is_line)
        is_aligned = !is_path || add_line_borders (self, panel);
      else if (!panel->is_cut)
        is_aligned =
            pl_rectangle_get_side (panel->part, 0) == 1 || pl_rectangle_get_side (panel->part, 1) == 1;
      is_aligned &= pl_plate_is_mapped (survey->plate) || (panel->domain->is_line && !is_path);
      if (is_concentrated)
        add_samples (self, panel, quadrature->panels->len > MAX_PANELS, !is_aligned);
    }
  for (int k = 0; is_path && k < self->load->path->n_subpaths; k++)
    {
      const PlSubpath *subpath = &self->load->path->subpaths[k];

      if (subpath->is_closed)
        continue;
      add_end (self, self->load->path->curves[subpath->first].from);
      add_end (self, self->load->path->curves[subpath->first + subpath->n_curves - 1].to);
    }
  pl_load_samples_find_clusters (survey->samples, first,
                                 MAX_CLUSTER * pl_geometry_get_extent (survey->plate->geometry),
                                 survey->clusters);
}

/* A beam's solution is a polynomial on either side of the end of a spot, and needs no grading. */
void
pl_surveyed_load_add_spot (const PlSurveyedLoad *self, double radius)
{
  PlLoadSurvey *survey = self->survey;
  PlVec2 point = self->load->point, unit;

  for (int sign = -1; sign <= 1 && pl_plate_is_beam (survey->plate); sign += 2)
    {
      int patch = pl_block_structure_locate (&survey->plate->blocks,
                                             (PlVec2){ point.x + sign * radius, point.y }, &unit);

      add_border (self, patch, 0, unit);
    }
  if (pl_plate_is_beam (survey->plate))
    return;
  g_array_append_vals (survey->samples,
                       &(PlLoadSample){ point, radius, self->force, self->force / (G_PI * radius * radius),
                                        self->index, FALSE },
                       1);
  if (radius < 2 * MAX_CLUSTER * pl_geometry_get_extent (survey->plate->geometry))
    g_array_append_vals (survey->clusters, &(PlRefinementZone){ point, radius, self->force, self->index }, 1);
}
