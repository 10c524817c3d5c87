/* Builds the modal basis of modal-projection.h for a system, its ports and its initial state. */
#pragma once

#include "analysis/modal/modal-projection.h"

#include <gio/gio.h>

/* The initial state is of the system of `ports`, as `modes` are. */
PlModalBasis *pl_modal_basis_new (const PlPorts *ports, const PlModes *modes, const double *displacement,
                                  const double *velocity, GCancellable *cancellable, GError **error);
void pl_modal_basis_free (PlModalBasis *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlModalBasis, pl_modal_basis_free)
