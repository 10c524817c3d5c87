/* The amplitudes of the stresses in a steady harmonic motion. The principal axes may turn during a cycle, so
 * a stress that is not linear in the moments has no phasor. */
#pragma once

#include "post/static-field.h"

/* The largest magnitude over a cycle of a PlFieldKind, where the resultants are the real part of
 * (parts[0] + i parts[1]) exp (iωt). */
double pl_stress_amplitude_get (int kind, const PlSection *section, const PlResultants parts[2]);

/* Where that of the surface stress is largest, among the nodes of the mesh and of the display grid. `s` has
 * the two parts of the system's stresses, and `snapshots` the same on that grid. */
PlExtremum pl_stress_amplitude_find_peak (const PlDiscretisation *discretisation, double *const s[2],
                                          PlFieldSnapshot *const snapshots[2]);
