#include "post/field-snapshot.h"

#include "linalg/dense.h"
#include "mesh/point-location.h"

/* Of the equal peaks of a symmetric mode, a slight bias picks the same one on every mesh. */
#define TIE_BREAK_BIAS 0.004

#define IN_PLANE_RATIO 4   /* a peak is in-plane if that is this many times the deflection */
#define ABSORBER_RATIO 1e3 /* and an absorber's if that is this many times either */

PlFieldSnapshot *
pl_field_snapshot_new (const PlMesh *grid, int n_absorbers)
{
  PlFieldSnapshot *self = g_atomic_rc_box_new0 (PlFieldSnapshot);

  self->grid = pl_mesh_ref (grid);
  self->displacements = g_new0 (PlDisplacement, grid->n_nodes);
  self->n_absorbers = n_absorbers;
  self->absorbers = pl_dense_new (n_absorbers, 1);
  return self;
}

void
pl_field_snapshot_add (PlFieldSnapshot *self, const PlFieldSnapshot *other, double weight,
                       double velocity_weight)
{
  int n_nodes = self->grid->n_nodes;

  if (self->velocities == NULL)
    self->velocities = g_new0 (PlDisplacement, n_nodes);
  if (self->resultants == NULL)
    self->resultants = g_new0 (PlResultants, n_nodes);
  for (int i = 0; i < n_nodes; i++)
    {
      pl_displacement_add (&self->displacements[i], weight, &other->displacements[i]);
      pl_displacement_add (&self->velocities[i], velocity_weight, &other->displacements[i]);
      pl_resultants_add (&self->resultants[i], weight, &other->resultants[i]);
    }
  pl_vector_add (self->n_absorbers, weight, other->absorbers, self->absorbers);
}

PlFieldSnapshot *
pl_field_snapshot_ref (const PlFieldSnapshot *self)
{
  return g_atomic_rc_box_acquire ((PlFieldSnapshot *) self);
}

static void
field_snapshot_clear (gpointer data)
{
  PlFieldSnapshot *self = data;

  pl_mesh_unref (self->grid);
  g_free (self->displacements);
  g_free (self->velocities);
  g_free (self->resultants);
  g_free (self->absorbers);
  g_clear_pointer (&self->powers, pl_power_balance_free);
}

void
pl_field_snapshot_unref (PlFieldSnapshot *self)
{
  g_atomic_rc_box_release_full (self, field_snapshot_clear);
}

/* The peak of weight · (w, θ h / 2), where θ h / 2 is the in-plane displacement of the faces. */
static PlPeak
find_peak_of (const PlFieldSnapshot *self, PlDisplacement weight)
{
  const PlGeometry *geometry = self->grid->geometry;
  double extent = pl_geometry_get_extent (geometry), best = -1;
  PlPeak peak = { .is_deflection = weight.w != 0 };

  for (int i = 0; i < self->grid->n_nodes; i++)
    {
      PlVec2 point = self->grid->nodes[i];
      double value = weight.w * self->displacements[i].w
                     + pl_mesh_get_node_section (self->grid, i)->thickness / 2
                           * pl_vec2_dot (weight.theta, self->displacements[i].theta);
      double score = fabs (value) * (1 + TIE_BREAK_BIAS * (point.x - 0.3 * point.y) / extent);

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
  PlPeak transverse = find_peak_of (self, (PlDisplacement){ .w = 1 });
  PlPeak along_x = find_peak_of (self, (PlDisplacement){ .theta.x = 1 });
  PlPeak along_y = find_peak_of (self, (PlDisplacement){ .theta.y = 1 });
  PlPeak in_plane = fabs (along_y.value) > 1.1 * fabs (along_x.value) ? along_y : along_x;
  PlPeak peak = fabs (in_plane.value) > IN_PLANE_RATIO * fabs (transverse.value) ? in_plane : transverse;
  double stroke = pl_field_snapshot_get_absorber_peak (self);

  return fabs (stroke) > ABSORBER_RATIO * fabs (peak.value)
             ? (PlPeak){ transverse.point, stroke, FALSE, TRUE }
             : peak;
}

double
pl_field_snapshot_get_absorber_peak (const PlFieldSnapshot *self)
{
  double peak = 0;

  for (int k = 0; k < self->n_absorbers; k++)
    peak = fabs (self->absorbers[k]) > fabs (peak) ? self->absorbers[k] : peak;
  return peak;
}

double
pl_field_snapshot_get_deflection (const PlFieldSnapshot *self)
{
  double largest = 0;

  for (int i = 0; i < self->grid->n_nodes; i++)
    largest = fmax (largest, fabs (self->displacements[i].w));
  return largest;
}

static void
add_node (PlFieldValues *sum, double weight, const PlFieldSnapshot *snapshot, int node)
{
  pl_displacement_add (&sum->displacement, weight, &snapshot->displacements[node]);
  if (snapshot->velocities != NULL)
    pl_displacement_add (&sum->velocity, weight, &snapshot->velocities[node]);
  if (snapshot->resultants != NULL)
    pl_resultants_add (&sum->resultants, weight, &snapshot->resultants[node]);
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
get_bilinear_weight (int corner, PlVec2 local)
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
    add_node (&sum, get_bilinear_weight (k, local), self, corners[k]);
  return sum;
}

PlDisplacement
pl_field_snapshot_interpolate (const PlFieldSnapshot *self, int cell, PlVec2 local)
{
  const int *corners = pl_mesh_get_cell (self->grid, cell);
  PlDisplacement sum = { 0 };

  for (int k = 0; k < 4; k++)
    pl_displacement_add (&sum, get_bilinear_weight (k, local), &self->displacements[corners[k]]);
  return sum;
}

PlDisplacement
pl_field_snapshot_evaluate (const PlFieldSnapshot *self, PlVec2 point)
{
  PlVec2 local;
  int cell = pl_mesh_locate (self->grid, point, &local);

  return pl_field_snapshot_interpolate (self, cell, local);
}
