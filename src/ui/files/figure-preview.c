#include "files/figure-preview.h"

#include "paint/software-renderer.h"
#include "scene/scene-snapshot.h"
#include "state/background-task.h"

#define MAX_SIDE 1280.0 /* in pixels. A figure is laid out alike at any size */
#define SQUARE_SIDE 10
#define SQUARE_CONTRAST 0.1

typedef struct
{
  PlScene *scene;
  PlFigure figure;
  cairo_surface_t *image;
} Job;

struct _PlFigurePreview
{
  GtkDrawingArea parent;
  GCancellable *painting;
  cairo_surface_t *image; /* nullable */
  const PlPalette *palette;
};

G_DEFINE_FINAL_TYPE (PlFigurePreview, pl_figure_preview, GTK_TYPE_DRAWING_AREA)

static gboolean
paint (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;
  PlOffscreenRenderer renderer = pl_software_renderer_get_offscreen ();
  cairo_t *cr = pl_surface_begin (PL_FORMAT_PNG, job->figure.width, job->figure.height, job->scene->palette);

  renderer.progress.cancellable = cancellable;
  job->image = cairo_surface_reference (cairo_get_target (cr));

  gboolean painted = pl_figure_compose (&job->figure, cr, &renderer, job->scene, error);

  cairo_destroy (cr);
  return painted;
}

static void
on_painted (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  PlFigurePreview *self = owner;
  Job *job = data;

  cairo_surface_destroy (self->image);
  self->image = g_steal_pointer (&job->image);
  self->palette = job->scene->palette;
  gtk_widget_queue_draw (owner);
}

static void
job_free (gpointer data)
{
  Job *job = data;

  pl_scene_snapshot_free (job->scene);
  cairo_surface_destroy (job->image);
  g_free (job);
}

static void
draw_ground (cairo_t *cr, const PlPalette *palette, int width, int height)
{
  pl_set_colour (cr, palette->background, 1);
  cairo_paint (cr);
  for (int i = 0; i * SQUARE_SIDE < width; i++)
    for (int j = i % 2; j * SQUARE_SIDE < height; j += 2)
      cairo_rectangle (cr, i * SQUARE_SIDE, j * SQUARE_SIDE, SQUARE_SIDE, SQUARE_SIDE);
  pl_set_colour (cr, palette->foreground, SQUARE_CONTRAST);
  cairo_fill (cr);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, G_GNUC_UNUSED gpointer data)
{
  PlFigurePreview *self = PL_FIGURE_PREVIEW (area);

  if (self->image == NULL)
    return;

  PlVec2 size = { cairo_image_surface_get_width (self->image), cairo_image_surface_get_height (self->image) };
  double scale = fmin ((width - 2) / size.x, (height - 2) / size.y);

  size = (PlVec2){ floor (scale * size.x), floor (scale * size.y) };
  cairo_translate (cr, floor ((width - size.x) / 2), floor ((height - size.y) / 2));
  cairo_rectangle (cr, -1, -1, size.x + 2, size.y + 2);
  pl_set_colour (cr, self->palette->dim, 0.6);
  cairo_fill (cr);
  cairo_rectangle (cr, 0, 0, size.x, size.y);
  cairo_clip (cr);
  draw_ground (cr, self->palette, (int) size.x, (int) size.y);
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, self->image, 0, 0);
  cairo_paint (cr);
}

static void
pl_figure_preview_dispose (GObject *object)
{
  pl_background_task_cancel (&PL_FIGURE_PREVIEW (object)->painting);
  g_clear_pointer (&PL_FIGURE_PREVIEW (object)->image, cairo_surface_destroy);
  G_OBJECT_CLASS (pl_figure_preview_parent_class)->dispose (object);
}

static void
pl_figure_preview_class_init (PlFigurePreviewClass *class)
{
  G_OBJECT_CLASS (class)->dispose = pl_figure_preview_dispose;
}

static void
pl_figure_preview_init (PlFigurePreview *self)
{
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
}

void
pl_figure_preview_show (PlFigurePreview *self, const PlScene *scene, PlFigure figure)
{
  static const PlBackgroundTask task_type = { paint, on_painted, job_free };
  double scale = fmin (MAX_SIDE / MAX (figure.width, figure.height), 1);

  if (scene == NULL)
    {
      pl_background_task_cancel (&self->painting);
      g_clear_pointer (&self->image, cairo_surface_destroy);
      gtk_widget_queue_draw (GTK_WIDGET (self));
      return;
    }
  figure.width = (int) ceil (scale * figure.width);
  figure.height = (int) ceil (scale * figure.height);
  pl_background_task_start (&task_type, &self->painting, self,
                            g_memdup2 (&(Job){ pl_scene_snapshot_new (scene), figure, NULL }, sizeof (Job)));
}
