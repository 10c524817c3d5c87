/* The static analysis of a plate under its loads, with every signal taken as 1. Immutable, so threads may
 * share it. */
#pragma once

#include "post/plate-modes.h"
#include "study/static-solution.h"

/* Where a quantity has its largest value. In all but the first place the mesh sets it. */
typedef enum
{
  PL_PEAK_REGULAR,
  PL_PEAK_AT_CORNER,
  PL_PEAK_AT_LOAD_END,
  PL_PEAK_AT_OBLIQUE_LINE, /* a shear force overshoots its jump there, by up to PL_MAX_OVERSHOOT */
} PlPeakKind;

#define PL_MAX_OVERSHOOT 0.3

typedef struct
{
  PlPlate *plate;       /* without the loads that belong to its run */
  double period;        /* for the profiles */
  GPtrArray *solutions; /* of PlStaticSolution */
  GPtrArray *warnings;  /* of strings, on the loads and on what the meshes miss of them */

  int n_probes;
  PlProbe *probes;

  /* These two belong to the first solution. */
  PlSupportReactions reactions;
  PlFieldSnapshot *snapshot;

  PlExtremum extrema[PL_N_FIELDS];
  PlPeakKind peaks[PL_N_FIELDS];
} PlStaticStudy;

/* `modes` place the probe of a plate that names none, and may be NULL for any other. Refuses a plate that has
 * a rigid mode. */
PlStaticStudy *pl_static_study_solve (const PlPlate *given, const PlPlateModes *modes,
                                      GCancellable *cancellable, GError **error);

/* The same study on finer meshes of a higher order, by the spectral scheme in its force form. */
PlStaticStudy *pl_static_study_solve_reference (const PlStaticStudy *study, GCancellable *cancellable,
                                                GError **error);

PlStaticStudy *pl_static_study_ref (const PlStaticStudy *self);
void pl_static_study_unref (PlStaticStudy *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStaticStudy, pl_static_study_unref)

/* Whether a quantity peaks at a singularity, where only the mesh limits it. */
gboolean pl_static_study_is_singular (const PlStaticStudy *self, int quantity);

/* For display: the extremum of a quantity, or a force, with 0 in place of round-off. */
double pl_static_study_get_largest (const PlStaticStudy *self, int quantity);
double pl_static_study_drop_noise (const PlStaticStudy *self, double force);

/* The magnitude of a quantity's extremum over that in `before`, less 1. NaN if the latter is 0, or if the
 * mesh sets either. */
double pl_static_study_get_change (const PlStaticStudy *self, const PlStaticStudy *before, int quantity);

/* `quantity` is a PlFieldKind. */
double pl_static_study_evaluate (const PlStaticStudy *self, int quantity, PlVec2 point);
