/* Fits one curve to a chain of curves. Each function is FALSE if it would be off by more than `tolerance`. */
#pragma once

#include "geometry/curve.h"

/* Between the ends of the chain. */
gboolean pl_fit_line (const PlCurve *chain, int n_curves, double tolerance, PlCurve *fit);
gboolean pl_fit_arc (const PlCurve *chain, int n_curves, double tolerance, PlCurve *fit);

/* With the tangents of the chain at its ends, too. */
gboolean pl_fit_bezier (const PlCurve *chain, int n_curves, double tolerance, PlCurve *fit);

/* To a closed anticlockwise chain, of whose lines only the vertices count. */
gboolean pl_fit_circle (const PlCurve *chain, int n_curves, double tolerance, PlCurve *fit);
