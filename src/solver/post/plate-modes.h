/* The lowest modes of a plate, rigid ones first, mass-normalised and ascending. A rule fixes each sign and
 * the orientation of each degenerate set, so a plate always gives the same shapes. Immutable, so threads may
 * share it. */
#pragma once

#include "analysis/modal/modes.h"
#include "post/field-snapshot.h"

#include <gio/gio.h>

typedef struct PlPlateModes PlPlateModes;

/* At least `count` modes, and at least one elastic mode. */
PlPlateModes *pl_plate_modes_solve (const PlDiscretisation *discretisation, int count,
                                    GCancellable *cancellable, GError **error);
PlPlateModes *pl_plate_modes_ref (const PlPlateModes *self);
void pl_plate_modes_unref (PlPlateModes *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPlateModes, pl_plate_modes_unref)

const PlDiscretisation *pl_plate_modes_get_discretisation (const PlPlateModes *self);
const PlPlate *pl_plate_modes_get_plate (const PlPlateModes *self);
int pl_plate_modes_count_rigid (const PlPlateModes *self);
int pl_plate_modes_get_count (const PlPlateModes *self);

/* The first call for a shape or a snapshot samples them all for display, which takes some milliseconds.
 * Indices count from 0. A rigid mode's frequency is exactly 0. */
double pl_plate_modes_get_omega (const PlPlateModes *self, int index);
double pl_plate_modes_get_frequency (const PlPlateModes *self, int index);
const double *pl_plate_modes_get_shape (const PlPlateModes *self, int index);
const PlFieldSnapshot *pl_plate_modes_get_snapshot (const PlPlateModes *self,
                                                    int index); /* displacements only */

/* The same modes as the analyses take them. */
const PlModes *pl_plate_modes_get_modes (const PlPlateModes *self);

/* The same without the sampling, for modes that one thread has to itself. Their signs may change later. */
const PlModes *pl_plate_modes_peek_modes (const PlPlateModes *self);

/* Whether two modes have one frequency, as far as a mesh can tell. */
gboolean pl_plate_modes_are_degenerate (const PlPlateModes *self, int index, int other);

/* A new snapshot of Σ coordinates[k] × mode k, for k from `first` up to `end`, with its resultants. */
PlFieldSnapshot *pl_plate_modes_combine (const PlPlateModes *self, const double *coordinates, int first,
                                         int end);

/* The period of the first elastic mode. */
double pl_plate_modes_get_period (const PlPlateModes *self);

/* The peak of a mode's shape, which is positive, refined between the nodes of the display grid. */
PlPeak pl_plate_modes_find_peak (const PlPlateModes *self, int index);

/* The probe of a plate that names none, at that peak. */
PlProbe pl_plate_modes_place_probe (const PlPlateModes *self, int index);

/* A new array of the probes of `plate`, or else of that one for the first elastic mode. Only then are the
 * modes needed. */
PlProbe *pl_plate_modes_list_probes (const PlPlateModes *self, const PlPlate *plate, int *count);
