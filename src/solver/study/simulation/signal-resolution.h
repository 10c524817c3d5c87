/* Measures how well equally spaced times, such as the steps or the samples of a run, resolve its signals.
 * Times at which a signal fails are skipped, since the run itself reports that. */
#pragma once

#include "study/simulation/load-signals.h"

/* A signal is unresolved if the error of its linear interpolation exceeds this fraction of ∫ |u| dt. */
#define PL_UNRESOLVED_ERROR 0.05

typedef struct PlSignalResolution PlSignalResolution;

/* Borrows `signals`. */
PlSignalResolution *pl_signal_resolution_new (PlLoadSignals *signals, double end);
void pl_signal_resolution_free (PlSignalResolution *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSignalResolution, pl_signal_resolution_free)

/* The first load whose interpolation error at `step` exceeds `tolerance` × ∫ |u| dt, or PL_NO_LOAD. */
int pl_signal_resolution_find_unresolved (const PlSignalResolution *self, double step, double tolerance);

/* The first load that samples at this interval would alias, or PL_NO_LOAD. */
int pl_signal_resolution_find_aliased (const PlSignalResolution *self, double interval);

/* How often `step` must be halved to resolve every load, but at most `max_halvings` times. */
int pl_signal_resolution_count_halvings (const PlSignalResolution *self, double step, double tolerance,
                                         int max_halvings);
