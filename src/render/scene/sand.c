#include "scene/sand.h"

#include "mesh/point-location.h"

#include <string.h>

#define SEED 1787
#define MAX_TESTED_CURVES 24

/* The longest hop, as a fraction of √area. */
#define MAX_HOP 0.045

/* A grain rests below a threshold fraction of the peak amplitude. The thresholds are spread up to this value,
 * which gives the lines their width. */
#define MAX_REST_THRESHOLD 0.028

/* The probability of accepting a hop to a larger amplitude. */
#define UPHILL_PROBABILITY 0.35

/* The grid's tree is the faster test where the curves are many. */
static gboolean
is_on_plate (const PlMesh *grid, PlVec2 point)
{
  return grid->geometry->n_curves > MAX_TESTED_CURVES ? pl_mesh_contains (grid, point)
                                                      : pl_geometry_contains (grid->geometry, point);
}

static PlGrain
place_grain (const PlMesh *grid, PlVec2 point)
{
  PlGrain grain = { .point = point };

  grain.cell = pl_mesh_locate (grid, point, &grain.local);
  return grain;
}

PlSand *
pl_sand_new (const PlMesh *grid)
{
  const PlGeometry *geometry = grid->geometry;
  PlSand *self = g_new0 (PlSand, 1);

  self->grid = pl_mesh_ref (grid);
  self->rand = g_rand_new_with_seed (SEED);
  for (int i = 0; i < PL_N_GRAINS;)
    {
      double x = g_rand_double_range (self->rand, geometry->low.x, geometry->high.x);
      PlVec2 point = { x, g_rand_double_range (self->rand, geometry->low.y, geometry->high.y) };

      if (pl_geometry_contains (geometry, point))
        self->grains[i++] = place_grain (grid, point);
    }
  return self;
}

PlSand *
pl_sand_copy (const PlSand *self)
{
  PlSand *copy = g_memdup2 (self, sizeof *self);

  copy->grid = pl_mesh_ref (self->grid);
  copy->rand = g_rand_copy (self->rand);
  return copy;
}

void
pl_sand_free (PlSand *self)
{
  pl_mesh_unref (self->grid);
  g_rand_free (self->rand);
  g_free (self);
}

gboolean
pl_sand_matches (const PlSand *self, const PlHarmonicField *harmonic_field)
{
  const PlMesh *grid = harmonic_field->peak_snapshot->grid;

  return grid == self->grid
         || (pl_geometry_equal (self->grid->geometry, grid->geometry) && grid->n_nodes == self->grid->n_nodes
             && grid->n_cells == self->grid->n_cells
             && memcmp (grid->nodes, self->grid->nodes, grid->n_nodes * sizeof *grid->nodes) == 0);
}

/* The amplitude under a grain, as a fraction of the peak. */
static double
get_local_amplitude (const PlHarmonicField *harmonic_field, const PlGrain *grain)
{
  double square = 0;

  for (guint k = 0; k < harmonic_field->phasors->len; k++)
    for (int side = 0; side < 2; side++)
      {
        const PlFieldSnapshot *part = g_array_index (harmonic_field->phasors, PlPhasorField, k).parts[side];
        double w = part != NULL ? pl_field_snapshot_interpolate (part, grain->cell, grain->local).w : 0;

        square += w * w;
      }
  return sqrt (square) / harmonic_field->amplitude;
}

void
pl_sand_shake (PlSand *self, const PlHarmonicField *harmonic_field, int n_hops)
{
  const PlGeometry *geometry = self->grid->geometry;

  for (int k = 0; k < n_hops * PL_N_GRAINS && harmonic_field->amplitude * harmonic_field->omega > 0; k++)
    {
      int index = k % PL_N_GRAINS;
      PlGrain *grain = &self->grains[index];
      double amplitude = get_local_amplitude (harmonic_field, grain);

      if (amplitude < MAX_REST_THRESHOLD * (index + 1) / PL_N_GRAINS)
        continue;

      double length = MAX_HOP * sqrt (geometry->area * amplitude) * g_rand_double (self->rand);
      PlVec2 point =
          pl_vec2_add_scaled (grain->point, pl_vec2_polar (1, 2 * G_PI * g_rand_double (self->rand)), length);

      if (!is_on_plate (self->grid, point))
        continue;

      PlGrain landed = place_grain (self->grid, point);

      if (get_local_amplitude (harmonic_field, &landed) < amplitude
          || g_rand_double (self->rand) < UPHILL_PROBABILITY)
        *grain = landed;
    }
}
