#include "analysis/frame.h"

/* Of the equal peaks of a symmetric mode, a slight tilt picks the same one on every mesh. */
#define TILT 0.004

#define SLIDING_RATIO 4

static PlFrame *
new_flat (const PlMesh *grid, double time)
{
  PlFrame *self = g_atomic_rc_box_new0 (PlFrame);

  *self = (PlFrame){ pl_mesh_ref (grid), g_new0 (PlValue, grid->n_nodes), time };
  return self;
}

PlFrame *
pl_frame_new (const PlMesh *grid, const PlSampler *sampler, const double *vector, double time)
{
  PlFrame *self = new_flat (grid, time);

  pl_sampler_evaluate (sampler, vector, self->values);
  return self;
}

PlFrame *
pl_frame_blend (double a, const PlFrame *first, double b, const PlFrame *second)
{
  PlFrame *self = new_flat (first->grid, 0);

  for (int i = 0; i < self->grid->n_nodes; i++)
    {
      pl_value_add (&self->values[i], a, &first->values[i]);
      pl_value_add (&self->values[i], b, &second->values[i]);
    }
  return self;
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

PlValue
pl_frame_evaluate (const PlFrame *self, PlPoint point)
{
  PlPoint local;
  const int *corners = pl_mesh_get_cell (self->grid, pl_mesh_locate (self->grid, point, &local));
  PlValue sum = { 0 };

  for (int k = 0; k < 4; k++)
    pl_value_add (&sum, (k % 2 == 1 ? local.x : 1 - local.x) * (k >= 2 ? local.y : 1 - local.y),
                  &self->values[corners[k]]);
  return sum;
}
