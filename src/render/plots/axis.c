#include "plots/axis.h"

#include "text/numbers.h"

#include <math.h>

#define MIN_LOG_RATIO 8
#define TOLERANCE 1e-9

static void
add_tick (PlAxis *self, double tick)
{
  double fraction = pl_axis_get_fraction (self, tick);

  if (self->n_ticks < PL_MAX_TICKS && fraction >= -TOLERANCE && fraction <= 1 + TOLERANCE)
    self->ticks[self->n_ticks++] = tick;
}

PlAxis
pl_axis_new_stepped (double low, double high, double step)
{
  PlAxis self = { .kind = PL_AXIS_LINEAR, .low = low, .high = high, .step = step };

  self.prefix = pl_choose_prefix (fmax (fabs (low), fabs (high)), &self.unit);
  for (int i = 0; i < PL_MAX_TICKS; i++)
    add_tick (&self, (ceil (low / step - TOLERANCE) + i) * step + 0.0);
  return self;
}

PlAxis
pl_axis_new (double low, double high, double n_ticks, gboolean widen)
{
  high = high > low ? high : low + 1;

  double step = pl_round_up ((high - low) / CLAMP (n_ticks, 2, PL_MAX_TICKS - 3));

  if (widen)
    return pl_axis_new_stepped (floor (low / step + 1e-3) * step, ceil (high / step - 1e-3) * step, step);
  return pl_axis_new_stepped (low, high, step);
}

PlAxis
pl_axis_new_log (double low, double high, double n_ticks, gboolean widen)
{
  if (low <= 0 || high < MIN_LOG_RATIO * low)
    return pl_axis_new (low, high, n_ticks, widen);

  int first = (int) floor (log10 (low) + TOLERANCE), last = (int) ceil (log10 (high) - TOLERANCE);
  PlAxis self = { .kind = PL_AXIS_LOG,
                  .low = widen ? pow (10, first) : low,
                  .high = widen ? pow (10, last) : high };
  double decades = log10 (self.high / self.low);
  int stride = (int) ceil (decades / fmax (n_ticks, 2) - TOLERANCE);

  for (int power = first; power <= last; power += stride)
    {
      add_tick (&self, pow (10, power));
      if (3 * decades <= n_ticks || (!widen && decades < 2))
        {
          add_tick (&self, 2 * pow (10, power));
          add_tick (&self, 5 * pow (10, power));
        }
    }
  return self;
}

PlAxis
pl_axis_new_signed_log (double min, double max, double n_ticks)
{
  int top = (int) ceil (log10 (max)), n_each = (int) CLAMP (n_ticks / 2, 1, 6);
  int stride = (int) fmax (ceil ((top - log10 (min)) / n_each), 1);
  PlAxis self = { .kind = PL_AXIS_SIGNED_LOG,
                  .low = -pow (10, top),
                  .high = pow (10, top),
                  .step = pow (10, top - n_each * stride) };

  for (int k = -n_each; k <= n_each; k++)
    add_tick (&self, k != 0 ? copysign (self.step * pow (10, abs (k) * stride), k) : 0);
  return self;
}

char *
pl_axis_format_title (const PlAxis *self, const char *name, const char *unit)
{
  if (self->kind != PL_AXIS_LINEAR || *unit == '\0')
    return g_strdup (name);
  return g_strdup_printf ("%s (%s%s)", name, pl_unit_takes_prefix (unit) ? self->prefix : "", unit);
}

char *
pl_axis_format_tick (const PlAxis *self, int index, const char *unit)
{
  double tick = self->ticks[index];

  if (tick == 0)
    return g_strdup ("0");
  if (self->kind != PL_AXIS_LINEAR)
    return pl_format_si (tick, unit, 1);
  double factor = pl_unit_takes_prefix (unit) ? self->unit : 1;

  return pl_format_fixed (tick / factor, (int) -floor (log10 (self->step / factor) + TOLERANCE));
}

static double
transform (const PlAxis *self, double value)
{
  if (self->kind == PL_AXIS_LINEAR)
    return value;
  return self->kind == PL_AXIS_LOG ? log (value) : asinh (value / self->step);
}

double
pl_axis_get_fraction (const PlAxis *self, double value)
{
  return (transform (self, value) - transform (self, self->low))
         / (transform (self, self->high) - transform (self, self->low));
}

double
pl_axis_get_value (const PlAxis *self, double fraction)
{
  double transformed = (1 - fraction) * transform (self, self->low) + fraction * transform (self, self->high);

  if (self->kind == PL_AXIS_LINEAR)
    return transformed;
  return self->kind == PL_AXIS_LOG ? exp (transformed) : self->step * sinh (transformed);
}
