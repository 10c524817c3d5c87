#include "study/simulation/signal-resolution.h"

#include "linalg/dense.h"

/* The signals are sampled at quasi-random times, so that none is in step with them. A short pulse could fall
 * between those, so the closely spaced knots of their tables are sampled too. */
#define N_SCATTERED 16384
#define GOLDEN_FRACTION 0.6180339887498949
#define MAX_KNOTS 65536 /* of those */

/* The mean interpolation error over the peak, of a sine with fewer than about four samples a period. */
#define ALIASING_ERROR 0.12

struct PlSignalResolution
{
  PlLoadSignals *signals;
  int n_ports;
  double end;
  GArray *times; /* the sample times, ascending */
};

/* For the signals of one load: ∫ |error| dt and ∫ |u| dt over the run, and the sum of their peaks. */
typedef struct
{
  double absolute, norm, peak;
} SignalError;

static void
add_time (PlSignalResolution *self, double time)
{
  if (time > 0 && time < self->end)
    g_array_append_val (self->times, time);
}

static void
add_close_knots (PlSignalResolution *self, const PlSignalTable *table)
{
  for (int i = 1; i < table->count && self->times->len < N_SCATTERED + MAX_KNOTS; i++)
    if (table->knots[i].time - table->knots[i - 1].time < self->end / N_SCATTERED)
      add_time (self, (table->knots[i].time + table->knots[i - 1].time) / 2);
}

PlSignalResolution *
pl_signal_resolution_new (PlLoadSignals *signals, double end)
{
  PlSignalResolution *self = g_new0 (PlSignalResolution, 1);
  int n_ports = pl_load_signals_get_ports (signals)->count;

  *self = (PlSignalResolution){ signals, n_ports, end, g_array_new (FALSE, FALSE, sizeof (double)) };
  if (n_ports == 0)
    return self;

  for (int i = 0; i < N_SCATTERED; i++)
    add_time (self, end * fmod ((i + 1) * GOLDEN_FRACTION, 1));
  for (int k = 0; k < n_ports; k++)
    add_close_knots (self, pl_load_signals_get_tables (signals)[k]);
  g_array_sort (self->times, pl_compare_doubles);
  return self;
}

void
pl_signal_resolution_free (PlSignalResolution *self)
{
  g_array_unref (self->times);
  g_free (self);
}

/* Compares each signal with the straight lines between its values at the multiples of `step`. */
static SignalError *
find_interpolation_errors (const PlSignalResolution *self, double step)
{
  int n = self->n_ports, n_times = (int) self->times->len;
  const double *times = (const double *) self->times->data;
  g_autofree double *values = pl_dense_new (n, 3);
  double *u = values, *before = PL_COLUMN (values, n, 1), *after = PL_COLUMN (values, n, 2);
  SignalError *errors = g_new0 (SignalError, n + 1);

  double last = NAN; /* the multiple that `before` and `after` are of */

  for (int i = 0; i < n_times; i++)
    {
      double interval = floor (times[i] / step), fraction = times[i] / step - interval;
      double width = ((i + 1 < n_times ? times[i + 1] : self->end) - (i > 0 ? times[i - 1] : 0)) / 2;

      if (interval != last)
        last = pl_load_signals_evaluate (self->signals, interval * step, before, NULL)
                       && pl_load_signals_evaluate (self->signals, (interval + 1) * step, after, NULL)
                   ? interval
                   : NAN;
      if (isnan (last) || !pl_load_signals_evaluate (self->signals, times[i], u, NULL))
        continue;
      for (int k = 0; k < n; k++)
        {
          SignalError *sums = &errors[pl_load_signals_get_load (self->signals, k)];

          sums->absolute += width * fabs (before[k] + fraction * (after[k] - before[k]) - u[k]);
          sums->norm += width * fabs (u[k]);
        }
    }
  for (int k = 0; k < n; k++)
    errors[pl_load_signals_get_load (self->signals, k)].peak +=
        pl_load_signals_get_tables (self->signals)[k]->peak;
  return errors;
}

int
pl_signal_resolution_find_unresolved (const PlSignalResolution *self, double step, double tolerance)
{
  g_autofree SignalError *errors = find_interpolation_errors (self, step);

  for (int k = 0; k < self->n_ports; k++)
    if (errors[k].norm > 0 && errors[k].absolute > tolerance * errors[k].norm)
      return k;
  return PL_NO_LOAD;
}

int
pl_signal_resolution_find_aliased (const PlSignalResolution *self, double interval)
{
  g_autofree SignalError *errors = find_interpolation_errors (self, interval);

  for (int k = 0; k < self->n_ports; k++)
    if (errors[k].norm > 0 && errors[k].absolute > ALIASING_ERROR * errors[k].peak * self->end)
      return k;
  return PL_NO_LOAD;
}

int
pl_signal_resolution_count_halvings (const PlSignalResolution *self, double step, double tolerance,
                                     int max_halvings)
{
  int count = 0;

  while (count < max_halvings
         && pl_signal_resolution_find_unresolved (self, ldexp (step, -count), tolerance) != PL_NO_LOAD)
    count++;
  return count;
}
