#include "study/simulation/signal-resolution.h"

#include "linalg/dense.h"

/* The signals are sampled at quasi-random times, so that none is in step with them. A short pulse could fall
 * between those, so more times are graded geometrically towards 0 and towards each constant in a signal. */
#define N_SCATTERED 16384
#define GOLDEN_FRACTION 0.6180339887498949
#define N_GRADED 60
#define GRADING_RATIO 0.7
#define MAX_CONSTANTS 128

/* The mean interpolation error over the peak, of a sine with fewer than about four samples a period. */
#define ALIASING_ERROR 0.12

struct PlSignalResolution
{
  PlLoadSignals *signals;
  int n_loads;
  double end;
  GArray *times; /* the sample times, ascending */
};

/* For one signal: ∫ |error| dt and ∫ |u| dt over the run, and the peak of |u|. */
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
add_graded_times (PlSignalResolution *self, double centre)
{
  for (int level = 0; level < N_GRADED && centre < self->end; level++)
    for (int side = -1; side <= 1; side += 2)
      add_time (self, centre + side * 4 * self->end / N_SCATTERED * pow (GRADING_RATIO, level));
}

/* A constant in a formula may be a time, or a multiple or a divisor of the period. */
static void
add_times_of_constants (PlSignalResolution *self, const char *signal, double period, GHashTable *known)
{
  for (const char *at = signal; *at != '\0' && g_hash_table_size (known) < MAX_CONSTANTS; at++)
    if (g_ascii_isdigit (*at) || (*at == '.' && g_ascii_isdigit (at[1])))
      {
        char *after = NULL;
        double number = g_ascii_strtod (at, &after);

        if (g_hash_table_add (known, g_memdup2 (&number, sizeof number)) && number > 0)
          {
            add_graded_times (self, number);
            add_graded_times (self, number * period);
            add_graded_times (self, period / number);
          }
        at = after - 1;
      }
}

PlSignalResolution *
pl_signal_resolution_new (const PlPlate *plate, PlLoadSignals *signals, double period, double end)
{
  PlSignalResolution *self = g_new0 (PlSignalResolution, 1);
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_double_hash, g_double_equal, g_free, NULL);

  *self = (PlSignalResolution){ signals, plate->n_loads, end, g_array_new (FALSE, FALSE, sizeof (double)) };
  if (plate->n_loads == 0)
    return self;

  for (int i = 0; i < N_SCATTERED; i++)
    add_time (self, end * fmod ((i + 1) * GOLDEN_FRACTION, 1));
  add_graded_times (self, 0);
  for (int k = 0; k < plate->n_loads; k++)
    add_times_of_constants (self, plate->loads[k].signal, period, known);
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
  int n = self->n_loads, n_times = (int) self->times->len;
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
          errors[k].absolute += width * fabs (before[k] + fraction * (after[k] - before[k]) - u[k]);
          errors[k].norm += width * fabs (u[k]);
          errors[k].peak = fmax (errors[k].peak, fabs (u[k]));
        }
    }
  return errors;
}

int
pl_signal_resolution_find_unresolved (const PlSignalResolution *self, double step, double tolerance)
{
  g_autofree SignalError *errors = find_interpolation_errors (self, step);

  for (int k = 0; k < self->n_loads; k++)
    if (errors[k].norm > 0 && errors[k].absolute > tolerance * errors[k].norm)
      return k;
  return PL_NO_LOAD;
}

int
pl_signal_resolution_find_aliased (const PlSignalResolution *self, double interval)
{
  g_autofree SignalError *errors = find_interpolation_errors (self, interval);

  for (int k = 0; k < self->n_loads; k++)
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
