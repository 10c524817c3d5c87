/* How well the signals of a run are seen from equally spaced times, such as its steps or its samples.
 * Where a signal fails it is passed over, since the run itself will report that. */
#pragma once

#include "study/simulation/load-signals.h"

#define PL_NO_LOAD (-1)

/* A step that misses more than this share of a signal does not even roughly follow it. */
#define PL_UNRESOLVED_ERROR 0.05

typedef struct PlSignalResolution PlSignalResolution;

/* It borrows `signals`, which are those of `plate`. */
PlSignalResolution *pl_signal_resolution_new (const PlPlate *plate, PlLoadSignals *signals, double period,
                                              double end);
void pl_signal_resolution_free (PlSignalResolution *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSignalResolution, pl_signal_resolution_free)

/* The first load of which `step` misses more than the share `tolerance` of ∫ |u|, or PL_NO_LOAD. */
int pl_signal_resolution_find_unresolved (const PlSignalResolution *self, double step, double tolerance);

/* The first load that keeps swinging faster than samples at this interval can show, or PL_NO_LOAD. */
int pl_signal_resolution_find_aliased (const PlSignalResolution *self, double interval);

/* How often `step` must be halved to miss no load, but at most `max_halvings` times. */
int pl_signal_resolution_count_halvings (const PlSignalResolution *self, double step, double tolerance,
                                         int max_halvings);
