/* The animation of a scene, as a looping GIF. */
#pragma once

#include "output/figure.h"

#define PL_ANIMATION_WIDTH 960
#define PL_ANIMATION_HEIGHT 540
#define PL_ANIMATION_MAX_SIDE 2048

/* One cycle of the scene's harmonic field, whose phase this changes; or the run from its start to `end`,
 * simulated again with its load events. A pinned plate moves too. */
GBytes *pl_animation_render (const PlFigure *figure, const PlOffscreenRenderer *renderer,
                             const PlScene *scene, double end, GError **error);
