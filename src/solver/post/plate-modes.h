/* The lowest modes of a system, rigid ones first, mass-normalised and ascending. The same plate always
 * gives the same shapes: each double pair is turned, and each sign fixed, by a rule.
 * Immutable, so threads may share it. */
#pragma once

#include "post/field-snapshot.h"
#include "system/system.h"

#include <gio/gio.h>

typedef struct PlModes PlModes;

/* At least `count` modes, and at least one elastic mode. */
PlModes *pl_modes_solve (const PlSystem *system, int count, GCancellable *cancellable, GError **error);
PlModes *pl_modes_ref (const PlModes *self);
void pl_modes_unref (PlModes *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlModes, pl_modes_unref)

const PlSystem *pl_modes_get_system (const PlModes *self);
int pl_modes_get_count (const PlModes *self);

/* The first call for a shape or a frame samples them all for display, which takes some milliseconds.
 * Indices count from 0. A rigid mode's frequency is exactly 0. */
double pl_modes_get_omega (const PlModes *self, int index);
double pl_modes_get_frequency (const PlModes *self, int index);
const double *pl_modes_get_shape (const PlModes *self, int index);
const PlFrame *pl_modes_get_frame (const PlModes *self, int index); /* a bare one */

/* Whether two modes have one frequency, as far as a mesh can tell. */
gboolean pl_modes_are_twins (const PlModes *self, int index, int other);

/* A new frame of Σ shares[k] × mode k, for k from `first` up to `end`, with its resultants. */
PlFrame *pl_modes_combine (const PlModes *self, const double *shares, int first, int end);

/* Of the first elastic mode. */
double pl_modes_get_period (const PlModes *self);

/* The peak of a mode's shape, which is positive, followed off the display grid to its very top. */
PlPeak pl_modes_find_peak (const PlModes *self, int index);

/* The probe of a plate that names none, at that peak. */
PlProbe pl_modes_place_probe (const PlModes *self, int index);

/* A new array of the probes of `plate`, or else of that one for the first elastic mode. Only then are the
 * modes needed. */
PlProbe *pl_modes_list_probes (const PlModes *self, const PlPlate *plate, int *count);
