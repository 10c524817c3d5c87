/* A triangle is so small that its values are taken as linear on the screen, as its 1 / depth exactly is. */
#include "paint/software-renderer.h"

#include "paint/shading.h"

/* A vertex on the screen. */
typedef struct
{
  PlVec2 pixel;
  double nearness; /* 1 / depth */
} Spot;

typedef struct
{
  int width, height;
  guint32 *pixels;
  float *nearness;
  const PlVertex *vertices;
  Spot *spots;
  PlShader shader;
} Canvas;

/* The function at + slope · (pixel − origin), where the origin is a triangle's first corner. */
typedef struct
{
  double at;
  PlVec2 slope;
} Plane;

typedef struct
{
  PlVec2 origin;
  Plane shares[3]; /* of the corners */
  Plane nearness, value, height, normal[3];
} Triangle;

static double
evaluate (Plane plane, PlVec2 offset)
{
  return plane.at + pl_vec2_dot (plane.slope, offset);
}

static Plane
fit_plane (const Triangle *triangle, double a, double b, double c)
{
  PlVec2 slope = pl_vec2_scale (triangle->shares[1].slope, b - a);

  return (Plane){ a, pl_vec2_add_scaled (slope, triangle->shares[2].slope, c - a) };
}

/* Returns FALSE for a triangle that has no area, or that is a surface and faces away. */
static gboolean
set_up (Triangle *self, const Canvas *canvas, const guint32 corners[3], gboolean is_line)
{
  const Spot *a = &canvas->spots[corners[0]], *b = &canvas->spots[corners[1]],
             *c = &canvas->spots[corners[2]];
  const PlVertex *p = &canvas->vertices[corners[0]], *q = &canvas->vertices[corners[1]],
                 *r = &canvas->vertices[corners[2]];
  PlVec2 u = pl_vec2_sub (b->pixel, a->pixel), v = pl_vec2_sub (c->pixel, a->pixel);
  double area = u.x * v.y - u.y * v.x; /* negative from outside, since y goes down */

  if (!isnormal (area) || (area > 0 && !is_line) || a->nearness <= 0 || b->nearness <= 0 || c->nearness <= 0)
    return FALSE;

  self->origin = a->pixel;
  self->shares[1] = (Plane){ 0, { v.y / area, -v.x / area } };
  self->shares[2] = (Plane){ 0, { -u.y / area, u.x / area } };
  self->shares[0] = fit_plane (self, 1, 0, 0);
  self->nearness = fit_plane (self, a->nearness, b->nearness, c->nearness);
  self->value = fit_plane (self, p->style[1], q->style[1], r->style[1]);
  self->height = fit_plane (self, p->style[2], q->style[2], r->style[2]);
  for (int k = 0; k < 3; k++)
    self->normal[k] = fit_plane (self, p->normal[k], q->normal[k], r->normal[k]);
  return TRUE;
}

/* The pixels of a row whose centres are inside. A hair of overlap leaves no crack between neighbours. */
static void
find_span (const Triangle *self, int y, int width, int span[2])
{
  double from = 0, to = width;

  for (int k = 0; k < 3; k++)
    {
      double slope = self->shares[k].slope.x;
      double first =
          evaluate (self->shares[k], (PlVec2){ 0.5 - self->origin.x, y + 0.5 - self->origin.y }) + 1e-9;

      if (slope > 0)
        from = MAX (from, -first / slope);
      else if (slope < 0)
        to = MIN (to, -first / slope);
      else if (first < 0)
        to = 0;
    }
  span[0] = (int) ceil (MIN (from, width));
  span[1] = (int) ceil (MAX (to, 0));
}

