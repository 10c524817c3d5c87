/* The flow of energy along the plate, or structural intensity: I = −(q ẇ + m θ̇), in watts for each metre. */
#pragma once

#include "scene/scene.h"

typedef struct
{
  PlVec2 point;
  PlVec2 flow; /* shorter than 1, and saturating towards it */
} PlFlowArrow;

/* Whether it is the mean over a cycle, as in a steady motion that loses energy. Else it is that of the
 * instant. */
gboolean pl_energy_flow_is_mean (const PlScene *scene);

/* A new array of about `count` PlFlowArrow, spread over the plate. */
GArray *pl_energy_flow_list_arrows (const PlScene *scene, int count);
