/* A scene in motion, as a looping GIF. */
#pragma once

#include "paint/offscreen-renderer.h"

#define PL_ANIMATION_WIDTH 800
#define PL_ANIMATION_HEIGHT 500
#define PL_ANIMATION_MAX_SIDE 2048

/* One cycle of its swing, which it turns; or its run from the start up to `end`, stepped again with its
 * touches. */
GBytes *pl_animation_render (const PlOffscreenRenderer *renderer, const PlScene *scene, double end, int width,
                             int height, GError **error);
