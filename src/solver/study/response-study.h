/* The steady motion of a plate over a band of frequencies, with every signal taken as cos ωt.
 * Immutable, so threads may share it. */
#pragma once

#include "analysis/harmonic/reduced-basis.h"
#include "post/field-sampler.h"
#include "post/plate-modes.h"

typedef struct
{
  PlSystem *system;
  double from, to;   /* in Hz */
  PlModes *spectrum; /* up to `to` at least */

  int n_probes;
  PlProbe *probes;

  PlReducedBasis *subspace;
  double *readings; /* at each probe: of each of its vectors, and last of `lift` */
  PlDofMap *space;  /* takes in any driven supports */
  double *lift;     /* in it, what moves with those for a unit of their stroke */
  double *lift_stresses;
  PlFieldSampler *gauge;
} PlResponseStudy;

/* A quick look at whether a band that ends at `to` has few enough modes. */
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

/* The same for the whole plate, less its rigid motion: the real and the imaginary part, as new frames. */
gboolean pl_response_study_capture (const PlResponseStudy *self, double frequency, PlFieldSnapshot *parts[2]);
