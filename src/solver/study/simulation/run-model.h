/* What a run steps: a mesh with its loads and its initial state, and perhaps a modal basis on it. It belongs
 * to one thread. */
#pragma once

#include "analysis/modal/modal-basis.h"
#include "study/simulation/load-signals.h"
#include "study/simulation/time-history.h"

typedef struct
{
  PlDiscretisation *discretisation;
  PlLoadSignals *signals;
  double *displacement, *velocity; /* at t = 0, on the mesh */
  double local_size;               /* of the cells under the loads, if the mesh follows them; else INFINITY */
  double narrow_radius;            /* as in PlLoadZones */
  int n_modes;                     /* the least that `modes` has */

  /* NULL until they are asked for. */
  PlPlateModes *modes; /* of this mesh */
  PlModalBasis *basis;
  PlResponseSpectrum *spectrum;
} PlRunModel;

/* `accurate` are the modes that the initial one is taken from. Of `grid`, the step is not needed yet. */
PlRunModel *pl_run_model_new (const PlPlate *plate, const PlMesh *mesh, int n_modes,
                              const PlPlateModes *accurate, const PlTimeGrid *grid, GCancellable *cancellable,
                              GError **error);
void pl_run_model_free (PlRunModel *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlRunModel, pl_run_model_free)

gboolean pl_run_model_solve_modes (PlRunModel *self, GCancellable *cancellable, GError **error);

/* Makes the modal basis, and finds the response spectrum on it. */
gboolean pl_run_model_reduce (PlRunModel *self, const PlTimeGrid *grid, GCancellable *cancellable,
                              GError **error);

/* A column for each probe of the run over the total displacement, and then for `n_more` points. */
PlSparse *pl_run_model_assemble_probes (const PlRunModel *self, const PlTimeGrid *grid, const PlVec2 *more,
                                        int n_more);
