#include "study/simulation/run-mesh.h"

#include "mesh/dispersion.h"
#include "mesh/point-location.h"
#include "model/formula.h"
#include "model/regions.h"

/* A force within this fraction of a cell from a vertex is on it. The cells can kink there, and so are as good
 * as these times smaller ones. */
#define ON_VERTEX 0.02
#define VERTEX_GAIN 3

/* The grid lines that the loads add, and the most of a patch that must lie between two of them. */
#define MAX_BORDERS 16
#define MAX_GAP 0.03

#define NARROW_RADIUS 0.4 /* in thicknesses */

/* The mesher gives a span no more half waves than the request has modes. */
PlMeshRequest
pl_mesh_request_refine (PlMeshRequest self, const PlPlate *plate, double factor)
{
  double length =
      pl_plate_is_mapped (plate) ? fmax (plate->blocks.spans[0].length, plate->blocks.spans[1].length) : 0;

  self.wave_number *= factor;
  self.count = (int) fmax (self.count, fmin (self.wave_number * length / G_PI, G_MAXINT / 2.0));
  return self;
}

gboolean
pl_load_travels (const PlLoad *load, const PlPlate *plate)
{
  g_autoptr (PlFormula) profile = pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, plate, NULL);

  return pl_formula_uses_time (profile);
}

static gboolean
stays_in_place (const PlLoad *load, const PlPlate *plate)
{
  return !pl_load_travels (load, plate);
}

PlLoadZones *
pl_load_zones_new (const PlPlate *plate)
{
  PlLoadZones *self = g_new0 (PlLoadZones, 1);

  self->survey = pl_load_survey_new (plate, 2 * G_PI / pl_typical_omega (plate), stays_in_place);
  self->zones = pl_load_survey_list_zones (self->survey, plate->probes, plate->n_probes);
  self->narrow_radius = INFINITY;
  for (guint k = 0; k < self->zones->len && !pl_plate_is_beam (plate); k++)
    if (g_array_index (self->zones, PlRefinementZone, k).radius
        < NARROW_RADIUS
              * pl_plate_get_section_at (plate, g_array_index (self->zones, PlRefinementZone, k).point)
                    ->thickness)
      self->narrow_radius =
          fmin (self->narrow_radius, g_array_index (self->zones, PlRefinementZone, k).radius);
  return self;
}

void
pl_load_zones_free (PlLoadZones *self)
{
  pl_load_survey_free (self->survey);
  g_array_unref (self->zones);
  g_free (self);
}

double
pl_load_zones_get_cell_size (const PlLoadZones *self, double local_size)
{
  return local_size <= 2 * self->narrow_radius && isfinite (self->narrow_radius) ? local_size
                                                                                 : VERTEX_GAIN * local_size;
}

/* Adds a border unless it is within `gap` of an earlier one, or of a side of its patch. */
static void
add_border (GArray *borders, PlLoadBorder border, double gap)
{
  for (guint k = 0; k < borders->len; k++)
    {
      const PlLoadBorder *other = &g_array_index (borders, PlLoadBorder, k);

      if (other->patch == border.patch && other->axis == border.axis
          && fabs (other->position - border.position) < gap)
        return;
    }
  if (border.position > gap && border.position < 1 - gap)
    g_array_append_val (borders, border);
}

/* Grid lines cross at the centre of each zone that the cells are too large to outline. */
PlMesh *
pl_run_mesh_new (const PlPlate *plate, PlMeshRequest request, const PlLoadZones *loads, double local_size,
                 GError **error)
{
  if (isinf (local_size))
    return pl_mesher_build (plate, request, error);

  g_autoptr (GArray) zones = g_array_copy (loads->zones);
  g_autoptr (GArray) borders = g_array_new (FALSE, FALSE, sizeof (PlLoadBorder));
  g_autoptr (GArray) variations = g_array_new (FALSE, FALSE, sizeof (PlLoadVariation));
  PlLoadSurvey survey = *loads->survey;
  double size = pl_load_zones_get_cell_size (loads, local_size);
  double gap = fmin (local_size * 0.75 / pl_geometry_get_extent (plate->geometry), MAX_GAP);

  for (PlRefinementZone *zone = (PlRefinementZone *) zones->data;
       zone < (PlRefinementZone *) zones->data + zones->len; zone++)
    {
      if (size <= 2 * zone->radius)
        continue;
      zone->radius = size;
      if (!pl_plate_is_mapped (plate))
        continue;

      PlVec2 unit;
      int patch = pl_block_structure_locate (&plate->blocks, zone->point, &unit);

      add_border (borders, (PlLoadBorder){ patch, 0, unit.x, zone->force }, gap);
      add_border (borders, (PlLoadBorder){ patch, 1, unit.y, zone->force }, gap);
    }
  g_array_set_size (borders, MIN (borders->len, MAX_BORDERS));
  for (guint k = 0; k < survey.borders->len && borders->len < MAX_BORDERS; k++)
    add_border (borders, g_array_index (survey.borders, PlLoadBorder, k), gap);
  survey.borders = borders;
  survey.variations = variations;
  return pl_mesher_build_for_loads (plate, request, &(PlRefinement){ &survey, zones, TRUE }, error);
}

