#include "studio.h"

struct PlStudio
{
  GdkDisplay *display;

  /* From the first band on. The 3D view's own context exists only while that is on show. */
  GdkGLContext *context;
  PlPainter *painter;

  GAsyncQueue *finished; /* of Commission */
};

typedef struct
{
  PlStudio *studio;
  const PlBand *band;
  GError **error;
  cairo_surface_t *image;
} Commission;

PlStudio *
pl_studio_new (GdkDisplay *display)
{
  return g_memdup2 (&(PlStudio){ .display = g_object_ref (display), .finished = g_async_queue_new () },
                    sizeof (PlStudio));
}

void
pl_studio_free (PlStudio *self)
{
  if (self->painter != NULL)
    {
      gdk_gl_context_make_current (self->context);
      pl_painter_free (self->painter);
      gdk_gl_context_clear_current ();
    }
  g_clear_object (&self->context);
  g_object_unref (self->display);
  g_async_queue_unref (self->finished);
  g_free (self);
}

static gboolean
open_context (PlStudio *self, GError **error)
{
  if (self->context == NULL)
    self->context = gdk_display_create_gl_context (self->display, error);
  if (self->context == NULL || !gdk_gl_context_realize (self->context, error))
    return FALSE;
  gdk_gl_context_make_current (self->context);
  if (self->painter == NULL)
    self->painter = pl_painter_new (error);
  return self->painter != NULL;
}

static gboolean
carry_out (gpointer data)
{
  Commission *commission = data;
  PlStudio *self = commission->studio;

  if (open_context (self, commission->error))
    commission->image = pl_painter_paint_band (self->painter, commission->band, commission->error);
  gdk_gl_context_clear_current ();
  g_async_queue_push (self->finished, commission);
  return G_SOURCE_REMOVE;
}

static cairo_surface_t *
paint (gpointer data, const PlBand *band, GError **error)
{
  Commission commission = { data, band, error, NULL };

  g_idle_add (carry_out, &commission);
  g_async_queue_pop (commission.studio->finished);
  return commission.image;
}

PlEasel
pl_studio_get_easel (PlStudio *self)
{
  return (PlEasel){ .paint = paint, .data = self };
}
