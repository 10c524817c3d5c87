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

/* The same for a force on each damped node, since a damper may exert any. */
gboolean pl_static_vectors_add_dampers (PlStaticVectors *self, GCancellable *cancellable, GError **error);

/* The same for the inertia force of each vector from `first` on, which is the next term of a Krylov sequence.
 */
gboolean pl_static_vectors_add_inertia (PlStaticVectors *self, int first, GCancellable *cancellable,
                                        GError **error);

/* How many vectors there are, and a return to the first `count` of them. */
int pl_static_vectors_get_count (const PlStaticVectors *self);
void pl_static_vectors_truncate (PlStaticVectors *self, int count);

/* The modes, followed by the Ritz vectors of all that was added, with their Ritz frequencies. */
PlModes *pl_static_vectors_extend_modes (const PlStaticVectors *self, GError **error);
