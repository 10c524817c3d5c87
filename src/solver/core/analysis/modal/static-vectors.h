/* Static correction vectors, or residual vectors: what a system's lowest modes lack of some given shapes. */
#pragma once

#include "analysis/modal/modes.h"

#include <gio/gio.h>

typedef struct PlStaticVectors PlStaticVectors;

/* Borrows `modes`. */
PlStaticVectors *pl_static_vectors_new (const PlModes *modes);
void pl_static_vectors_free (PlStaticVectors *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStaticVectors, pl_static_vectors_free)

/* These add a shape, and the static displacement under a force, unless the others already span it. */
void pl_static_vectors_add_shape (PlStaticVectors *self, const double *shape);
gboolean pl_static_vectors_add_force (PlStaticVectors *self, const double *force, GCancellable *cancellable,
                                      GError **error);

/* The modes, followed by the Ritz vectors of all that was added, with their Ritz frequencies. */
PlModes *pl_static_vectors_extend_modes (const PlStaticVectors *self, GError **error);
