/* Grid lines run through the whole plate, so one mesh can be graded towards a few places only. Where more
 * matter, the statics are solved again on meshes for those: first the probes, and then each load that may
 * have the largest value of a quantity. */
#pragma once

#include "study/static-solution.h"

/* Adds local solutions to the first, and warnings on what they still miss. */
gboolean pl_static_solutions_refine (GPtrArray *solutions, const PlStaticProblem *problem,
                                     const PlProbe *probes, int n_probes, GPtrArray *warnings,
                                     GError **error);
