/* An OpenGL context with no display, from EGL. It is current from its creation until it is freed. */
#pragma once

#include "paint/offscreen-renderer.h"

typedef struct PlHeadless PlHeadless;

/* NULL where there is none to be had. */
PlHeadless *pl_headless_new (void);
void pl_headless_free (PlHeadless *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlHeadless, pl_headless_free)

/* An easel that paints in it. */
PlOffscreenRenderer pl_headless_get_renderer (PlHeadless *self);
