/* Finds where the switching functions of an integrand change sign. Interval bounds guide the search, so a
 * pair of roots is found however close together they lie. */
#pragma once

#include "mesh/quadrature/integrand.h"

/* One switching function, or PL_MAGNITUDE, over a domain. */
typedef struct
{
  PlIntegrand *integrand;
  const PlDomain *domain;
  int index;
} PlSwitch;

double pl_switch_evaluate (PlSwitch self, PlVec2 at);

/* Looks in `part` for a point where the function is above `level`, or else for one where it is below. */
gboolean pl_switch_find_point (PlSwitch self, PlRectangle part, double level, gboolean above, PlVec2 *found);

/* Appends the coordinates along `axis` of the roots on a line, in no order. Between ends of opposite signs it
 * looks for more than one only if `is_thorough`. Returns FALSE if there are too many. */
gboolean pl_switch_find_roots (PlSwitch self, PlRectangle line, int axis, gboolean is_thorough,
                               GArray *roots);
