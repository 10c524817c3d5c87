/* The errors of a run, summed over its response spectrum. */
#pragma once

#include "analysis/time/response-spectrum.h"

/* The errors of a modal basis whose modes end at `omega`, which is not below the spectrum's own. */
PlRunError pl_response_spectrum_get_truncation_error (const PlResponseSpectrum *self, double omega);

/* The errors of a mesh that has no static response above `omega`. */
PlRunError pl_response_spectrum_get_static_error (const PlResponseSpectrum *self, double omega);

/* An error of a line at the frequency ω, which lasts for `time`. */
typedef double (*PlLineError) (gconstpointer data, double omega, double time);

/* The error of the deflection, if the lines up to `omega` are each off by that many radians. */
double pl_response_spectrum_get_phase_error (const PlResponseSpectrum *self, double omega,
                                             PlLineError get_error, gconstpointer data);

/* The error of the energy, if each line's is off by that fraction. The bands above `omega` count as static
 * vectors at twice that frequency. */
double pl_response_spectrum_get_energy_error (const PlResponseSpectrum *self, double omega,
                                              PlLineError get_error, gconstpointer data);
