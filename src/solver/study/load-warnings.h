/* The warnings on a plate's loads, which statics, the frequency response and runs have in common. Each
 * function appends new strings to `warnings`. */
#pragma once

#include "mesh/load-survey.h"
#include "post/plate-modes.h"

/* On loads that come to nothing or cannot be integrated. Outside a run, also on profiles that change with t.
 */
void pl_load_survey_add_warnings (const PlLoadSurvey *survey, gboolean is_run, GPtrArray *warnings);

/* The same from a survey of its own, which may take as long as assembling the loads. */
void pl_plate_add_load_warnings (const PlPlate *plate, gboolean is_run, GPtrArray *warnings);

/* On the probes beside which a mesh is too coarse for the loads, and on driven stretches of an edge that it
 * misses. It needs no solution. */
void pl_mesh_add_probe_warnings (const PlMesh *mesh, const PlLoadSurvey *survey, const PlProbe *probes,
                                 int n_probes, GPtrArray *warnings);

/* What to change if the mesh does not resolve a load. */
const char *pl_plate_get_mesh_advice (const PlPlate *plate);

/* The period of the first elastic mode if a profile uses it, and else 1. `modes` are nullable. */
gboolean pl_plate_find_profile_period (const PlPlate *plate, const PlPlateModes *modes, double *period,
                                       GCancellable *cancellable, GError **error);
