/* The animation of a scene, as a looping GIF. */
#pragma once

#include "paint/offscreen-renderer.h"

#define PL_ANIMATION_WIDTH 800
#define PL_ANIMATION_HEIGHT 500
#define PL_ANIMATION_MAX_SIDE 2048

/* One cycle of the scene's harmonic field, whose phase this changes; or the run from its start to `end`,
 * simulated again with its load events. */
GBytes *pl_animation_render (const PlOffscreenRenderer *renderer, const PlScene *scene, double end, int width,
                             int height, GError **error);
