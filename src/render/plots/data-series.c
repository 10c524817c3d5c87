#include "plots/data-series.h"

PlVec2
pl_data_series_get_point (const PlDataSeries *self, int row)
{
  const double *numbers = pl_data_series_get_row (self, row);
  PlVec2 point = { numbers[0], 0 };

  for (int k = self->column - self->n_below; k <= self->column; k++)
    point.y += numbers[k];
  return point;
}

int
pl_data_series_find_row (const PlDataSeries *self, double x)
{
  int low = 0, high = self->n_rows - 1;

  if (high < 0 || !(x >= *pl_data_series_get_row (self, low) && x <= *pl_data_series_get_row (self, high)))
    return -1;
  while (high - low > 1)
    {
      int middle = (low + high) / 2;

      *(*pl_data_series_get_row (self, middle) <= x ? &low : &high) = middle;
    }
  return x - *pl_data_series_get_row (self, low) <= *pl_data_series_get_row (self, high) - x ? low : high;
}

void
pl_data_series_extend_range (const PlDataSeries *self, double x, double range[2])
{
  for (int row = 0; row < self->n_rows && *pl_data_series_get_row (self, row) <= x; row++)
    {
      double y = pl_data_series_get_point (self, row).y;

      range[0] = y < range[0] ? y : range[0];
      range[1] = y > range[1] ? y : range[1];
    }
}

GArray *
pl_data_series_decimate (const PlDataSeries *self, const PlAxis *axis, double n_pixels)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (PlVec2));
  double pixel = -INFINITY;

  for (int row = 0; row < self->n_rows && pixel <= n_pixels;)
    {
      PlVec2 lowest = pl_data_series_get_point (self, row++), highest = lowest;

      if (isnan (lowest.y))
        {
          g_array_append_val (points, lowest);
          pixel--; /* The rest of this pixel is still to come. */
          continue;
        }
      pixel = fmax (floor (n_pixels * pl_axis_get_fraction (axis, lowest.x)), pixel + 1);
      for (double end = pl_axis_get_value (axis, (pixel + 1) / n_pixels);
           row < self->n_rows && *pl_data_series_get_row (self, row) < end; row++)
        {
          PlVec2 point = pl_data_series_get_point (self, row);

          if (isnan (point.y))
            break;
          lowest = point.y < lowest.y ? point : lowest;
          highest = point.y > highest.y ? point : highest;
        }
      g_array_append_vals (points, lowest.x < highest.x ? &lowest : &highest, 1);
      if (lowest.x != highest.x)
        g_array_append_vals (points, lowest.x < highest.x ? &highest : &lowest, 1);
    }
  return points;
}
