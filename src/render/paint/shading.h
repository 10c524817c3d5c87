/* The colour of one pixel of a triangle. It is plate.frag.glsl in C, and a test compares their pictures. */
#pragma once

#include "paint/draw-list.h"

typedef struct
{
  const PlDrawList *stage;
  double pixel_scale; /* device pixels for each logical one */
  PlColour colour_map[PL_COLOUR_MAP_SIZE];
} PlShader;

typedef struct
{
  PlSurfaceStyle finish;
  PlColour colour;
  PlVec3 normal;
  double value, height;                     /* as in a vertex's style */
  double value_per_pixel, height_per_pixel; /* their slopes, by logical pixels */
} PlFragment;

void pl_shader_init (PlShader *self, const PlDrawList *stage, double pixel_scale);

/* Of a surface. */
PlColour pl_shader_paint (const PlShader *self, const PlFragment *fragment);

/* How much of a device pixel lies within `reach` logical pixels of a line that is `gap` of them away. */
double pl_shader_cover (const PlShader *self, double gap, double reach);
