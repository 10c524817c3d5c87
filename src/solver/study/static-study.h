/* A plate at rest under its loads, with every signal taken as 1. Immutable, so threads may share it. */
#pragma once

#include "post/field-quantities.h"
#include "post/plate-modes.h"
#include "study/support-reactions.h"

/* Where a measure is largest in size, and its signed value there. */
typedef struct
{
  PlPoint point;
  double value;
} PlExtreme;

typedef struct
{
  PlSystem *system;
  double *a;              /* the displacement */
  PlResultants *stations; /* of the system */
  PlReactions reactions;

  int n_probes;
  PlProbe *probes;

  PlFrame *frame;

  PlExtreme extremes[PL_N_MEASURES];
} PlStatics;

/* `modes` place the probe of a plate that names none, and may be NULL for any other. Refuses a plate that its
 * supports do not hold. */
PlStatics *pl_statics_solve (const PlPlate *plate, const PlModes *modes, GCancellable *cancellable,
                             GError **error);
PlStatics *pl_statics_ref (const PlStatics *self);
void pl_statics_unref (PlStatics *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStatics, pl_statics_unref)

/* Whether a measure is largest at a corner where the theory gives it no bound, so that only the mesh limits
 * it. */
gboolean pl_statics_is_singular (const PlStatics *self, int measure);

/* For people to read: the extreme of a measure, or a force, with 0 in place of mere round-off. */
double pl_statics_get_largest (const PlStatics *self, int measure);
double pl_statics_drop_noise (const PlStatics *self, double force);

/* `measure` is a PlMeasureKind. */
double pl_statics_evaluate (const PlStatics *self, int measure, PlPoint point);
