#include "nodal.h"

#include "scene.h"

/* The field is smooth, so it is coloured at a few points and scaled up. */
#define MOST_TEXELS 96
#define PIXELS_PER_TEXEL 2

/* Lines are traced just above zero, clear of the round-off on a line of symmetry. */
#define LEVEL 1e-9

static void
paint_field (cairo_t *cr, const PlSheet *sheet, const PlFrame *frame, double range)
{
  const PlOutline *outline = &frame->grid->outline;
  PlPoint size = pl_point_along (outline->high, outline->low, -1);
  PlPoint corner = pl_sheet_to_pixel (sheet, (PlPoint){ outline->low.x, outline->high.y });
  int n_x = (int) CLAMP (size.x * sheet->scale / PIXELS_PER_TEXEL, 2, MOST_TEXELS);
  int n_y = (int) CLAMP (size.y * sheet->scale / PIXELS_PER_TEXEL, 2, MOST_TEXELS);
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, n_x, n_y);

  for (gssize j = 0; j < n_y; j++)
    {
      guint32 *row =
          (void *) (cairo_image_surface_get_data (image) + j * cairo_image_surface_get_stride (image));

      for (int i = 0; i < n_x; i++)
        {
          PlPoint point = { outline->low.x + size.x * (i + 0.5) / n_x,
                            outline->high.y - size.y * ((double) j + 0.5) / n_y };
          PlColour colour = pl_colour_map (pl_frame_evaluate (frame, point).w / range);

          row[i] =
              (guint32) (255 * colour.r) << 16 | (guint32) (255 * colour.g) << 8 | (guint32) (255 * colour.b);
        }
    }
  cairo_surface_mark_dirty (image);

  cairo_save (cr);
  pl_sheet_trace_outline (sheet, cr, outline);
  cairo_translate (cr, corner.x, corner.y);
  cairo_scale (cr, size.x * sheet->scale / n_x, size.y * sheet->scale / n_y);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
  cairo_fill (cr);
  cairo_restore (cr);
  cairo_surface_destroy (image);
}

static int
find_root (int *parents, int node)
{
  while (parents[node] != node)
    node = parents[node] = parents[parents[node]];
  return node;
}

/* The deflection less the level, with the lobes that are too faint to see turned over to the sign around
 * them. A clamped corner has such a speck, and a line around it would look like a flaw. */
static double *
find_heights (const PlFrame *frame, double range)
{
  static const int sides[4][2] = { { 0, 1 }, { 0, 2 }, { 1, 3 }, { 2, 3 } };
  const PlMesh *grid = frame->grid;
  double *heights = g_new0 (double, grid->n_nodes);
  g_autofree double *peaks = g_new0 (double, grid->n_nodes);
  g_autofree int *parents = g_new0 (int, grid->n_nodes);

  for (int i = 0; i < grid->n_nodes; i++)
    {
      parents[i] = i;
      heights[i] = frame->values[i].w != 0 ? frame->values[i].w / range - LEVEL : 0;
    }
  for (int k = 0; k < 4 * grid->n_cells; k++)
    {
      int a = pl_mesh_get_cell (grid, k / 4)[sides[k % 4][0]],
          b = pl_mesh_get_cell (grid, k / 4)[sides[k % 4][1]];

      if (heights[a] * heights[b] > 0)
        parents[find_root (parents, a)] = find_root (parents, b);
    }
  for (int i = 0; i < grid->n_nodes; i++)
    peaks[find_root (parents, i)] = fmax (peaks[find_root (parents, i)], fabs (heights[i]));
  for (int i = 0; i < grid->n_nodes; i++)
    if (peaks[find_root (parents, i)] < PL_LEAST_NODAL_SHARE)
      heights[i] = -heights[i];
  return heights;
}

/* Marching triangles. A held edge is a nodal line too, but it is left to the outline. */
static void
trace_triangle (cairo_t *cr, const PlSheet *sheet, const PlFrame *frame, const double *heights,
                const int nodes[3])
{
  PlPoint ends[2];
  int n_ends = 0, n_held = 0;

  for (int k = 0; k < 3; k++)
    {
      int from = nodes[k], to = nodes[(k + 1) % 3];
      double a = heights[from], b = heights[to];

      if ((a > 0) != (b > 0) && n_ends < 2)
        {
          ends[n_ends++] = pl_sheet_to_pixel (
              sheet, pl_point_between (frame->grid->nodes[from], frame->grid->nodes[to], a / (a - b)));
          n_held += a == 0 || b == 0;
        }
    }
  if (n_ends == 2 && n_held < 2)
    {
      cairo_move_to (cr, ends[0].x, ends[0].y);
      cairo_line_to (cr, ends[1].x, ends[1].y);
    }
}

void
pl_nodal_draw (cairo_t *cr, const PlSheet *sheet, const PlModes *modes, int index, double strength)
{
  PlScene scene = pl_scene_of_mode (modes, index);
  const PlFrame *frame = scene.frame;

  paint_field (cr, sheet, frame, scene.range / strength);
  if (pl_frame_get_deflection (frame) <= PL_LEAST_NODAL_SHARE * scene.range)
    return;

  g_autofree double *heights = find_heights (frame, scene.range);

  for (int cell = 0; cell < frame->grid->n_cells; cell++)
    {
      const int *n = pl_mesh_get_cell (frame->grid, cell);

      trace_triangle (cr, sheet, frame, heights, (int[]){ n[0], n[1], n[3] });
      trace_triangle (cr, sheet, frame, heights, (int[]){ n[0], n[3], n[2] });
    }
  pl_set_colour (cr, PL_PLATE_INK, strength);
  cairo_set_line_width (cr, 1.4);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_stroke (cr);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_BUTT);
}

void
pl_nodal_draw_thumbnail (cairo_t *cr, cairo_rectangle_t box, const PlModes *modes, int index,
                         const PlPalette *palette)
{
  const PlOutline *outline = &pl_modes_get_system (modes)->plate->outline;
  PlSheet sheet =
      pl_sheet_fit (outline, (cairo_rectangle_t){ box.x + 1.5, box.y + 1.5, box.width - 3, box.height - 3 });

  pl_nodal_draw (cr, &sheet, modes, index, 0.85);
  pl_sheet_trace_outline (&sheet, cr, outline);
  pl_set_colour (cr, palette->dim, 1);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}
