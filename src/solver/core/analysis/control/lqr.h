/* The linear–quadratic regulator. On the first modes of a system, with its damping and its other loops
 * closed, the state e = (q', ωq) obeys e' = A e + B u and has H = ½ eᵀe. The feedback u = −BᵀX e / cost
 * minimises
 *
 *     ∫ (2H + cost × uᵀu) dt        if        AᵀX + X A − X B BᵀX / cost + I = 0.
 *
 * On the whole system its sensors are modal filters, q = φᵀM a, which read nothing of the other modes. */
#pragma once

#include "analysis/modal/modes.h"
#include "system/ports.h"

typedef struct
{
  int n_modes; /* the rigid ones included; a repeated frequency gets all of its modes */
  double cost;

  /* A mode whose bᵀφ is below this at all the actuators is uncontrollable. If it has no damping either, no
   * feedback is best for it, and it is left out. */
  double min_amplitude;
} PlLqrRequest;

/* Fills in the sensors of each LQR in the loop of `ports`, which must not be shared yet. `modes` are of their
 * system. `uncontrollable` is nullable, and gets the index of each such mode as an int. */
gboolean pl_lqr_design (PlPorts *ports, const PlModes *modes, PlLqrRequest request, GArray *uncontrollable,
                        GError **error);

/* How many modes must be solved for a design on `n_modes`. */
int pl_lqr_count_modes (int n_modes);
