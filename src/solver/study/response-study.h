/* The frequency response of a plate: its steady motion over a band, with every signal taken as cos ωt.
 * Immutable, so threads may share it. */
#pragma once

#include "post/plate-modes.h"
#include "post/response-outputs.h"
#include "post/static-field.h"

/* The PlFieldKinds that are given at each probe. */
#define PL_N_RESPONSE_STRESSES 5
extern const int pl_response_stresses[PL_N_RESPONSE_STRESSES];

typedef struct
{
  PlPlate *plate;     /* without the loads that belong to its run */
  double from, to;    /* in Hz */
  PlModes *modes;     /* up to `to` at least */
  GArray *resonances; /* of double: the ω of its peaks, which its devices may move from those */

  int n_probes;
  PlProbe *probes;
  GPtrArray *warnings; /* of strings, on the loads */

  PlFrequencyResponse *response;
  PlFieldSampler *sampler;
  PlResponseOutputs *outputs;
} PlResponseStudy;

/* A quick check that a band which ends at `to` has few enough modes. */
gboolean pl_response_study_check_band (const PlPlate *plate, double to, GError **error);

/* `modes` place the probe of a plate that names none, and may be NULL for any other. */
PlResponseStudy *pl_response_study_solve (const PlPlate *given, const PlPlateModes *modes, double from,
                                          double to, GCancellable *cancellable, GError **error);
PlResponseStudy *pl_response_study_ref (const PlResponseStudy *self);
void pl_response_study_unref (PlResponseStudy *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlResponseStudy, pl_response_study_unref)

/* Fills in W for each probe, whose deflection is the real part of W exp (iωt), and then for each in turn the
 * amplitudes of pl_response_stresses. `largest` rises to the largest deflection anywhere, rigid motion apart,
 * if that is above it. Returns whether the frequency is an undamped resonance, where PL_MIN_LOSS_FACTOR is
 * all that keeps these finite. */
gboolean pl_response_study_evaluate (const PlResponseStudy *self, double frequency,
                                     double complex *deflections, double *stresses, double *largest);

/* New snapshots of the real and the imaginary part of the whole plate's motion, less its rigid part. Returns
 * the largest amplitude of the surface stress. */
PlExtremum pl_response_study_capture (const PlResponseStudy *self, double frequency,
                                      PlFieldSnapshot *parts[2]);
