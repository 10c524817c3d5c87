/* The size of a PlFieldKind that the end of a colour bar stands for. It is 0 where there is only round-off
 * to show, and it cuts off a spike, which would leave the rest of the plate blank. */
#pragma once

#include "post/harmonic-field.h"
#include "study/static-study.h"

double pl_colour_range_of_snapshot (const PlFieldSnapshot *snapshot, const PlPlate *plate, int quantity);

/* Over its whole cycle. The swing remembers it. */
double pl_colour_range_of_harmonic_field (PlHarmonicField *harmonic_field, int quantity);

/* This one is never 0. */
double pl_colour_range_of_statics (const PlStaticStudy *statics, int quantity);
