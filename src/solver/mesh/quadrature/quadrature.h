/* Globally adaptive quadrature of an integrand over a set of domains. Its work is bounded. */
#pragma once

#include "mesh/quadrature/panel.h"

#define PL_QUADRATURE_TARGET 1e-7

typedef struct
{
  GArray *panels;    /* of PlQuadraturePanel */
  double target;     /* of the error over the magnitude */
  double magnitude;  /* ∫ |f| */
  double error;      /* an estimate */
  gboolean is_plain; /* one Gauss rule served for each domain */

  gboolean is_finite; /* if not, the integrand is NaN or has a pole at `singular_point` */
  PlVec2 singular_point;
} PlQuadrature;

/* `domains` is an array of PlDomain, which must outlive the result. */
PlQuadrature *pl_quadrature_new (PlIntegrand *integrand, const GArray *domains);

/* The same with another target than PL_QUADRATURE_TARGET. */
PlQuadrature *pl_quadrature_new_with_target (PlIntegrand *integrand, const GArray *domains, double target);

void pl_quadrature_free (PlQuadrature *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlQuadrature, pl_quadrature_free)

/* Whether the error is within ten times the target. */
gboolean pl_quadrature_is_accurate (const PlQuadrature *self);

static inline const PlQuadraturePanel *
pl_quadrature_get_panel (const PlQuadrature *self, guint index)
{
  return &g_array_index (self->panels, PlQuadraturePanel, index);
}
