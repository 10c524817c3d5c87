#include "renderer.h"

#include <epoxy/gl.h>
#include <string.h>

static gboolean
has_software_opengl (GdkDisplay *display)
{
  g_autoptr (GdkGLContext) context = gdk_display_create_gl_context (display, NULL);

  if (context == NULL || !gdk_gl_context_realize (context, NULL))
    return FALSE;
  gdk_gl_context_make_current (context);

  const char *name = (const char *) glGetString (GL_RENDERER);
  gboolean software =
      name != NULL && (strstr (name, "llvmpipe") != NULL || strstr (name, "softpipe") != NULL);

  gdk_gl_context_clear_current ();
  return software;
}

void
pl_choose_renderer (GdkDisplay *display)
{
  /* GTK looks here before the environment, which cannot safely be changed now that there are threads. */
  if (g_getenv ("GSK_RENDERER") == NULL && has_software_opengl (display))
    g_object_set_data (G_OBJECT (display), "gsk-renderer", "cairo");
}
