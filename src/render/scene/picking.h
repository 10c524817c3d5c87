/* What a scene has at a pixel. */
#pragma once

#include "scene/scene.h"

/* An edge and the point of it, or PL_NO_EDGE. */
int pl_scene_pick_edge (const PlScene *self, const PlProjection *projection, PlVec2 pixel, PlVec2 *point);

/* The point of the face, if there is one. */
gboolean pl_scene_pick_face (const PlScene *self, const PlProjection *projection, PlVec2 pixel,
                             PlVec2 *point);

/* The section of a probe or a point force and where it stands, or NULL. */
const char *pl_scene_pick_marker (const PlScene *self, const PlProjection *projection, PlVec2 pixel,
                                  PlVec2 *point);

/* Where on the plate `point` goes when it is dragged by `offset` pixels. */
PlVec2 pl_scene_drag_point (const PlScene *self, const PlProjection *projection, PlVec2 point, PlVec2 offset);
