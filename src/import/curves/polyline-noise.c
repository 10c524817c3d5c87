#include "curves/polyline-noise.h"

#include "curves/curve-edits.h"

/* The residuals of neighbours have a correlation of −0.8 if they are white noise, and a positive one if they
 * are due to the curve. */
#define MAX_CORRELATION (-0.6)
#define MIN_RESIDUALS 12

/* The largest error of rounding, over the root mean square of the residuals. */
#define PEAK_FACTOR 2

#define N_PASSES 60

static gboolean
has_stencil (const GArray *loop, const gboolean *is_smooth, int k)
{
  int n = (int) loop->len;

  return is_smooth[(k + n - 1) % n] && is_smooth[k % n] && is_smooth[(k + 1) % n];
}

/* The normal offset from a vertex to the cubic through two neighbours on each side, by Lagrange's formula in
 * the lengths of the chords. */
static PlVec2
get_residual (const GArray *loop, int k)
{
  static const int offsets[] = { -2, -1, 1, 2 };
  double before = pl_loop_at (loop, k - 1)->length, after = pl_loop_at (loop, k)->length;
  const double s[] = { -before - pl_loop_at (loop, k - 2)->length, -before, after,
                       after + pl_loop_at (loop, k + 1)->length };
  PlVec2 normal = pl_vec2_perp (
      pl_vec2_normalise (pl_vec2_sub (pl_loop_at (loop, k + 1)->from, pl_loop_at (loop, k - 1)->from)));
  double residual = 0;

  for (int i = 0; i < 4; i++)
    {
      double weight = 1;

      for (int j = 0; j < 4; j++)
        weight *= j != i ? s[j] / (s[j] - s[i]) : 1;
      residual += weight
                  * pl_vec2_dot (normal, pl_vec2_sub (pl_loop_at (loop, k + offsets[i])->from,
                                                      pl_loop_at (loop, k)->from));
    }
  return pl_vec2_scale (normal, residual);
}

double
pl_loop_estimate_noise (const GArray *loop, const gboolean *is_smooth)
{
  double squares = 0, products = 0;
  int count = 0;

  for (int k = 0; k < (int) loop->len; k++)
    if (has_stencil (loop, is_smooth, k) && has_stencil (loop, is_smooth, k + 1))
      {
        PlVec2 residual = get_residual (loop, k);

        squares += pl_vec2_dot (residual, residual);
        products += pl_vec2_dot (residual, get_residual (loop, k + 1));
        count++;
      }
  return count >= MIN_RESIDUALS && products < MAX_CORRELATION * squares ? PEAK_FACTOR * sqrt (squares / count)
                                                                        : 0;
}

void
pl_loop_filter_noise (GArray *loop, const gboolean *is_smooth, double noise)
{
  g_autoptr (GArray) original = g_array_copy (loop);
  int n = (int) loop->len;

  for (int pass = 0; pass < N_PASSES; pass++)
    for (int k = 0; k < n; k++)
      if (has_stencil (loop, is_smooth, k))
        {
          PlVec2 start = pl_loop_at (original, k)->from, *vertex = &pl_loop_at (loop, k)->from;
          PlVec2 shift = pl_vec2_sub (pl_vec2_add_scaled (*vertex, get_residual (loop, k), 0.5), start);

          *vertex = pl_vec2_add_scaled (start, shift, fmin (noise / pl_vec2_norm (shift), 1));
        }
  for (int k = 0; k < n; k++)
    if (is_smooth[k] || is_smooth[(k + 1) % n])
      *pl_loop_at (loop, k) =
          pl_curve_line (pl_loop_at (loop, k)->from, pl_loop_at (loop, k + 1)->from, PL_NO_TAG);
}
