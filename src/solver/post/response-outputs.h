/* The outputs of a frequency response that need the plate: the stresses at its probes, and its largest
 * deflection. Immutable, so threads may share it. */
#pragma once

#include "analysis/harmonic/frequency-response.h"
#include "post/field-sampler.h"

typedef struct PlResponseOutputs PlResponseOutputs;

PlResponseOutputs *pl_response_outputs_new (const PlFrequencyResponse *response,
                                            const PlFieldSampler *sampler, const PlProbe *probes,
                                            int n_probes);
void pl_response_outputs_free (PlResponseOutputs *self);

/* The amplitude of a PlFieldKind of the moments at a probe, for the `coefficients` of a solution. */
double pl_response_outputs_get_stress (const PlResponseOutputs *self, const double complex *coefficients,
                                       int probe, int kind);

/* The largest amplitude of w, without rigid motion and relative to a shaken support. It may be 0 if it is
 * below `threshold`. */
double pl_response_outputs_get_deflection (const PlResponseOutputs *self, const double complex *coefficients,
                                           double threshold);
