/* The poles of a damped system with its feedback loops closed: the s of its free motions exp (s t). */
#pragma once

#include "analysis/modal/modes.h"
#include "system/ports.h"

#include <complex.h>

/* A new array of double complex, by ascending |s|, for the system of `ports` on all of `modes`. A conjugate
 * pair is listed once, with its positive imaginary part. The poles at zero are left out, and a real part that
 * is round-off is zero. */
GArray *pl_poles_solve (const PlPorts *ports, const PlModes *modes, GError **error);

/* −Re s / |s| */
double pl_pole_get_damping_ratio (double complex pole);

/* Whether the loops of `ports` might make one of the modes above the first `count` grow. To first order they
 * change its rate of decay by (d s + k p / ω) b / 2, where b, s and p are its readings. Those are taken to be
 * as large as in the upper half of the given modes. */
gboolean pl_poles_may_spill_over (const PlPorts *ports, const PlModes *modes, int count);
