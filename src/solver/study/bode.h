/* The Bode table of a frequency response: a row for each frequency, with the amplitude and the phase at each
 * probe. */
#pragma once

#include "study/response-study.h"

#define PL_DEFAULT_POINTS 400
#define PL_PLOTTED_POINTS 600
#define PL_MAX_POINTS 100000

/* An automatic band reaches these multiples of its first and its last natural frequency. */
#define PL_BAND_BELOW 0.25
#define PL_BAND_ABOVE 1.1

typedef enum
{
  PL_SPACING_LOGARITHMIC,
  PL_SPACING_LINEAR,
  PL_SPACING_PEAKS, /* logarithmic, and more rows close to each natural frequency */
} PlSpacing;

typedef struct
{
  PlResponseStudy *response;
  int n_rows, n_columns;
  double *numbers; /* Hz, and then for each probe metres and degrees from −180 up to 180; a lag is negative */
  double resonance; /* the first frequency that is an undamped resonance, or 0 */
  double *stresses; /* for each row, those of pl_response_study_evaluate */

  /* The largest deflection of any row and its frequency, if that exceeds the thickness; or else both are 0.
   */
  double excessive_deflection, excessive_frequency;
} PlBode;

/* The band that shows the first `count` modes, and that includes `frequency` unless it is 0. */
void pl_bode_fit_band (const PlPlateModes *modes, int count, double frequency, double band[2]);

/* Applies the user's limits, of which 0 is automatic. An automatic end keeps its distance from the other. */
void pl_bode_limit_band (const double limits[2], double band[2]);

/* Makes a limit automatic if it leaves `frequency` out, unless that is 0. */
void pl_bode_release_limits (double limits[2], double frequency);

/* The rows span the whole band of the response. */
PlBode *pl_bode_new (const PlResponseStudy *response, int n_points, PlSpacing spacing,
                     GCancellable *cancellable, GError **error);
PlBode *pl_bode_copy (const PlBode *self);
void pl_bode_free (PlBode *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlBode, pl_bode_free)

double pl_bode_get_phase (double complex deflection);

/* A copy of the table to plot. Its phases are continuous, and are measured from the direction in which the
 * first load pushes, so a plate that follows its load has 0°. */
double *pl_bode_unwrap_phases (const PlBode *self);

/* The phase of a deflection on that measure, within half a turn of `near`. */
double pl_bode_unwrap_phase (const PlBode *self, double complex deflection, double near);
