/* Results as CSV text: UTF-8, one header row, and decimal points in every locale. */
#pragma once

#include "study/bode.h"
#include "study/mode-pairing.h"
#include "study/mode-properties.h"
#include "study/pole-study.h"
#include "study/simulation/time-history.h"
#include "study/static-results.h"
#include "study/sweep.h"

/* Any of the tables below, with semicolons between its cells and commas in its numbers. */
GBytes *pl_csv_use_semicolons (GBytes *table);

/* The modes, with a column for each property that was requested. */
GBytes *pl_csv_from_mode_properties (const PlModeProperties *properties);

GBytes *pl_csv_from_pairing (const PlModePairing *pairing);
GBytes *pl_csv_from_sweep (const PlSweep *sweep);
GBytes *pl_csv_from_history (const PlTimeHistory *history);

/* `errors` has a number for each probe, row by row. */
GBytes *pl_csv_from_history_with_errors (const PlTimeHistory *history, const double *errors);

GBytes *pl_csv_from_bode (const PlBode *bode);

/* With a `reference`, which is nullable, each value has its relative error. */
GBytes *pl_csv_from_statics (const PlStaticStudy *statics, const PlStaticStudy *reference);

/* A row for each conjugate pair, and if asked for each real pole. */
GBytes *pl_csv_from_poles (const GArray *poles, gboolean with_real);
