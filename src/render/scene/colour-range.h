/* The colour range of a field: the magnitude of a PlFieldKind at the end of the colour bar. The range is 0
 * for a field that is only round-off. A spike is clipped, since it would leave the rest of the plate
 * blank. */
#pragma once

#include "post/harmonic-field.h"
#include "study/static-study.h"

double pl_colour_range_of_snapshot (const PlFieldSnapshot *snapshot, int quantity);

/* The maximum over a cycle, cached in the harmonic field. */
double pl_colour_range_of_harmonic_field (PlHarmonicField *harmonic_field, int quantity);

/* Never 0. */
double pl_colour_range_of_statics (const PlStaticStudy *statics, int quantity);
