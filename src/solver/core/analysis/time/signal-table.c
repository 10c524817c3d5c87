#include "analysis/time/signal-table.h"

#include <complex.h>
#include <math.h>

#define FIRST_INTERVALS 64
#define MAX_BISECTIONS 38 /* which place a jump within 1e-13 of the whole */
#define MAX_KNOTS (1 << 18)

/* Fractions of the peak: the error of a straight line; how far the bounds may reach beyond the values seen,
 * since they overestimate; and the error of a line at which the table fails. */
#define TOLERANCE 2e-4
#define BOUND_TOLERANCE 0.02
#define UNRESOLVED_ERROR 0.1

/* A knot, and whether the interval that it begins needs no more. */
typedef struct
{
  double time, value;
  gboolean is_final;
} Sample;

static Sample
sample (PlSignal signal, double time, double *peak)
{
  double value = signal.evaluate (signal.data, time);

  if (!isfinite (value))
    value = 0;
  *peak = fmax (*peak, fabs (value));
  return (Sample){ time, value, FALSE };
}

static gboolean
may_hide_more (PlSignal signal, const Sample *ends, Sample middle, double peak)
{
  double range[2];
  gboolean is_smooth = signal.bound (signal.data, ends[0].time, ends[1].time, range);

  if (!is_smooth)
    return range[1] - range[0] > TOLERANCE * peak;
  return range[1] > fmax (middle.value, fmax (ends[0].value, ends[1].value)) + BOUND_TOLERANCE * peak
         || range[0] < fmin (middle.value, fmin (ends[0].value, ends[1].value)) - BOUND_TOLERANCE * peak;
}

/* Halves each interval that needs it. */
static GArray *
bisect (PlSignal signal, const GArray *samples, double *peak)
{
  const Sample *ends = (const Sample *) samples->data, *last = ends + samples->len - 1;
  GArray *finer = g_array_sized_new (FALSE, FALSE, sizeof (Sample), samples->len);

  for (; ends < last; ends++)
    {
      g_array_append_vals (finer, ends, 1);
      if (ends->is_final)
        continue;

      Sample middle = sample (signal, (ends[0].time + ends[1].time) / 2, peak);
      double error = fabs (middle.value - (ends[0].value + ends[1].value) / 2);

      if (error > TOLERANCE * *peak || may_hide_more (signal, ends, middle, *peak))
        g_array_append_val (finer, middle);
      else
        g_array_index (finer, Sample, finer->len - 1).is_final = TRUE;
    }
  return g_array_append_vals (finer, last, 1);
}

/* The mean error of the lines that were left unfinished. It is sampled at quasi-random places, since a fast
 * sine may be in step with the knots. */
static double
find_mean_error (PlSignal signal, const GArray *samples, double *peak)
{
  const Sample *ends = (const Sample *) samples->data;
  double sum = 0;

  for (guint i = 0; i + 1 < samples->len; i++, ends++)
    if (!ends->is_final)
      {
        double fraction = fmod (i * G_SQRT2, 1), width = ends[1].time - ends[0].time;
        double line = ends[0].value + fraction * (ends[1].value - ends[0].value);

        sum += width * fabs (sample (signal, ends[0].time + fraction * width, peak).value - line);
      }
  return sum / ends->time;
}

PlSignalTable *
pl_signal_table_new (PlSignal signal, double end)
{
  PlSignalTable *self = g_new0 (PlSignalTable, 1);
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (Sample));

  for (int i = 0; i <= FIRST_INTERVALS; i++)
    g_array_append_vals (samples, (Sample[]){ sample (signal, end * i / FIRST_INTERVALS, &self->peak) }, 1);
  for (int pass = 0; pass < MAX_BISECTIONS && self->count < (int) samples->len && samples->len < MAX_KNOTS;
       pass++)
    {
      g_autoptr (GArray) coarse = samples;

      self->count = (int) coarse->len;
      samples = bisect (signal, coarse, &self->peak);
    }

  double mean_error = find_mean_error (signal, samples, &self->peak);

  self->count = (int) samples->len;
  self->is_resolved = mean_error <= UNRESOLVED_ERROR * self->peak;
  self->knots = g_new0 (PlKnot, self->count);
  for (int i = 0; i < self->count; i++)
    {
      const Sample *here = &g_array_index (samples, Sample, i);
      const PlKnot *before = &self->knots[MAX (i - 1, 0)];

      self->knots[i] =
          (PlKnot){ here->time, here->value,
                    before->integral + (here->time - before->time) * (here->value + before->value) / 2 };
      self->variation += fabs (here->value - before->value);
    }
  return self;
}

void
pl_signal_table_free (PlSignalTable *self)
{
  g_free (self->knots);
  g_free (self);
}

/* Moves the cursor to the interval that holds `time`, and returns the integral over its part before that. */
static double
seek (const PlSignalTable *self, double time, int *cursor)
{
  while (*cursor > 0 && self->knots[*cursor].time > time)
    --*cursor;
  while (*cursor < self->count - 2 && self->knots[*cursor + 1].time <= time)
    ++*cursor;

  const PlKnot *ends = &self->knots[*cursor];
  double part = time - ends[0].time, slope = (ends[1].value - ends[0].value) / (ends[1].time - ends[0].time);

  return part * (ends[0].value + slope * part / 2);
}

gboolean
pl_signal_table_find_mean (const PlSignalTable *self, double from, double to, int *cursor, double *mean)
{
  double before = seek (self, from, cursor);
  int last = *cursor;
  double after = seek (self, to, &last);

  *mean = (self->knots[last].integral - self->knots[*cursor].integral + after - before) / (to - from);
  return last > *cursor + 1;
}

static double
get_square (double complex z)
{
  return creal (z) * creal (z) + cimag (z) * cimag (z);
}

/* The oscillator's departure from its static response is the real part of z, with z' = λz + u'. That holds
 * some forced motion too: −u'/λ under a slow signal, and u under a fast one. The least of the three readings
 * is the free vibration. */
PlShockResponse
pl_signal_table_get_shock_response (const PlSignalTable *self, double omega, double width)
{
  double complex lambda = (I - width) * omega, inverse = 1 / lambda, z = self->knots[0].value;
  double complex changes[MAX_BISECTIONS + 1] = { 0 }; /* exp (λh) − 1 for each length of interval */
  double longest = self->knots[self->count - 1].time / FIRST_INTERVALS;
  double plain = get_square (z), slow = plain, fast = 0;

  for (const PlKnot *ends = self->knots; ends < self->knots + self->count - 1; ends++)
    {
      double h = ends[1].time - ends[0].time, slope = (ends[1].value - ends[0].value) / h;
      int level = CLAMP (ilogb (1.5 * longest / h), 0, MAX_BISECTIONS);
      double complex exponent = lambda * ldexp (longest, -level);

      if (changes[level] == 0)
        changes[level] = cabs (exponent) < 1e-5 ? exponent : cexp (exponent) - 1;
      slow = MAX (slow, get_square (z + slope * inverse));
      z += changes[level] * (z + slope * inverse);
      plain = MAX (plain, get_square (z));
      fast = MAX (fast, get_square (z - ends[1].value));
    }
  return (PlShockResponse){ sqrt (fmin (plain, fmin (slow, fast))), fmin (sqrt (fast), self->peak) };
}
