/* An OpenGL context with no display, from EGL. The context is current from its creation until it is freed. */
#pragma once

#include "paint/offscreen-renderer.h"

typedef struct PlHeadless PlHeadless;

/* NULL if no such context is available. */
PlHeadless *pl_headless_new (void);
void pl_headless_free (PlHeadless *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlHeadless, pl_headless_free)

/* An off-screen renderer that paints in this context. */
PlOffscreenRenderer pl_headless_get_renderer (PlHeadless *self);
