/* The deflection of a snapshot at the centres of a regular grid over the plate's bounding box. */

#pragma once

#include "post/field-snapshot.h"

/* A new array of `n_y` rows from the top down, with `n_x` values each. Just off the plate they continue the
 * values on it, and further off they mean nothing. */
double *pl_texels_sample (const PlFieldSnapshot *snapshot, int n_x, int n_y);
