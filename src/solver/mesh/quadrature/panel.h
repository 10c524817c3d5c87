/* A panel of an adaptive quadrature: a rule for one part of a domain that follows the jumps of the integrand,
 * and an estimate of its error. */
#pragma once

#include "mesh/quadrature/integrand.h"

typedef struct
{
  PlVec2 at;      /* in the domain */
  double weight;  /* times the integrand and the Jacobian */
  float sides[2]; /* of the part of the domain that it stands for */
} PlQuadraturePoint;

typedef struct
{
  const PlDomain *domain;
  PlRectangle part;
  GArray *points; /* line by line, and without those where the integrand is zero */

  double magnitude; /* ∫ |f| */
  double largest;   /* of |f| at its points */
  double error;
  gboolean splits[2]; /* the axes along which halving it would lower that error */

  gboolean is_cut;
  gboolean is_bounded; /* as far as the interval bounds can tell */
  gboolean is_finite;  /* at all its points; if not, `singular_point` is one */
  PlVec2 singular_point;
} PlQuadraturePanel;

void pl_quadrature_panel_init (PlQuadraturePanel *self, PlIntegrand *integrand, const PlDomain *domain,
                               PlRectangle part);
void pl_quadrature_panel_clear (PlQuadraturePanel *self);
