/* An estimate of how far a simulation will bend its plate, so that a picture can keep one scale
 * throughout. */
#pragma once

#include "post/plate-modes.h"
#include "study/simulation/load-signals.h"
#include "study/simulation/time-history.h"

/* The largest elastic deflection, by superposition of `modes`. `ports` and the initial state belong to their
 * system. */
double pl_estimate_peak_deflection (const PlPlateModes *modes, const PlPorts *ports, PlLoadSignals *signals,
                                    const double *displacement, const double *velocity,
                                    const PlTimeGrid *grid);
