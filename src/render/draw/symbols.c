#include "draw/symbols.h"

#include "model/supports.h"

#define HATCH_SPACING 8
#define PIECE_SPACING 26

typedef struct
{
  cairo_t *cr;
  const PlPlanView *sheet;
  const PlEdge *edge;
  double size; /* PL_SYMBOL_SIZE, or less in a small hole */
} Pen;

/* `offset` and `ahead` are in sizes of the symbol. */
static PlVec2
locate (const Pen *pen, double along, double offset, double ahead)
{
  return pl_plan_view_beside_edge (pen->sheet, pen->edge, along, offset * pen->size, ahead * pen->size);
}

static void
line_to (const Pen *pen, double along, double offset, double ahead)
{
  PlVec2 pixel = locate (pen, along, offset, ahead);

  cairo_line_to (pen->cr, pixel.x, pixel.y);
}

static void
add_hatch (const Pen *pen, double along)
{
  line_to (pen, along, 0, -0.3);
  line_to (pen, along, 0.85, 0.3);
}

static void
add_knife (const Pen *pen, double along)
{
  line_to (pen, along, 0, 0);
  line_to (pen, along, 1, 0.55);
  line_to (pen, along, 1, -0.55);
  cairo_close_path (pen->cr);
}

static void
add_ball (const Pen *pen, double along)
{
  PlVec2 centre = locate (pen, along, 0.5, 0);

  cairo_arc (pen->cr, centre.x, centre.y, 0.45 * pen->size, 0, 2 * G_PI);
}

/* A collar about a rail that stands out of the page. */
static void
add_collar (const Pen *pen, double along)
{
  PlVec2 centre = locate (pen, along, 0.5, 0);

  line_to (pen, along, 0, -0.5);
  line_to (pen, along, 1, -0.5);
  line_to (pen, along, 1, 0.5);
  line_to (pen, along, 0, 0.5);
  cairo_new_sub_path (pen->cr);
  cairo_arc (pen->cr, centre.x, centre.y, 0.14 * pen->size, 0, 2 * G_PI);
}

static const struct
{
  void (*add_piece) (const Pen *pen, double along);
  double spacing, edge_width;
  gboolean grounded;
} symbols[] = {
  [PL_FREE] = { NULL, 1, 1.2, FALSE },
  [PL_CLAMPED] = { add_hatch, HATCH_SPACING, 3, FALSE },
  [PL_SUPPORTED_HARD] = { add_knife, PIECE_SPACING, 1.6, TRUE },
  [PL_SUPPORTED_SOFT] = { add_ball, PIECE_SPACING, 1.6, TRUE },
  [PL_GUIDED] = { add_collar, PIECE_SPACING, 1.6, FALSE },
};

void
pl_symbol_draw (cairo_t *cr, const PlPlanView *sheet, const PlEdge *edge, int support)
{
  double size =
      edge->radius < 0 ? fmin (PL_SYMBOL_SIZE, -0.45 * edge->radius * sheet->scale) : PL_SYMBOL_SIZE;
  double spacing =
      symbols[support].spacing * (edge->radius < 0 ? 1.2 : 1) * fmax (size / PL_SYMBOL_SIZE, 0.5);
  int count = (int) CLAMP (round (pl_edge_get_length (edge) * sheet->scale / spacing), 1, 2000);
  Pen pen = { cr, sheet, edge, size };

  pl_plan_view_trace_edge (sheet, cr, edge, 0);
  cairo_set_line_width (cr, symbols[support].edge_width);
  cairo_stroke (cr);

  for (int k = 0; k < count && symbols[support].add_piece != NULL; k++)
    {
      cairo_new_sub_path (cr);
      symbols[support].add_piece (&pen, (k + 0.5) / count);
    }
  if (symbols[support].grounded)
    pl_plan_view_trace_edge (sheet, cr, edge, size);
  cairo_set_line_width (cr, 1.2);
  cairo_stroke (cr);
}

void
pl_symbol_draw_sample (cairo_t *cr, double width, double height, int support)
{
  PlPlanView sheet = { { 0, round ((height - (support != PL_FREE ? PL_SYMBOL_SIZE : 0)) / 2) + 0.5 }, 1 };

  pl_symbol_draw (cr, &sheet, &(PlEdge){ .to = { width, 0 } }, support);
}
