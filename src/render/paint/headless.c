#include "paint/headless.h"

#include "paint/gl-renderer.h"

#include <epoxy/egl.h>

struct PlHeadless
{
  EGLDisplay display;
  EGLContext context;
  PlGlRenderer *renderer;
};

static gboolean
open_context (PlHeadless *self)
{
  static const EGLint attributes[] = { EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2, EGL_NONE };

  /* epoxy aborts on a call that no library provides, so each one is asked for first. */
  if (!epoxy_has_egl () || !epoxy_has_egl_extension (EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless"))
    return FALSE;

  self->display = eglGetPlatformDisplayEXT (EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  if (!eglInitialize (self->display, NULL, NULL) || !eglBindAPI (EGL_OPENGL_API))
    return FALSE;

  self->context = eglCreateContext (self->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
  return self->context != EGL_NO_CONTEXT
         && eglMakeCurrent (self->display, EGL_NO_SURFACE, EGL_NO_SURFACE, self->context);
}

PlHeadless *
pl_headless_new (void)
{
  g_autoptr (PlHeadless) self = g_new0 (PlHeadless, 1);

  if (open_context (self))
    self->renderer = pl_gl_renderer_new (NULL);
  return self->renderer != NULL ? g_steal_pointer (&self) : NULL;
}

/* The display is not terminated: the whole process uses it, and Mesa's driver leaks when it is unloaded. */
void
pl_headless_free (PlHeadless *self)
{
  g_clear_pointer (&self->renderer, pl_gl_renderer_free);
  if (self->context != EGL_NO_CONTEXT)
    {
      eglMakeCurrent (self->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
      eglDestroyContext (self->display, self->context);
    }
  g_free (self);
}

static cairo_surface_t *
paint (gpointer data, const PlBand *band, GError **error)
{
  return pl_gl_renderer_paint_band (data, band, error);
}

PlOffscreenRenderer
pl_headless_get_renderer (PlHeadless *self)
{
  return (PlOffscreenRenderer){ .paint = paint, .data = self->renderer };
}
