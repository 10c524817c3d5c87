/* The record of a run: a row of numbers for each sample. */
#pragma once

#include "analysis/time/time-stepper.h"
#include "post/field-snapshot.h"
#include "study/simulation/interactive-load.h"

#define PL_N_SNAPSHOTS 4

typedef enum
{
  PL_HISTORY_TIME,
  PL_HISTORY_HAMILTONIAN,
  PL_HISTORY_TRANSLATION,
  PL_HISTORY_ROTATION,
  PL_HISTORY_BENDING,
  PL_HISTORY_SHEAR,
  PL_HISTORY_POTENTIAL,
  PL_HISTORY_SUPPLIED,
  PL_HISTORY_DISSIPATED,
  PL_HISTORY_BALANCE,
  PL_HISTORY_PROBES, /* and on: the deflection at each */
} PlHistoryColumn;

/* What a run has settled before its first step. */
typedef struct
{
  double step;
  gboolean is_stability_limited; /* the step is automatic, and far shorter for stability than for accuracy */
  double end;
  double period;           /* of the first elastic mode */
  double reference_period; /* the period of the mode that it starts from, or else of that one */
  int samples;             /* intervals up to `end`; a touch may raise both */
  gint64 steps_per_sample;
  int unresolved_load,
      aliased_load; /* a load too quick for the steps, and one too quick for the samples; or negative */
  int n_unknowns;
  gboolean has_rigid_modes; /* the plate has rigid modes */
  PlProbe default_probe;    /* the probe of a plate that names none */
} PlTimeGrid;

typedef struct
{
  PlPlate *plate;
  PlTimeGrid time_grid;
  int n_probes, n_columns, n_rows;
  int first_row; /* 0, unless it is only a later piece of its run */
  GArray *numbers;
  GArray *load_events;                        /* of PlLoadEvent */
  gboolean blew_up;                           /* so it ends before its plan does */
  PlFieldSnapshot *snapshots[PL_N_SNAPSHOTS]; /* at each quarter of the run; NULL until then */
} PlTimeHistory;

PlTimeHistory *pl_time_history_new (const PlPlate *plate, const PlTimeGrid *time_grid);
PlTimeHistory *pl_time_history_copy (const PlTimeHistory *self);
void pl_time_history_free (PlTimeHistory *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTimeHistory, pl_time_history_free)

void pl_time_history_add (PlTimeHistory *self, double time, const PlEnergyBalance *energy,
                          const double *deflections);

/* Takes the plan, the touches and the rows of `later`, a piece of the same run. Its own rows from there on
 * go. */
void pl_time_history_extend (PlTimeHistory *self, const PlTimeHistory *later);

const double *pl_time_history_get_row (const PlTimeHistory *self, int row);
const PlProbe *pl_time_history_get_probe (const PlTimeHistory *self, int index);

/* The largest size in a column. */
double pl_time_history_get_peak (const PlTimeHistory *self, int column);

/* Whether it has reached the end of its run. */
gboolean pl_time_history_is_complete (const PlTimeHistory *self);
