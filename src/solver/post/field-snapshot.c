#include "post/field-snapshot.h"

#include "mesh/point-location.h"

/* Of the equal peaks of a symmetric mode, a slight tilt picks the same one on every mesh. */
#define TILT 0.004

#define SLIDING_RATIO 4

PlFieldSnapshot *
pl_field_snapshot_new (const PlMesh *grid)
{
  PlFieldSnapshot *self = g_atomic_rc_box_new0 (PlFieldSnapshot);

  self->grid = pl_mesh_ref (grid);
  self->values = g_new0 (PlDisplacement, grid->n_nodes);
  return self;
}

void
pl_field_snapshot_add (PlFieldSnapshot *self, const PlFieldSnapshot *other, double share, double rate)
{
  int n_nodes = self->grid->n_nodes;

  if (self->rates == NULL)
    self->rates = g_new0 (PlDisplacement, n_nodes);
  if (self->resultants == NULL)
    self->resultants = g_new0 (PlResultants, n_nodes);
  for (int i = 0; i < n_nodes; i++)
    {
      pl_displacement_add (&self->values[i], share, &other->values[i]);
      pl_displacement_add (&self->rates[i], rate, &other->values[i]);
      pl_resultants_add (&self->resultants[i], share, &other->resultants[i]);
    }
}

PlFieldSnapshot *
pl_field_snapshot_ref (const PlFieldSnapshot *self)
{
  return g_atomic_rc_box_acquire ((PlFieldSnapshot *) self);
}

static void
frame_clear (gpointer data)
{
  PlFieldSnapshot *self = data;

  pl_mesh_unref (self->grid);
  g_free (self->values);
  g_free (self->rates);
  g_free (self->resultants);
}

void
pl_field_snapshot_unref (PlFieldSnapshot *self)
{
  g_atomic_rc_box_release_full (self, frame_clear);
}

/* The peak of weight · (w, θ h / 2), where θ h / 2 is how far the faces slide. */
static PlPeak
find_peak_of (const PlFieldSnapshot *self, PlDisplacement weight)
{
  const PlGeometry *geometry = self->grid->geometry;
  double extent = pl_geometry_get_extent (geometry), best = -1;
  PlPeak peak = { .is_deflection = weight.w != 0 };

  for (int i = 0; i < self->grid->n_nodes; i++)
    {
      PlVec2 point = self->grid->nodes[i];
      double value = weight.w * self->values[i].w
                     + pl_mesh_get_node_section (self->grid, i)->thickness / 2
                           * pl_vec2_dot (weight.theta, self->values[i].theta);
      double score = fabs (value) * (1 + TILT * (point.x - 0.3 * point.y) / extent);

      if (score > best)
        {
          best = score;
          peak.point = point;
          peak.value = value;
        }
    }
  return peak;
}

PlPeak
pl_field_snapshot_find_peak (const PlFieldSnapshot *self)
{
  PlPeak rise = find_peak_of (self, (PlDisplacement){ .w = 1 });
  PlPeak along_x = find_peak_of (self, (PlDisplacement){ .theta.x = 1 });
  PlPeak along_y = find_peak_of (self, (PlDisplacement){ .theta.y = 1 });
  PlPeak slide = fabs (along_y.value) > 1.1 * fabs (along_x.value) ? along_y : along_x;

  return fabs (slide.value) > SLIDING_RATIO * fabs (rise.value) ? slide : rise;
}

double
pl_field_snapshot_get_deflection (const PlFieldSnapshot *self)
{
  double largest = 0;

  for (int i = 0; i < self->grid->n_nodes; i++)
    largest = fmax (largest, fabs (self->values[i].w));
  return largest;
}

static void
add_node (PlFieldValues *sum, double weight, const PlFieldSnapshot *frame, int node)
{
  pl_displacement_add (&sum->displacement, weight, &frame->values[node]);
  if (frame->rates != NULL)
    pl_displacement_add (&sum->velocity, weight, &frame->rates[node]);
  if (frame->resultants != NULL)
    pl_resultants_add (&sum->resultants, weight, &frame->resultants[node]);
}

PlFieldValues
pl_field_snapshot_get_node (const PlFieldSnapshot *self, int node)
{
  PlFieldValues values = { .section = pl_mesh_get_node_section (self->grid, node) };

  add_node (&values, 1, self, node);
  return values;
}

double *
pl_field_snapshot_get_field (const PlFieldSnapshot *self, int kind)
{
  double *field = g_new0 (double, self->grid->n_nodes);

  for (int i = 0; i < self->grid->n_nodes; i++)
    {
      PlFieldValues values = pl_field_snapshot_get_node (self, i);

      field[i] = pl_field_quantity_get (kind)->get (&values);
    }
  return field;
}

static double
weigh_corner (int corner, PlVec2 local)
{
  return (corner % 2 == 1 ? local.x : 1 - local.x) * (corner >= 2 ? local.y : 1 - local.y);
}

PlFieldValues
pl_field_snapshot_get_values (const PlFieldSnapshot *self, PlVec2 point)
{
  PlVec2 local;
  int cell = pl_mesh_locate (self->grid, point, &local);
  const int *corners = pl_mesh_get_cell (self->grid, cell);
  PlFieldValues sum = { .section = pl_mesh_get_section (self->grid, cell) };

  for (int k = 0; k < 4; k++)
    add_node (&sum, weigh_corner (k, local), self, corners[k]);
  return sum;
}

PlDisplacement
pl_field_snapshot_interpolate (const PlFieldSnapshot *self, int cell, PlVec2 local)
{
  const int *corners = pl_mesh_get_cell (self->grid, cell);
  PlDisplacement sum = { 0 };

  for (int k = 0; k < 4; k++)
    pl_displacement_add (&sum, weigh_corner (k, local), &self->values[corners[k]]);
  return sum;
}

PlDisplacement
pl_field_snapshot_evaluate (const PlFieldSnapshot *self, PlVec2 point)
{
  PlVec2 local;
  int cell = pl_mesh_locate (self->grid, point, &local);

  return pl_field_snapshot_interpolate (self, cell, local);
}
