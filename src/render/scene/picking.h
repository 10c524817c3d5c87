/* Picking: finding the edge, face or marker of a scene that lies under a pixel. */
#pragma once

#include "scene/scene.h"

/* Returns the edge and sets `point` on it, or returns PL_NO_TAG. */
int pl_scene_pick_edge (const PlScene *self, const PlProjection *projection, PlVec2 pixel, PlVec2 *point);

/* Sets `point` on the face, if the pixel is over it. */
gboolean pl_scene_pick_face (const PlScene *self, const PlProjection *projection, PlVec2 pixel,
                             PlVec2 *point);

/* Returns the section id of a probe or of a load that can be moved, and sets `point` to its centre, or
 * returns NULL. */
const char *pl_scene_pick_marker (const PlScene *self, const PlProjection *projection, PlVec2 pixel,
                                  PlVec2 *point);

/* Where on the plate `point` goes when it is dragged by `offset` pixels. */
PlVec2 pl_scene_drag_point (const PlScene *self, const PlProjection *projection, PlVec2 point, PlVec2 offset);
