/* Finds where a profile is large, by interval bounds, so that no narrow feature is missed. */
#pragma once

#include "model/formula.h"

/* Where a load acts, in two coordinates: the distance along `line` and nothing, or else x and y. */
typedef struct
{
  PlFormula *profile;
  double period;
  const PlGeometry *geometry;
  const PlPath *line, *patch; /* nullable */
} PlProfileDomain;

/* Those two coordinates, and the time. */
typedef struct
{
  PlInterval sides[3];
} PlProfileBox;

typedef struct
{
  PlVec2 point;
  double magnitude; /* 0 where the load does not act, or is not finite */
} PlProfileSample;

/* At the centre of a box. Both leave the profile's time at some time of the box. */
PlProfileSample pl_profile_sample (const PlProfileDomain *domain, PlProfileBox box);

/* Near the largest magnitude in a box, by branch and bound, unless that is below `threshold`. */
PlProfileSample pl_profile_find_peak (const PlProfileDomain *domain, PlProfileBox box, double threshold);

/* Cuts off the ends of one side, in which the magnitude is below `threshold`. */
PlProfileBox pl_profile_trim (const PlProfileDomain *domain, PlProfileBox box, int side, double threshold);
