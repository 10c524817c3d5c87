/* Picking: finding the edge, face or marker of a scene that lies under a pixel. */
#pragma once

#include "scene/scene.h"

/* Returns the edge and sets `point` on it, or returns PL_NO_TAG. */
int pl_scene_pick_edge (const PlScene *self, const PlProjection *projection, PlVec2 pixel, PlVec2 *point);

/* Sets `point` on the face, if the pixel is over it. */
gboolean pl_scene_pick_face (const PlScene *self, const PlProjection *projection, PlVec2 pixel,
                             PlVec2 *point);

/* Returns the section id of a probe, a load that can be moved, a device, a post (rigid or a spring) or a
 * mass, and sets `point` to its centre; or returns NULL. Devices, posts and masses are there in every kind of
 * scene, a mode too; a post is taken by its symbol on the face, or by its column where the plate does not
 * hide that. Each is drawn at the scene's `dragged_point` while its id is the `dragged_id`. */
const char *pl_scene_pick_marker (const PlScene *self, const PlProjection *projection, PlVec2 pixel,
                                  PlVec2 *point);

/* Where on the plate `point` goes when it is dragged by `offset` pixels. */
PlVec2 pl_scene_drag_point (const PlScene *self, const PlProjection *projection, PlVec2 point, PlVec2 offset);
