/* Modal damping: the damping matrix that gives each mode the same ratio ζ is 2ζ M √(M⁻¹K), which is full.
 * Here it is exact in the given modes, and Rayleigh damping stands in for it above them. */
#pragma once

#include "analysis/modal/modes.h"
#include "system/ports.h"

#include <gio/gio.h>

/* The same ports on a system whose C includes its damping ratio. The Rayleigh damping has that ratio at the
 * last of `modes`, and at `span` times its frequency. If `span` is 0, it is proportional to the mass alone,
 * which keeps an explicit step explicit. */
PlPorts *pl_ports_new_with_modal_damping (const PlPorts *ports, const PlModes *modes, double span,
                                          GCancellable *cancellable, GError **error);