/* `waves` is NULL if they are alike everywhere. */
static double
get_width (const PlMesh *mesh, const PlPlate *plate, const PlVec2 *waves, int cell)
{
  const int *nodes = pl_mesh_get_cell (mesh, cell);
  int p = mesh->basis.order, top = p * (p + 1);
  double width = 0;

  for (int k = 0; k < (pl_plate_is_beam (plate) ? 1 : 2); k++)
    {
      PlVec2 side = pl_vec2_sub (mesh->nodes[nodes[k == 0 ? p : top]], mesh->nodes[nodes[0]]);

      if (waves == NULL)
        width = fmax (width, pl_vec2_norm (side));
      for (int i = 0; waves != NULL && i < PL_N_WAVE_DIRECTIONS; i++)
        width = fmax (width,
                      fabs (pl_vec2_dot (side, waves[mesh->cells[cell].section * PL_N_WAVE_DIRECTIONS + i])));
    }
  return width;
}

static double
get_largest_width (const PlMesh *mesh, const PlPlate *plate, const PlVec2 *waves)
{
  double size = 0;

  for (int cell = 0; cell < mesh->n_cells; cell++)
    size = fmax (size, get_width (mesh, plate, waves, cell));
  return size;
}

/* For each section, the wave vectors over the largest wave number, at about the highest frequency that the
 * cells carry. A cell that is long where the waves are long counts as no larger than a short one. */
static PlVec2 *
list_waves (const PlMesh *mesh, const PlPlate *plate)
{
  if (pl_plate_is_uniform (plate) && plate->section.is_isotropic)
    return NULL;

  PlVec2 *waves = g_new0 (PlVec2, (gsize) plate->n_sections * PL_N_WAVE_DIRECTIONS);

  for (int round = 0; round < 2; round++)
    {
      double wave_number = mesh->basis.order / get_largest_width (mesh, plate, round > 0 ? waves : NULL);
      double omega = pl_frequency_at_wave_number (plate, wave_number);

      for (gsize k = 0; k < (gsize) plate->n_sections; k++)
        pl_section_list_wave_vectors (&plate->sections[k], omega, &waves[k * PL_N_WAVE_DIRECTIONS]);
      for (int k = 0; k < plate->n_sections * PL_N_WAVE_DIRECTIONS; k++)
        waves[k] = pl_vec2_scale (waves[k], 1 / wave_number);
    }
  return waves;
}

double
pl_run_mesh_get_cell_size (const PlMesh *mesh, const PlPlate *plate)
{
  g_autofree PlVec2 *waves = list_waves (mesh, plate);

  return get_largest_width (mesh, plate, waves);
}

static double
get_width_under_force (const PlMesh *mesh, const PlPlate *plate, const PlVec2 *waves, PlVec2 point)
{
  PlVec2 local;
  double width = get_width (mesh, plate, waves, pl_mesh_locate (mesh, point, &local));
  gboolean is_on_vertex = fmin (local.x, 1 - local.x) < ON_VERTEX
                          && (pl_plate_is_beam (plate) || fmin (local.y, 1 - local.y) < ON_VERTEX);

  return is_on_vertex ? width / VERTEX_GAIN : width;
}

double
pl_run_mesh_get_local_size (const PlMesh *mesh, const PlPlate *plate)
{
  g_autofree PlVec2 *waves = list_waves (mesh, plate);
  double size = 0;

  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (load->type == PL_LOAD_POINT)
      size = fmax (size, get_width_under_force (mesh, plate, waves, load->point));
    else
      size = fmax (size, get_largest_width (mesh, plate, waves)
                             / (pl_load_kind_get (load->type)->place == PL_ON_EDGE ? VERTEX_GAIN : 1));
  for (int k = 0; k < plate->n_actuators; k++)
    size = fmax (size, get_width_under_force (mesh, plate, waves, plate->actuators[k].point));
  return size;
}
