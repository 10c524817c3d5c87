#include "post/field-snapshot.h"

/* Of the equal peaks of a symmetric mode, a slight tilt picks the same one on every mesh. */
#define TILT 0.004

#define SLIDING_RATIO 4

PlFrame *
pl_frame_new (const PlMesh *grid)
{
  PlFrame *self = g_atomic_rc_box_new0 (PlFrame);

  self->grid = pl_mesh_ref (grid);
  self->values = g_new0 (PlValue, grid->n_nodes);
  return self;
}

void
pl_frame_add (PlFrame *self, const PlFrame *other, double share, double rate)
{
  int n_nodes = self->grid->n_nodes;

  if (self->rates == NULL)
    self->rates = g_new0 (PlValue, n_nodes);
  if (self->resultants == NULL)
    self->resultants = g_new0 (PlResultants, n_nodes);
  for (int i = 0; i < n_nodes; i++)
    {
      pl_value_add (&self->values[i], share, &other->values[i]);
      pl_value_add (&self->rates[i], rate, &other->values[i]);
      pl_resultants_add (&self->resultants[i], share, &other->resultants[i]);
    }
}

PlFrame *
pl_frame_ref (const PlFrame *self)
{
  return g_atomic_rc_box_acquire ((PlFrame *) self);
}

static void
frame_clear (gpointer data)
{
  PlFrame *self = data;

  pl_mesh_unref (self->grid);
  g_free (self->values);
  g_free (self->rates);
  g_free (self->resultants);
}

void
pl_frame_unref (PlFrame *self)
{
  g_atomic_rc_box_release_full (self, frame_clear);
}

/* The peak of weight · (w, θ). */
static PlPeak
find_peak_of (const PlFrame *self, PlValue weight)
{
  const PlOutline *outline = &self->grid->outline;
  double extent = pl_outline_get_extent (outline), best = -1;
  PlPeak peak = { .is_deflection = weight.w != 0 };

  for (int i = 0; i < self->grid->n_nodes; i++)
    {
      PlPoint point = self->grid->nodes[i];
      double value = weight.w * self->values[i].w + pl_point_dot (weight.theta, self->values[i].theta);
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
pl_frame_find_peak (const PlFrame *self, double thickness)
{
  PlPeak rise = find_peak_of (self, (PlValue){ .w = 1 });
  PlPeak along_x = find_peak_of (self, (PlValue){ .theta.x = thickness / 2 });
  PlPeak along_y = find_peak_of (self, (PlValue){ .theta.y = thickness / 2 });
  PlPeak slide = fabs (along_y.value) > 1.1 * fabs (along_x.value) ? along_y : along_x;

  return fabs (slide.value) > SLIDING_RATIO * fabs (rise.value) ? slide : rise;
}

double
pl_frame_get_deflection (const PlFrame *self)
{
  double largest = 0;

  for (int i = 0; i < self->grid->n_nodes; i++)
    largest = fmax (largest, fabs (self->values[i].w));
  return largest;
}

static void
add_reading (PlReading *sum, double weight, const PlFrame *frame, int node)
{
  pl_value_add (&sum->displacement, weight, &frame->values[node]);
  if (frame->rates != NULL)
    pl_value_add (&sum->velocity, weight, &frame->rates[node]);
  if (frame->resultants != NULL)
    pl_resultants_add (&sum->resultants, weight, &frame->resultants[node]);
}

double *
pl_frame_measure (const PlFrame *self, const PlPlate *plate, int measure)
{
  double *field = g_new0 (double, self->grid->n_nodes);

  for (int i = 0; i < self->grid->n_nodes; i++)
    {
      PlReading reading = { 0 };

      add_reading (&reading, 1, self, i);
      field[i] = pl_measure_get (measure)->get (plate, &reading);
    }
  return field;
}

static double
weigh_corner (int corner, PlPoint local)
{
  return (corner % 2 == 1 ? local.x : 1 - local.x) * (corner >= 2 ? local.y : 1 - local.y);
}

PlReading
pl_frame_read (const PlFrame *self, PlPoint point)
{
  PlPoint local;
  const int *corners = pl_mesh_get_cell (self->grid, pl_mesh_locate (self->grid, point, &local));
  PlReading sum = { 0 };

  for (int k = 0; k < 4; k++)
    add_reading (&sum, weigh_corner (k, local), self, corners[k]);
  return sum;
}

PlValue
pl_frame_interpolate (const PlFrame *self, int cell, PlPoint local)
{
  const int *corners = pl_mesh_get_cell (self->grid, cell);
  PlValue sum = { 0 };

  for (int k = 0; k < 4; k++)
    pl_value_add (&sum, weigh_corner (k, local), &self->values[corners[k]]);
  return sum;
}

PlValue
pl_frame_evaluate (const PlFrame *self, PlPoint point)
{
  PlPoint local;
  int cell = pl_mesh_locate (self->grid, point, &local);

  return pl_frame_interpolate (self, cell, local);
}
