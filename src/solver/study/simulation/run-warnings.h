/* Words what a run's plan could not resolve. */
#pragma once

#include "study/simulation/time-history.h"

/* A new warning that says what the run misses and what to change, or NULL. */
char *pl_time_grid_get_warning (const PlTimeGrid *self, const PlPlate *plate);
