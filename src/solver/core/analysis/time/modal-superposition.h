/* How far a run will bend the plate, so that its picture can keep one scale from the first frame on. */
#pragma once

#include "post/plate-modes.h"
#include "study/simulation/time-history.h"

/* The largest elastic deflection, from a cheap sum over `modes`. `ports` and the starting state
 * belong to the same system. */
double pl_estimate_peak_deflection (const PlPlateModes *modes, PlPorts *ports, const double *displacement,
                                    const double *velocity, const PlTimeGrid *plan);
