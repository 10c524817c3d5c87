/* A load whose profile changes with time, as a sum of fixed columns that each have a signal:
 *
 *     f (t) = Σ b_r c_r (t).
 *
 * The nodal loads are assembled at adaptively chosen times, and the columns are their proper orthogonal
 * decomposition. It belongs to one thread. */
#pragma once

#include "fem/discretisation.h"

#include <gio/gio.h>

typedef struct PlTravellingLoad PlTravellingLoad;

/* Decomposes the load from t = 0 to `end`, over `dofs`. Fails if its profile is not finite. */
PlTravellingLoad *pl_travelling_load_new (const PlLoad *load, const PlDiscretisation *discretisation,
                                          const PlDofMap *dofs, double period, double end,
                                          GCancellable *cancellable, GError **error);
void pl_travelling_load_free (PlTravellingLoad *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTravellingLoad, pl_travelling_load_free)

/* The columns b, of which there is at least one. */
const double *pl_travelling_load_get_columns (const PlTravellingLoad *self, int *count);

/* c (t) for one column. Past the end, the load is assembled further and projected on the same columns. */
double pl_travelling_load_evaluate (PlTravellingLoad *self, int column, double time);

/* Fills in bounds on that from `from` to `to`, which are not past the end. */
void pl_travelling_load_bound (PlTravellingLoad *self, int column, double from, double to, double range[2]);

/* FALSE once the limit on the columns or on the times has left a part of the load out. */
gboolean pl_travelling_load_is_resolved (const PlTravellingLoad *self);
