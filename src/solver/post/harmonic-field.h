/* A field that is a sum of harmonic motions, and the instant of it that is shown: a mode, a superposition of
 * modes, or a steady-state response. */
#pragma once

#include "post/plate-modes.h"

/* The real part of (parts[0] + i parts[1]) exp (iωt). */
typedef struct
{
  double omega;
  PlFieldSnapshot *parts[2]; /* the second may be NULL */
} PlPhasorField;

typedef struct
{
  PlPlate *plate;
  GArray *phasors;                /* of PlPhasorField, ascending */
  double omega;                   /* the lowest above zero, or else 0 */
  double amplitude, max_rotation; /* the largest w and θ anywhere, at any time */
  double absorber_amplitude;      /* a bound on the displacement of any */

  double peak_phase;              /* the ωt at which a single phasor reaches `amplitude` */
  PlFieldSnapshot *peak_snapshot; /* at `peak_phase` */

  double phase;              /* the ωt that is shown */
  PlFieldSnapshot *snapshot; /* at `phase` */

  double colour_ranges[PL_N_COLOUR_FIELDS]; /* cached by scenes; NaN until then */
} PlHarmonicField;

/* Takes ownership of the phasors' snapshots. The phase starts at `peak_phase`. */
PlHarmonicField *pl_harmonic_field_new (const PlPlate *plate, const PlPhasorField *phasors, int n_phasors);

/* Superposes the first `count` modes, each scaled to a peak of its weight. Degenerate modes make one
 * phasor. */
PlHarmonicField *pl_harmonic_field_of_modes (const PlPlateModes *modes, const double *weights, int count);
PlHarmonicField *pl_harmonic_field_of_mode (const PlPlateModes *modes, int index);

PlHarmonicField *pl_harmonic_field_copy (const PlHarmonicField *self);
void pl_harmonic_field_free (PlHarmonicField *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlHarmonicField, pl_harmonic_field_free)

/* A new snapshot at `angle` radians after `peak_phase`. */
PlFieldSnapshot *pl_harmonic_field_capture (const PlHarmonicField *self, double angle);

/* Makes that instant the one that is shown, in `phase` and `snapshot`. */
void pl_harmonic_field_set_phase (PlHarmonicField *self, double angle);
