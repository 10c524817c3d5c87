/* The colour of one pixel of a triangle. It is plate.frag.glsl in C, and a test compares their pictures. */
#pragma once

#include "paint/draw-list.h"

typedef struct
{
  const PlDrawList *draw_list;
  double pixel_scale; /* device pixels for each logical one */
  PlColour colour_map[PL_COLOUR_MAP_SIZE];
} PlShader;

typedef struct
{
  PlSurfaceStyle surface_style;
  PlColour colour;
  PlVec3 normal;
  double value, nodal_value;                     /* as in a vertex's style */
  double value_per_pixel, nodal_value_per_pixel; /* their slopes, by logical pixels */
} PlFragment;

void pl_shader_init (PlShader *self, const PlDrawList *draw_list, double pixel_scale);

/* Of a surface. */
PlColour pl_shader_shade (const PlShader *self, const PlFragment *fragment);

/* How much of a device pixel lies within `half_width` logical pixels of a line that is `distance` of them
 * away. */
double pl_shader_get_coverage (const PlShader *self, double distance, double half_width);
