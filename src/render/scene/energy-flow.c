#include "scene/energy-flow.h"

#include "linalg/dense.h"
#include "mesh/dispersion.h"

/* Of the flow in a travelling wave of the same energy: a standing wave's reaches about the first, and a mean
 * below the second is round-off. */
#define STANDING_FRACTION 0.7
#define MIN_FRACTION 1e-6

#define LONG_QUANTILE 0.8 /* of the mean flows, which gets a long arrow */

gboolean
pl_energy_flow_is_mean (const PlScene *scene)
{
  return scene->kind == PL_SCENE_HARMONIC && pl_plate_is_damped (scene->plate);
}

/* The product of two harmonics has its mean halfway between its values a quarter of a cycle apart. */
static PlVec2
find_flow (PlFieldSnapshot *const instants[2], int count, PlVec2 point, double *energy)
{
  PlVec2 flow = { 0, 0 };

  for (int k = 0; k < count; k++)
    {
      PlFieldValues values = pl_field_snapshot_get_values (instants[k], point);

      flow = pl_vec2_add_scaled (flow, pl_field_values_get_energy_flow (&values), 1.0 / count);
      *energy += pl_field_quantity_get (PL_FIELD_ENERGY)->get (&values) / count;
    }
  return flow;
}

/* A bending wave carries its energy at twice its phase velocity. */
static double
get_group_velocity (const PlScene *scene)
{
  double omega = scene->kind == PL_SCENE_RUN     ? 2 * G_PI / scene->history->time_grid.reference_period
                 : scene->harmonic_field != NULL ? scene->harmonic_field->omega
                                                 : 0;

  return omega > 0 ? 2 * omega / pl_wave_number_at_frequency (scene->plate, omega) : 0;
}

GArray *
pl_energy_flow_list_arrows (const PlScene *scene, int count)
{
  g_autoptr (GArray) points = pl_geometry_spread_points (scene->snapshot->grid->geometry, count);
  gboolean is_mean = pl_energy_flow_is_mean (scene);
  g_autoptr (PlFieldSnapshot) crest =
      pl_field_snapshot_ref (is_mean ? scene->harmonic_field->peak_snapshot : scene->snapshot);
  g_autoptr (PlFieldSnapshot) later =
      is_mean ? pl_harmonic_field_capture (scene->harmonic_field, G_PI_2) : NULL;
  g_autofree double *sizes = pl_dense_new ((int) points->len, 1);
  GArray *arrows = g_array_new (FALSE, FALSE, sizeof (PlFlowArrow));
  double energy = 0;

  for (guint k = 0; k < points->len; k++)
    {
      PlVec2 point = g_array_index (points, PlVec2, k);
      PlFlowArrow arrow = { point, find_flow ((PlFieldSnapshot *[]){ crest, later }, is_mean ? 2 : 1, point,
                                              &energy) };

      sizes[k] = pl_vec2_norm (arrow.flow);
      g_array_append_val (arrows, arrow);
    }

  double travelling = get_group_velocity (scene) * energy / points->len;
  double scale = fmax (pl_vector_find_quantile ((int) points->len, sizes, LONG_QUANTILE),
                       (is_mean ? MIN_FRACTION : STANDING_FRACTION) * travelling);

  for (PlFlowArrow *arrow = (PlFlowArrow *) arrows->data; arrow < (PlFlowArrow *) arrows->data + arrows->len;
       arrow++)
    {
      double size = pl_vec2_norm (arrow->flow);

      arrow->flow = pl_vec2_scale (arrow->flow, size > 0 ? tanh (1.3 * size / scale) / size : 0);
    }
  return arrows;
}
