#include "study/simulation/travelling-load.h"

#include "fem/loads.h"
#include "linalg/dense.h"
#include "model/formula.h"

#define FIRST_PANELS 16
#define MAX_BISECTIONS 30
#define MAX_SAMPLES 20000
#define MAX_COLUMNS 256
#define FEW_COLUMNS 40.0

/* Fractions of the largest nodal loads: what the columns may leave out, the error of a parabola through three
 * samples, and what may be left out without a warning. */
#define COLUMN_TOLERANCE 3e-3
#define PANEL_TOLERANCE 2e-2
#define UNRESOLVED_ERROR 0.05

/* The profile is bounded over this many boxes along each axis. In a panel it may exceed its bounds at the
 * samples by this fraction of its peak. */
#define N_BOXES 6
#define BOUND_TOLERANCE 0.25

typedef struct
{
  double time;
  double c[MAX_COLUMNS];
} Sample;

struct PlTravellingLoad
{
  PlDiscretisation *discretisation;
  PlLoadAssembler *assembler;
  PlFormula *profile;
  double period, panel_width;
  double max_norm, max_profile;
  gboolean is_resolved, has_final_columns;

  int n, n_columns;
  double *columns; /* orthonormal */
  GArray *samples; /* each three from an even index are a parabola */
  guint cursor;    /* such an index */
};

static Sample *
get_sample (const PlTravellingLoad *self, guint index)
{
  return &g_array_index (self->samples, Sample, index);
}

/* A load that needs many columns is narrow, and what they leave out is in waves so short that they hardly
 * bend the plate. */
static double
get_column_tolerance (const PlTravellingLoad *self)
{
  return fmin (COLUMN_TOLERANCE * fmax (pow (self->n_columns / FEW_COLUMNS, 2), 1), UNRESOLVED_ERROR);
}

/* Adds a column if the others leave out too much. */
static gboolean
take_sample (PlTravellingLoad *self, double time, Sample *sample, GError **error)
{
  int n = self->n;
  g_autofree double *f = pl_dense_new (n, 1);

  *sample = (Sample){ .time = time };
  if (!pl_load_assembler_add (self->assembler, time, self->period, f, error))
    return FALSE;
  self->max_norm = fmax (self->max_norm, sqrt (pl_vector_dot (n, f, f)));
  for (int r = 0; r < self->n_columns; r++)
    {
      sample->c[r] = pl_vector_dot (n, PL_COLUMN (self->columns, n, r), f);
      pl_vector_add (n, -sample->c[r], PL_COLUMN (self->columns, n, r), f);
    }

  double rest = sqrt (pl_vector_dot (n, f, f));

  if (self->has_final_columns || self->n_columns == MAX_COLUMNS)
    self->is_resolved &= rest <= UNRESOLVED_ERROR * self->max_norm;
  else if (rest > get_column_tolerance (self) * self->max_norm)
    {
      pl_vector_add (n, 1 / rest, f, PL_COLUMN (self->columns, n, self->n_columns));
      sample->c[self->n_columns++] = rest;
    }
  return TRUE;
}

static PlInterval
bound_profile (const PlTravellingLoad *self, int box, double from, double to)
{
  const PlGeometry *geometry = self->discretisation->plate->geometry;
  int i = box % N_BOXES, j = box / N_BOXES;
  PlVec2 size = pl_vec2_scale (pl_vec2_sub (geometry->high, geometry->low), 1.0 / N_BOXES);
  PlVec2 low = { geometry->low.x + i * size.x, geometry->low.y + j * size.y };

  return pl_formula_bound (self->profile, (PlInterval){ low.x, low.x + size.x },
                           (PlInterval){ low.y, low.y + size.y }, (PlInterval){ from, to })
      .range;
}

