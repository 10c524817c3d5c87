/* The frequency response of a plate: its steady motion over a band, with every signal taken as cos ωt.
 * Immutable, so threads may share it. */
#pragma once

#include "analysis/harmonic/frequency-response.h"
#include "post/field-sampler.h"
#include "post/plate-modes.h"

typedef struct
{
  PlPlate *plate;
  double from, to; /* in Hz */
  PlModes *modes;  /* up to `to` at least */

  int n_probes;
  PlProbe *probes;

  PlFrequencyResponse *response;
  PlFieldSampler *sampler;
} PlResponseStudy;

/* A quick check that a band which ends at `to` has few enough modes. */
gboolean pl_response_study_check_band (const PlPlate *plate, double to, GError **error);

/* `modes` place the probe of a plate that names none, and may be NULL for any other. */
PlResponseStudy *pl_response_study_solve (const PlPlate *plate, const PlPlateModes *modes, double from,
                                          double to, GCancellable *cancellable, GError **error);
PlResponseStudy *pl_response_study_ref (const PlResponseStudy *self);
void pl_response_study_unref (PlResponseStudy *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlResponseStudy, pl_response_study_unref)

/* Fills in W for each probe, whose deflection is the real part of W exp (iωt). Returns whether the frequency
 * is an undamped resonance, where PL_MIN_LOSS_FACTOR is all that keeps W finite. */
gboolean pl_response_study_evaluate (const PlResponseStudy *self, double frequency,
                                     double complex *deflections);

/* New snapshots of the real and the imaginary part of the whole plate's motion, less its rigid part. */
void pl_response_study_capture (const PlResponseStudy *self, double frequency, PlFieldSnapshot *parts[2]);
