/* The search of a smooth integrand for a peak that is too narrow for the points of a Gauss rule to see. */
#pragma once

#include "mesh/quadrature/cut.h"
#include "mesh/quadrature/gauss.h"

/* Returns the height of such a peak in a part that is not cut, or 0. `samples` are the values at the Gauss
 * points, as [line][point]; a line has only the first row. */
double pl_find_hidden_peak (const PlCut *cut, const double samples[PL_GAUSS_POINTS][PL_GAUSS_POINTS]);
