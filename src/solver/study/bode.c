#include "study/bode.h"

#include "model/load-direction.h"
#include "model/regions.h"

/* The offsets of the extra rows from a natural frequency, as fractions of it. */
static const double detunings[] = { -5e-3, -2e-3, -5e-4, 0, 5e-4, 2e-3, 5e-3 };

/* A phase within this many radians of 0° or 180° is set to that, so that round-off cannot flip its sign. */
#define PHASE_NOISE 1e-7

/* In degrees. A jump of more than this is half a turn, whose sense the two phases cannot tell. */
#define HALF_TURN 179

/* The first phase is within half a turn of this, so one above a resonance is a lag. */
#define FIRST_PHASE (-91)

double
pl_bode_get_phase (double complex deflection)
{
  if (fabs (cimag (deflection)) <= PHASE_NOISE * fabs (creal (deflection)))
    return creal (deflection) < 0 ? -180 : 0;
  return carg (deflection) * 180 / G_PI;
}

void
pl_bode_fit_band (const PlPlateModes *modes, int count, double frequency, double band[2])
{
  band[0] = PL_BAND_BELOW / pl_plate_modes_get_period (modes);
  band[1] = PL_BAND_ABOVE
            * fmax (pl_plate_modes_get_frequency (modes, MIN (count, pl_plate_modes_get_count (modes)) - 1),
                    1 / pl_plate_modes_get_period (modes));
  if (frequency > 0 && frequency < band[0])
    band[0] = frequency / PL_BAND_ABOVE;
  if (frequency > band[1])
    band[1] = frequency * PL_BAND_ABOVE;
}

void
pl_bode_limit_band (const double limits[2], double band[2])
{
  for (int end = 0; end < 2; end++)
    if (limits[end] > 0)
      band[end] = limits[end];
  if (band[0] >= band[1] && limits[0] > 0)
    band[1] = 2 * band[0];
  else if (band[0] >= band[1])
    band[0] = band[1] / 10;
}

void
pl_bode_release_limits (double limits[2], double frequency)
{
  limits[0] *= frequency == 0 || frequency >= limits[0];
  limits[1] *= frequency <= limits[1];
}

static GArray *
list_frequencies (const PlResponseStudy *response, int n_points, PlSpacing spacing)
{
  GArray *frequencies = g_array_new (FALSE, FALSE, sizeof (double));
  double from = response->from, to = response->to;

  for (int i = 0; i < n_points; i++)
    {
      double fraction = i / fmax (n_points - 1, 1);
      double frequency = spacing == PL_SPACING_LINEAR || from == 0 ? from + fraction * (to - from)
                                                                   : from * pow (to / from, fraction);

      g_array_append_val (frequencies, frequency);
    }

  /* An undamped peak is infinite, so the row at its exact frequency is left out. */
  for (guint k = 0; k < response->resonances->len && spacing == PL_SPACING_PEAKS; k++)
    for (gsize i = 0; i < G_N_ELEMENTS (detunings); i++)
      {
        double frequency = g_array_index (response->resonances, double, k) / (2 * G_PI) * (1 + detunings[i]);

        if (frequency > from && frequency < to && (detunings[i] != 0 || pl_plate_is_damped (response->plate)))
          g_array_append_val (frequencies, frequency);
      }
  g_array_sort (frequencies, pl_compare_doubles);
  return frequencies;
}

PlBode *
pl_bode_new (const PlResponseStudy *response, int n_points, PlSpacing spacing, GCancellable *cancellable,
             GError **error)
{
  g_autoptr (GArray) frequencies = list_frequencies (response, n_points, spacing);
  g_autoptr (PlBode) self = g_new0 (PlBode, 1);
  g_autofree double complex *deflections = g_new0 (double complex, response->n_probes);

  self->response = pl_response_study_ref (response);
  self->n_rows = (int) frequencies->len;
  self->n_columns = 1 + 2 * response->n_probes;
  self->numbers = pl_dense_new (self->n_columns, self->n_rows);
  self->stresses = pl_dense_new (PL_N_RESPONSE_STRESSES * response->n_probes, self->n_rows);
  for (int row = 0; row < self->n_rows; row++)
    {
      double *numbers = PL_COLUMN (self->numbers, self->n_columns, row);
      double *stresses = PL_COLUMN (self->stresses, PL_N_RESPONSE_STRESSES * response->n_probes, row);
      double before = fmax (self->excessive_deflection, pl_plate_get_thicknesses (response->plate).least),
             largest = before;

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      numbers[0] = g_array_index (frequencies, double, row);
      if (pl_response_study_evaluate (response, numbers[0], deflections, stresses, &largest)
          && self->resonance == 0)
        self->resonance = numbers[0];
      if (largest > before)
        {
          self->excessive_deflection = largest;
          self->excessive_frequency = numbers[0];
        }
      for (int i = 0; i < response->n_probes; i++)
        {
          numbers[1 + 2 * i] = cabs (deflections[i]);
          numbers[2 + 2 * i] = pl_bode_get_phase (deflections[i]);
        }
    }
  return g_steal_pointer (&self);
}

PlBode *
pl_bode_copy (const PlBode *self)
{
  PlBode *copy = g_memdup2 (self, sizeof *self);

  copy->response = pl_response_study_ref (self->response);
  copy->numbers = g_memdup2 (self->numbers, sizeof (double) * self->n_rows * self->n_columns);
  copy->stresses = g_memdup2 (self->stresses, sizeof (double) * self->n_rows * PL_N_RESPONSE_STRESSES
                                                  * self->response->n_probes);
  return copy;
}

void
pl_bode_free (PlBode *self)
{
  pl_response_study_unref (self->response);
  g_free (self->numbers);
  g_free (self->stresses);
  g_free (self);
}

static double
get_load_phase (const PlPlate *plate)
{
  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (load->value != 0)
      return pl_load_get_direction (load, plate) > 0 ? 0 : 180;
  return 0;
}

double
pl_bode_unwrap_phase (const PlBode *self, double complex deflection, double near)
{
  return near
         + remainder (pl_bode_get_phase (deflection) - get_load_phase (self->response->plate) - near, 360);
}

static gboolean
has_resonance (const GArray *omegas, double from, double to)
{
  for (guint k = 0; k < omegas->len; k++)
    if (g_array_index (omegas, double, k) >= 2 * G_PI * from
        && g_array_index (omegas, double, k) <= 2 * G_PI * to)
      return TRUE;
  return FALSE;
}

/* With the least damping, the phase would fall through a resonance and rise through an antiresonance. */
double *
pl_bode_unwrap_phases (const PlBode *self)
{
  double *numbers = pl_dense_copy (self->n_columns, self->n_rows, self->numbers);
  double origin = get_load_phase (self->response->plate);

  for (int column = 2; column < self->n_columns; column += 2)
    {
      double phase = FIRST_PHASE;

      for (int row = 0; row < self->n_rows; row++)
        {
          double *line = PL_COLUMN (numbers, self->n_columns, row);
          double change = remainder (line[column] - origin - phase, 360);

          if (row > 0 && fabs (change) > HALF_TURN
              && (change > 0) == has_resonance (self->response->resonances, line[-self->n_columns], line[0]))
            change -= copysign (360, change);
          line[column] = phase += change;
        }
    }
  return numbers;
}
