/* Reads the borders, the variations, the samples and the clusters of one load from its quadrature. */
#pragma once

#include "mesh/load-survey-data.h"
#include "mesh/mesh.h"
#include "mesh/quadrature/quadrature.h"

#define PL_MIN_SAMPLE_RADIUS 1e-9 /* over the plate's extent; also the width of a line */

typedef struct
{
  PlLoadSurvey *survey;
  const PlMesh *grid; /* whose cells the domains are of */
  int index;
  const PlLoad *load;
  double scale; /* from the integral of its profile to a force */
  double force;
  PlIntegrand *integrand;
} PlSurveyedLoad;

/* Each adds to the survey. */
void pl_surveyed_load_add_quadrature (const PlSurveyedLoad *self, const PlQuadrature *quadrature);
void pl_surveyed_load_add_spot (const PlSurveyedLoad *self, double radius);
