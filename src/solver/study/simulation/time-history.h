/* The record of a run: a row of numbers for each sample. */
#pragma once

#include "analysis/time/time-stepper.h"
#include "post/field-snapshot.h"

#define PL_N_SNAPSHOTS 4

typedef enum
{
  PL_COLUMN_TIME,
  PL_COLUMN_HAMILTONIAN,
  PL_COLUMN_TRANSLATION,
  PL_COLUMN_ROTATION,
  PL_COLUMN_BENDING,
  PL_COLUMN_SHEAR,
  PL_COLUMN_POTENTIAL,
  PL_COLUMN_SUPPLIED,
  PL_COLUMN_DISSIPATED,
  PL_COLUMN_BALANCE,
  PL_COLUMN_PROBES, /* and on: the deflection at each */
} PlColumn;

/* What a run has settled before its first step. */
typedef struct
{
  double step;
  gboolean held_back; /* the step is automatic, and far shorter for stability than for accuracy */
  double end;
  double period; /* of the first elastic mode */
  double beat;   /* the period of the mode that it starts from, or else of that one */
  int samples;   /* intervals up to `end`; a touch may raise both */
  gint64 steps_per_sample;
  int missed, aliased; /* a load too quick for the steps, and one too quick for the samples; or negative */
  int n_unknowns;
  gboolean floats;   /* the plate has rigid modes */
  PlProbe automatic; /* the probe of a plate that names none */
} PlPlan;

typedef struct
{
  PlPlate *plate;
  PlPlan plan;
  int n_probes, n_columns, n_rows;
  int first_row; /* 0, unless it is only a later piece of its run */
  GArray *numbers;
  GArray *touches;                    /* of PlTouch */
  gboolean blew_up;                   /* so it ends before its plan does */
  PlFrame *snapshots[PL_N_SNAPSHOTS]; /* at each quarter of the run; NULL until then */
} PlHistory;

PlHistory *pl_history_new (const PlPlate *plate, const PlPlan *plan);
PlHistory *pl_history_copy (const PlHistory *self);
void pl_history_free (PlHistory *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlHistory, pl_history_free)

void pl_history_add (PlHistory *self, double time, const PlLedger *ledger, const double *deflections);

/* Takes the plan, the touches and the rows of `later`, a piece of the same run. Its own rows from there on
 * go. */
void pl_history_extend (PlHistory *self, const PlHistory *later);

const double *pl_history_get_row (const PlHistory *self, int row);
const PlProbe *pl_history_get_probe (const PlHistory *self, int index);

/* The largest size in a column. */
double pl_history_get_peak (const PlHistory *self, int column);

/* Whether it has reached the end of its run. */
gboolean pl_history_is_complete (const PlHistory *self);
