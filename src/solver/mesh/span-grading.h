/* The grid lines of one span: close enough for a wave, and graded towards boundary layers, corners and holes.
 */
#pragma once

#include "model/plate.h"

typedef struct
{
  int order;
  double density; /* of the cells, relative to what gives frequencies within about 1e-6 */
  gboolean layers, corners;
  double weak_layer_threshold; /* the thickness over the wave or hole size from which weak layers count */
} PlMeshQuality;

/* New lines from 0 to 1, for `n_modes` modes of which the highest has the given wave number. */
GArray *pl_span_grade (const PlPlate *plate, const PlSpan *span, int n_modes, double wave_number,
                       PlMeshQuality quality);
