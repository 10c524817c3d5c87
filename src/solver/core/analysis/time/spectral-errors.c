#include "analysis/time/spectral-errors.h"

#include <math.h>

/* The bands vibrate too, which adds to the error of the work. */
#define WORK_FACTOR 1.25

/* The static vectors hold another energy than the bands would, and the loads work on their vibration. */
PlRunError
pl_response_spectrum_get_truncation_error (const PlResponseSpectrum *self, double omega)
{
  double coherent = 0, square = 0, energy = 0, missed = 0;

  for (int k = self->count - 1; k >= self->n_modes && self->lines[k].omega > omega; k--)
    {
      coherent += self->lines[k].coherent;
      square += pow (self->lines[k].amplitude, 2);
      energy += self->lines[k].energy;
      missed =
          fmax (missed, fabs (energy - self->lines[k].kept_above) + WORK_FACTOR * self->lines[k].work_above);
    }
  return (PlRunError){ coherent + PL_CREST_FACTOR * sqrt (square), missed };
}

PlRunError
pl_response_spectrum_get_static_error (const PlResponseSpectrum *self, double omega)
{
  PlRunError error = { 0, 0 };

  for (int k = self->count - 1; k >= self->n_modes && self->lines[k].omega > omega; k--)
    {
      error.deflection += self->lines[k].statics.deflection;
      error.energy += self->lines[k].statics.energy;
    }
  return error;
}

static double
get_lifetime (const PlResponseSpectrum *self, const PlSpectralLine *line)
{
  return fmin (self->end, 1 / fmin (line->decay, line->omega));
}

/* A few modes add up at worst, and many by chance. */
double
pl_response_spectrum_get_phase_error (const PlResponseSpectrum *self, double omega, PlLineError get_error,
                                      gconstpointer data)
{
  double sum = 0, modes = 0, bands = 0;

  for (int k = 0; k < self->count && (k < self->n_modes || self->lines[k].omega <= omega); k++)
    {
      const PlSpectralLine *line = &self->lines[k];
      double error =
          line->amplitude * fmin (get_error (data, line->omega, get_lifetime (self, line)), G_SQRT2);

      sum += k < self->n_modes ? error : 0;
      *(k < self->n_modes ? &modes : &bands) += error * error;
    }
  return hypot (fmin (sum, PL_CREST_FACTOR * sqrt (modes / 2)), PL_CREST_FACTOR * sqrt (bands));
}

double
pl_response_spectrum_get_energy_error (const PlResponseSpectrum *self, double omega, PlLineError get_error,
                                       gconstpointer data)
{
  double sum = 0;

  for (int k = 0; k < self->count; k++)
    {
      const PlSpectralLine *line = &self->lines[k];
      gboolean is_static = k >= self->n_modes && line->omega > omega;
      double energy = is_static ? line->kept_above : line->energy;

      if (energy > 0)
        sum += energy * get_error (data, is_static ? 2 * omega : line->omega, get_lifetime (self, line));
      if (is_static)
        break;
    }
  return sum;
}
