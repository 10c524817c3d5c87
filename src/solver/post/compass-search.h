/* Follows a function of place uphill to its very top. */
#pragma once

#include "model/shapes/shape.h"

typedef double (*PlHeightFunc) (gconstpointer data, PlPoint point);

/* Moves `point`, which is near a summit and on the plate, and returns the height there. That is positive. */
double pl_climb (const PlOutline *outline, PlHeightFunc height, gconstpointer data, PlPoint *point);
