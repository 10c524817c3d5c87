/* Grades quadrilaterals geometrically towards corners and spots, and adds a thin row for the boundary layers.
 */

#pragma once

#include "mesh/unstructured/quadrilaterals.h"
#include "model/plate.h"

typedef struct
{
  int order;
  double wave_number;
  double ratio;            /* of the sizes of two rings, at the least */
  double corner_error;     /* that each corner may add to a frequency; INFINITY for no rings there */
  double min_corner_size;  /* of the cells there */
  double weak_layer_ratio; /* the thickness over the size of a cell, from which a weak layer counts */
  gboolean has_layers, is_for_thin_limit;
} PlGrading;

/* The cells at the vertex nearest to a point are to have about this size, and their rings at least this
 * ratio. */
typedef struct
{
  PlVec2 point;
  double size, ratio;
} PlGradedPoint;

void pl_quadrilaterals_grade (PlQuadrilaterals *self, const PlPlate *plate, PlGrading grading,
                              const PlGradedPoint *spots, int n_spots);
