/* The viewports of a scene: the whole view for one plate, or its two halves for a pinned plate and the
 * current one. Those two share one camera, one scale of length and, where both have one, one scale of
 * deflection. */
#pragma once

#include "scene/scene.h"

#define PL_MAX_VIEWPORTS 2

/* Pixels for the captions below each of two plates. */
#define PL_PAIR_CAPTION_HEIGHT 66

typedef struct
{
  PlScene scene; /* with nothing pinned */
  PlProjection projection;
} PlViewport;

/* Fills them in from the left, so the current plate is the last, and returns their number. The size is in
 * logical pixels. */
int pl_scene_list_viewports (const PlScene *self, double width, double height,
                             PlViewport viewports[PL_MAX_VIEWPORTS]);

/* The projection of the current plate. */
PlProjection pl_scene_get_projection (const PlScene *self, double width, double height);

/* The scenes alone: the pinned one as it is to be shown, and the current one. */
void pl_scene_split (const PlScene *self, PlScene halves[2]);
