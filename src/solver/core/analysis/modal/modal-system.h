/* A system in modal coordinates: M = I, and the stresses are ωq for each elastic mode. */
#pragma once

#include "analysis/modal/modes.h"

/* It has the rigid modes of `full` as its first coordinates, and no damping. `n_more` stresses follow, which
 * no velocity strains. */
PlSystem *pl_system_new_modal (const PlSystem *full, const double *omegas, int count, int n_more);

/* The system of `modes` in their coordinates, with all of its damping. A damper that holds its node still is
 * capped, which leaves the poles a damping ratio of about 1e-6. */
PlSystem *pl_modes_project_system (const PlModes *modes, gboolean *is_capped);

/* All the modes of a small system, by a dense solve. */
PlModes *pl_modes_solve_all (const PlSystem *system, GError **error);