/* Whether the profile may flash up between the five samples of a panel. */
static gboolean
may_hide_more (PlTravellingLoad *self, const Sample *samples)
{
  double excess = 0;

  for (int box = 0; box < N_BOXES * N_BOXES; box++)
    {
      PlInterval whole = bound_profile (self, box, samples[0].time, samples[4].time);
      PlInterval seen = { INFINITY, -INFINITY };

      for (int i = 0; i < 5; i++)
        {
          PlInterval range = bound_profile (self, box, samples[i].time, samples[i].time);

          seen = (PlInterval){ fmin (seen.low, range.low), fmax (seen.high, range.high) };
        }
      if (!isfinite (seen.high - seen.low))
        continue;
      self->max_profile = fmax (self->max_profile, fmax (seen.high, -seen.low));
      excess = fmax (excess, fmax (whole.high - seen.high, seen.low - whole.low));
    }
  return excess > BOUND_TOLERANCE * self->max_profile;
}

/* How far samples 1 and 3 of a panel are from the parabola through the others. */
static double
get_panel_error (const PlTravellingLoad *self, const Sample *s)
{
  double first = 0, second = 0;

  for (int r = 0; r < self->n_columns; r++)
    {
      first += pow ((3 * s[0].c[r] + 6 * s[2].c[r] - s[4].c[r]) / 8 - s[1].c[r], 2);
      second += pow ((3 * s[4].c[r] + 6 * s[2].c[r] - s[0].c[r]) / 8 - s[3].c[r], 2);
    }
  return sqrt (fmax (first, second));
}

/* Samples one more panel of the first width. `pending` is a stack of the ends and the middles of its parts.
 */
static gboolean
extend (PlTravellingLoad *self, GCancellable *cancellable, GError **error)
{
  g_autofree Sample *pending = g_new (Sample, 2 * MAX_BISECTIONS + 4);
  double start = get_sample (self, self->samples->len - 1)->time;
  guint max_samples = self->samples->len + MAX_SAMPLES / FIRST_PANELS;

  if (!take_sample (self, start + self->panel_width, &pending[0], error)
      || !take_sample (self, start + self->panel_width / 2, &pending[1], error))
    return FALSE;
  for (int count = 2; count > 0;)
    {
      Sample s[5] = {
        [0] = *get_sample (self, self->samples->len - 1), [2] = pending[count - 1], [4] = pending[count - 2]
      };

      if (g_cancellable_set_error_if_cancelled (cancellable, error)
          || !take_sample (self, (s[0].time + s[2].time) / 2, &s[1], error)
          || !take_sample (self, (s[2].time + s[4].time) / 2, &s[3], error))
        return FALSE;

      double deviation = get_panel_error (self, s);
      gboolean is_short = ldexp (s[4].time - s[0].time, MAX_BISECTIONS) < 1.5 * self->panel_width;

      if (self->samples->len >= max_samples)
        self->is_resolved &= is_short || deviation <= UNRESOLVED_ERROR * self->max_norm;
      else if (!is_short && (deviation > PANEL_TOLERANCE * self->max_norm || may_hide_more (self, s)))
        {
          pending[count - 1] = s[3];
          pending[count++] = s[2];
          pending[count++] = s[1];
          continue;
        }
      g_array_append_vals (self->samples, &s[1], 4);
      count -= 2;
    }
  return TRUE;
}

/* Turns the columns to the eigenvectors of the signals' covariance, the strongest first, and drops those that
 * never matter. */
static gboolean
decompose (PlTravellingLoad *self, GError **error)
{
  int count = self->n_columns, n_samples = (int) self->samples->len;
  g_autofree double *signals = pl_dense_new (n_samples, count);
  g_autofree double *values = pl_dense_new (count, 1);

  for (int k = 0; k < n_samples * count; k++)
    signals[k] = get_sample (self, k % n_samples)->c[k / n_samples];

  g_autofree double *rotation = pl_dense_gram (n_samples, count, signals);

  pl_vector_scale (count * count, -1, rotation);
  if (!pl_dense_eigen (count, rotation, values, error))
    return FALSE;
  pl_dense_rotate (self->n, count, self->columns, rotation);
  pl_dense_rotate (n_samples, count, signals, rotation);

  double tolerance = fmax (get_column_tolerance (self) / 4, COLUMN_TOLERANCE);

  self->n_columns = 1;
  for (int k = 0; k < n_samples * count; k++)
    {
      get_sample (self, k % n_samples)->c[k / n_samples] = signals[k];
      if (fabs (signals[k]) > tolerance * self->max_norm)
        self->n_columns = k / n_samples + 1;
    }
  return TRUE;
}

