/* The frequency response of a system over a band: its steady motion when every input is cos ωt. A complex
 * amplitude X stands for the real part of X exp (iωt). Immutable, so threads may share it. */
#pragma once

#include "analysis/harmonic/reduced-basis.h"

typedef struct PlFrequencyResponse PlFrequencyResponse;

/* The band is ω from `low` to `high`, and `modes` must reach past it. Each column c of `outputs` defines an
 * output cᵀa of the total displacement, as in pl_ports_get_total_motion. */
PlFrequencyResponse *pl_frequency_response_new (const PlPorts *ports, const PlModes *modes,
                                                const PlSparse *outputs, double low, double high,
                                                GCancellable *cancellable, GError **error);
void pl_frequency_response_free (PlFrequencyResponse *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFrequencyResponse, pl_frequency_response_free)

/* Fills in the complex amplitude of each output. Returns whether ω is an undamped resonance, where only
 * PL_MIN_LOSS_FACTOR keeps them finite. */
gboolean pl_frequency_response_evaluate (const PlFrequencyResponse *self, double omega,
                                         double complex *amplitudes);

/* A solution is a sum of this many real vectors, the rigid modes first, each times a complex coefficient. */
int pl_frequency_response_count_vectors (const PlFrequencyResponse *self);

/* A new array of the total displacement of one of them. Adds its stresses to `s` (nullable). */
double *pl_frequency_response_get_vector (const PlFrequencyResponse *self, int index, double *s);

/* The two halves of pl_frequency_response_evaluate: a new array of the coefficients, and their outputs. */
double complex *pl_frequency_response_solve (const PlFrequencyResponse *self, double omega,
                                             gboolean *is_resonant);
void pl_frequency_response_get_outputs (const PlFrequencyResponse *self, const double complex *coefficients,
                                        double complex *amplitudes);

/* New vectors of the real and the imaginary part of the total displacement, less its rigid motion, and of the
 * stresses. */
void pl_frequency_response_get_state (const PlFrequencyResponse *self, double omega, double *a[2],
                                      double *s[2]);

/* The poles of its reduced system, as in pl_poles_solve. Those in the band are where its peaks are. */
GArray *pl_frequency_response_find_poles (const PlFrequencyResponse *self, GError **error);