static PlColour
unpack (guint32 pixel)
{
  return (PlColour){ (pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0, (pixel & 255) / 255.0 };
}

static void
fill_row (Canvas *canvas, const Triangle *triangle, PlFragment *fragment, int y)
{
  int span[2];

  find_span (triangle, y, canvas->width, span);
  for (int x = span[0]; x < span[1]; x++)
    {
      PlVec2 offset = { x + 0.5 - triangle->origin.x, y + 0.5 - triangle->origin.y };
      gsize index = (gsize) y * canvas->width + x;
      float nearness = (float) evaluate (triangle->nearness, offset);

      if (nearness <= canvas->nearness[index])
        continue;
      fragment->value = evaluate (triangle->value, offset);
      fragment->height = evaluate (triangle->height, offset);
      if (fragment->finish == PL_SURFACE_LINE)
        {
          double cover = pl_shader_cover (&canvas->shader, fabs (fragment->value), fragment->height);

          canvas->pixels[index] =
              pl_colour_pack (pl_colour_mix (unpack (canvas->pixels[index]), fragment->colour, cover));
          continue;
        }
      fragment->normal =
          (PlVec3){ evaluate (triangle->normal[0], offset), evaluate (triangle->normal[1], offset),
                    evaluate (triangle->normal[2], offset) };
      canvas->pixels[index] = pl_colour_pack (pl_shader_paint (&canvas->shader, fragment));
      canvas->nearness[index] = nearness;
    }
}

static double
get_steepness (const Canvas *canvas, Plane plane)
{
  return sqrt (pl_vec2_dot (plane.slope, plane.slope)) * canvas->shader.pixel_scale + 1e-12;
}

/* As in OpenGL, the last corner has the colour and the finish. */
static void
fill_triangle (Canvas *canvas, const guint32 corners[3])
{
  const PlVertex *last = &canvas->vertices[corners[2]];
  PlFragment fragment = { .finish = (PlSurfaceStyle) last->style[0],
                          .colour = { last->colour[0], last->colour[1], last->colour[2] } };
  double top = canvas->height, bottom = 0;
  Triangle triangle;

  for (int k = 0; k < 3; k++)
    {
      top = MIN (canvas->spots[corners[k]].pixel.y, top);
      bottom = MAX (canvas->spots[corners[k]].pixel.y, bottom);
    }
  top = MAX (top, 0);
  bottom = MIN (bottom, canvas->height);
  if (top >= bottom || !set_up (&triangle, canvas, corners, fragment.finish == PL_SURFACE_LINE))
    return;

  fragment.value_per_pixel = get_steepness (canvas, triangle.value);
  fragment.height_per_pixel = get_steepness (canvas, triangle.height);
  for (int y = (int) top; y < bottom; y++)
    fill_row (canvas, &triangle, &fragment, y);
}

static void
fill_triangles (Canvas *canvas, const GArray *indices)
{
  for (guint i = 0; i < indices->len; i += 3)
    fill_triangle (canvas, &g_array_index (indices, guint32, i));
}

static Spot *
project (const PlDrawList *stage, const PlBand *band)
{
  const GArray *vertices = stage->solid->vertices;
  Spot *spots = g_new0 (Spot, vertices->len);

  for (guint i = 0; i < vertices->len; i++)
    {
      const float *position = g_array_index (vertices, PlVertex, i).position;
      PlVec3 point = { position[0], position[1], position[2] };

      spots[i].pixel = pl_vec2_add_scaled ((PlVec2){ 0, -band->top },
                                           pl_projection_project (&stage->lens, point), band->scale);
      spots[i].nearness = 1 / pl_projection_get_depth (&stage->lens, point);
    }
  return spots;
}

cairo_surface_t *
pl_software_renderer_paint (const PlBand *band)
{
  g_autoptr (PlDrawList) stage = pl_draw_list_new (band);
  g_autofree Spot *spots = project (stage, band);
  gsize size = (gsize) band->width * band->n_rows;
  g_autofree float *nearness = g_new0 (float, size);
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, band->width, band->n_rows);
  Canvas canvas = { band->width,
                    band->n_rows,
                    (void *) cairo_image_surface_get_data (image),
                    nearness,
                    (void *) stage->solid->vertices->data,
                    spots,
                    { 0 } };
  guint32 background = pl_colour_pack (band->scene->palette->background);

  if (canvas.pixels == NULL)
    return image;
  for (gsize i = 0; i < size; i++)
    canvas.pixels[i] = background;
  pl_shader_init (&canvas.shader, stage, band->scale);
  fill_triangles (&canvas, stage->solid->surfaces);
  fill_triangles (&canvas, stage->solid->lines);
  cairo_surface_mark_dirty (image);
  return image;
}

static cairo_surface_t *
paint_smoothly (G_GNUC_UNUSED gpointer data, const PlBand *band, G_GNUC_UNUSED GError **error)
{
  cairo_surface_t *image = pl_software_renderer_paint (&(PlBand){
      band->scene, 2 * band->width, 2 * band->height, 2 * band->scale, 2 * band->top, 2 * band->n_rows });

  cairo_surface_set_device_scale (image, 2, 2);
  return image;
}

PlOffscreenRenderer
pl_software_renderer_get_offscreen (void)
{
  return (PlOffscreenRenderer){ .paint = paint_smoothly };
}