PlTravellingLoad *
pl_travelling_load_new (const PlLoad *load, const PlDiscretisation *discretisation, const PlDofMap *dofs,
                        double period, double end, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlTravellingLoad) self = g_new0 (PlTravellingLoad, 1);

  *self = (PlTravellingLoad){
    .discretisation = pl_discretisation_ref (discretisation),
    .assembler = pl_load_assembler_new (load, discretisation, dofs, error),
    .profile = pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, discretisation->plate, NULL),
    .period = period,
    .panel_width = end / FIRST_PANELS,
    .is_resolved = TRUE,
    .n = dofs->n_unknowns,
    .columns = pl_dense_new (dofs->n_unknowns, MAX_COLUMNS),
    .samples = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Sample)), 1),
  };
  if (self->assembler == NULL)
    return NULL;
  pl_load_assembler_set_target (self->assembler, COLUMN_TOLERANCE / 3);
  pl_formula_set_time (self->profile, 0, period);

  /* The tolerances need the size of the load from the start. */
  for (int i = FIRST_PANELS; i >= 0; i--)
    if (!take_sample (self, i * self->panel_width, get_sample (self, 0), error))
      return NULL;
  for (int i = 0; i < FIRST_PANELS; i++)
    if (!extend (self, cancellable, error))
      return NULL;
  self->n_columns = MAX (self->n_columns, 1);
  self->has_final_columns = TRUE;
  return decompose (self, error) ? g_steal_pointer (&self) : NULL;
}

void
pl_travelling_load_free (PlTravellingLoad *self)
{
  g_clear_pointer (&self->assembler, pl_load_assembler_free);
  g_clear_pointer (&self->profile, pl_formula_free);
  pl_discretisation_unref (self->discretisation);
  g_free (self->columns);
  g_array_unref (self->samples);
  g_free (self);
}

const double *
pl_travelling_load_get_columns (const PlTravellingLoad *self, int *count)
{
  *count = self->n_columns;
  return self->columns;
}

/* The three samples of the parabola that holds `time`. */
static const Sample *
seek (PlTravellingLoad *self, double time)
{
  while (self->cursor > 0 && get_sample (self, self->cursor)->time > time)
    self->cursor -= 2;
  while (self->cursor + 3 < self->samples->len && get_sample (self, self->cursor + 2)->time < time)
    self->cursor += 2;
  return get_sample (self, self->cursor);
}

static double
interpolate (const Sample *s, int r, double time)
{
  double x = CLAMP ((time - s[1].time) / (s[2].time - s[1].time), -1, 1);

  return s[1].c[r] + x * (s[2].c[r] - s[0].c[r]) / 2 + x * x * ((s[2].c[r] + s[0].c[r]) / 2 - s[1].c[r]);
}

double
pl_travelling_load_evaluate (PlTravellingLoad *self, int column, double time)
{
  while (time > get_sample (self, self->samples->len - 1)->time + 1e-9 * self->panel_width)
    if (!extend (self, NULL, NULL))
      return NAN;
  return interpolate (seek (self, time), column, time);
}

/* A parabola may pass its samples by a little, which the bounds' user allows for. */
void
pl_travelling_load_bound (PlTravellingLoad *self, int column, double from, double to, double range[2])
{
  double last = interpolate (seek (self, to), column, to);
  const Sample *sample = seek (self, from), *end = get_sample (self, 0) + self->samples->len;

  range[0] = fmin (last, interpolate (sample, column, from));
  range[1] = fmax (last, interpolate (sample, column, from));
  for (; sample < end && sample->time < to; sample++)
    if (sample->time > from)
      {
        range[0] = fmin (range[0], sample->c[column]);
        range[1] = fmax (range[1], sample->c[column]);
      }
}

gboolean
pl_travelling_load_is_resolved (const PlTravellingLoad *self)
{
  return self->is_resolved && pl_load_assembler_is_accurate (self->assembler);
}
