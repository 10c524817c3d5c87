/* An integrand: a profile that is zero outside a region. Its switching functions, whose zeros hold all its
 * jumps and kinks, are those of the profile and a signed distance from each curve of the region. For one
 * thread. */
#pragma once

#include "geometry/path.h"
#include "mesh/quadrature/domain.h"
#include "model/formula.h"

/* In place of the index of a switching function: the magnitude of the integrand itself. */
#define PL_MAGNITUDE (-1)

typedef struct
{
  PlFormula *profile; /* NULL for 1 */
  double time;
  double length_scale; /* the size of the coordinates, which sets their round-off */

  /* The region is within one of these, or else everywhere. A geometry includes its boundary. */
  const PlPath *path;
  const PlGeometry *geometry;
  int n_curves;
  const PlCurve *curves;
  PlRectangle *curve_boxes;

  int n_profile_switches, n_switches; /* the profile's come first */
  double *values;                     /* of the profile's switches at `last_point` */
  PlInterval *ranges;                 /* of the same over `last_box` */
  PlVec2 last_point;
  PlRectangle last_box;

  double work; /* done so far, in evaluations of a short formula */
} PlIntegrand;

/* It borrows its arguments, all of which are nullable but `plate`. */
PlIntegrand *pl_integrand_new (const PlPlate *plate, PlFormula *profile, const PlPath *path,
                               const PlGeometry *geometry);
void pl_integrand_free (PlIntegrand *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlIntegrand, pl_integrand_free)

void pl_integrand_set_time (PlIntegrand *self, double time, double period);

gboolean pl_integrand_covers (PlIntegrand *self, PlVec2 point);

/* These two are of the profile alone. */
double pl_integrand_evaluate (PlIntegrand *self, PlVec2 point);
PlFormulaBounds pl_integrand_bound (PlIntegrand *self, PlRectangle box);

/* `index` is that of a switching function, or PL_MAGNITUDE. The range of a curve's function is empty over a
 * box that the curve is clear of. */
double pl_integrand_evaluate_switch (PlIntegrand *self, int index, PlVec2 point);
PlInterval pl_integrand_bound_switch (PlIntegrand *self, int index, PlRectangle box);
