/* A motion that is a sum of harmonic ones, and the moment of it that is on show: a mode, a mix of modes, or
 * the steady response. */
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
  double omega;                   /* of the slowest tone that is not rigid, or 0 */
  double amplitude, max_rotation; /* the largest w and θ anywhere, at any time */

  double peak_phase;              /* the ωt at which a single tone reaches `amplitude` */
  PlFieldSnapshot *peak_snapshot; /* the plate then */

  double phase; /* ωt */
  PlFieldSnapshot *snapshot;

  double colour_ranges[PL_N_FIELDS]; /* what scenes have found for their colour bars; NaN until then */
} PlHarmonicField;

/* Takes the tones' frames over. It begins at its crest. */
PlHarmonicField *pl_harmonic_field_new (const PlPlate *plate, const PlPhasorField *phasors, int n_phasors);

/* Each of the first `count` modes with a peak of its weight. Modes of one frequency make one tone. */
PlHarmonicField *pl_harmonic_field_of_modes (const PlPlateModes *modes, const double *weights, int count);
PlHarmonicField *pl_harmonic_field_of_mode (const PlPlateModes *modes, int index);

PlHarmonicField *pl_harmonic_field_copy (const PlHarmonicField *self);
void pl_harmonic_field_free (PlHarmonicField *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlHarmonicField, pl_harmonic_field_free)

/* A new frame of the moment `angle` radians after the crest. */
PlFieldSnapshot *pl_harmonic_field_capture (const PlHarmonicField *self, double angle);

/* Puts that moment on show. */
void pl_harmonic_field_set_phase (PlHarmonicField *self, double angle);

/* The angle at which a still picture shows a PlFieldKind best. */
double pl_harmonic_field_get_display_phase (int quantity);
