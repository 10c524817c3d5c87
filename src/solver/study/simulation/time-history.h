/* The time history of a run: a row of outputs for each sample. */
#pragma once

#include "analysis/time/response-spectrum.h"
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
  PL_HISTORY_PROBES, /* and on: the deflection at each; then the PlControllerEnergies of each device */
} PlHistoryColumn;

/* What limits the accuracy of a run most. */
typedef enum
{
  PL_LIMIT_BANDWIDTH, /* its loads excite higher frequencies than its basis has */
  PL_LIMIT_STEP,
  PL_LIMIT_BOUNDARY_LAYERS, /* which the full basis leaves out */
  PL_LIMIT_DAMPING_RATIO,   /* which the full basis has in its lowest modes only */
} PlRunLimit;

/* The time grid of a run, and what else is fixed before its first step. */
typedef struct
{
  double step;
  gboolean is_stability_limited; /* stability makes the automatic step far shorter than accuracy needs */
  double end;
  double period;           /* of the first elastic mode */
  double reference_period; /* of the initial mode, or else equal to `period` */
  int samples;             /* intervals up to `end`; a load event may raise both */
  gint64 steps_per_sample;
  int unresolved_load, aliased_load; /* by the steps and by the samples; or PL_NO_LOAD */
  int untabulated_load;              /* which changes too often for any step; or PL_NO_LOAD */
  int silent_load;                   /* whose signal is zero throughout; or PL_NO_LOAD */
  int n_unknowns;                    /* of the stepped system */
  int n_modes;                       /* of a modal basis, or else 0 */
  double bandwidth;                  /* the highest frequency that the basis follows, in hertz */
  double deflection;                 /* the largest that is expected, without the rigid motion */
  double absorber_displacement;      /* the same for any absorber, with that motion */
  PlRunError error;                  /* as predicted */
  PlRunLimit limit;
  gboolean has_rigid_modes;
  gboolean has_spurious_growth; /* its feedback makes something grow above its last mode */
  PlProbe default_probe;        /* for a plate that names none */
} PlTimeGrid;

typedef struct
{
  PlPlate *plate;
  PlTimeGrid time_grid;
  int n_probes, n_columns, n_rows;
  int first_row; /* 0, unless it is only a later piece of its run */
  GArray *numbers;
  GArray *load_events;                        /* of PlLoadEvent */
  gboolean blew_up;                           /* so it ends before its time grid does */
  PlFieldSnapshot *snapshots[PL_N_SNAPSHOTS]; /* at each quarter of the run; NULL until then */
} PlTimeHistory;

PlTimeHistory *pl_time_history_new (const PlPlate *plate, const PlTimeGrid *time_grid);
PlTimeHistory *pl_time_history_copy (const PlTimeHistory *self);
void pl_time_history_free (PlTimeHistory *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTimeHistory, pl_time_history_free)

void pl_time_history_add (PlTimeHistory *self, double time, const PlEnergyBalance *energy,
                          const double *deflections, const PlControllerEnergies *devices);

int pl_time_history_count_columns (const PlPlate *plate);

/* The first of a device's three columns: its stored, its supplied and its dissipated energy. */
int pl_time_history_get_device_column (const PlTimeHistory *self, int index);

/* Copies the time grid, the load events and the rows of `later`, a piece of the same run. Its own rows from
 * there on are replaced. */
void pl_time_history_extend (PlTimeHistory *self, const PlTimeHistory *later);

const double *pl_time_history_get_row (const PlTimeHistory *self, int row);
const PlProbe *pl_time_history_get_probe (const PlTimeHistory *self, int index);

/* The largest magnitude in a column. */
double pl_time_history_get_peak (const PlTimeHistory *self, int column);

/* The energy that went in: what it began with, and the peaks of the supplied and the potential energy. */
double pl_time_history_get_input_energy (const PlTimeHistory *self);

/* The peak of the balance as a fraction of that, or 0 if there is none. */
double pl_time_history_get_relative_balance (const PlTimeHistory *self);

/* Whether it has reached the end of its run. */
gboolean pl_time_history_is_complete (const PlTimeHistory *self);
