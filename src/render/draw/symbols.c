#include "draw/symbols.h"

#include "model/supports.h"

#define HATCH_SPACING 8
#define SYMBOL_SPACING 26

typedef struct
{
  cairo_t *cr;
  const PlPlanView *plan_view;
  const PlCurve *curve;
  double size; /* PL_SYMBOL_SIZE, or less in a small hole */
} SymbolContext;

/* Both offsets are in units of the symbol's size. */
static PlVec2
locate (const SymbolContext *context, double along, double offset, double tangential_offset)
{
  return pl_plan_view_beside_curve (context->plan_view, context->curve, along, offset * context->size,
                                    tangential_offset * context->size);
}

static void
line_to (const SymbolContext *context, double along, double offset, double tangential_offset)
{
  PlVec2 pixel = locate (context, along, offset, tangential_offset);

  cairo_line_to (context->cr, pixel.x, pixel.y);
}

static void
add_hatch (const SymbolContext *context, double along)
{
  line_to (context, along, 0, -0.3);
  line_to (context, along, 0.85, 0.3);
}

static void
add_knife_edge (const SymbolContext *context, double along)
{
  line_to (context, along, 0, 0);
  line_to (context, along, 1, 0.55);
  line_to (context, along, 1, -0.55);
  cairo_close_path (context->cr);
}

static void
add_ball (const SymbolContext *context, double along)
{
  PlVec2 centre = locate (context, along, 0.5, 0);

  cairo_arc (context->cr, centre.x, centre.y, 0.45 * context->size, 0, 2 * G_PI);
}

/* A collar about a rail that stands out of the page. */
static void
add_collar (const SymbolContext *context, double along)
{
  PlVec2 centre = locate (context, along, 0.5, 0);

  line_to (context, along, 0, -0.5);
  line_to (context, along, 1, -0.5);
  line_to (context, along, 1, 0.5);
  line_to (context, along, 0, 0.5);
  cairo_new_sub_path (context->cr);
  cairo_arc (context->cr, centre.x, centre.y, 0.14 * context->size, 0, 2 * G_PI);
}

static const struct
{
  void (*add_symbol) (const SymbolContext *context, double along);
  double spacing, edge_width;
  gboolean grounded;
} symbols[] = {
  [PL_FREE] = { NULL, 1, 1.2, FALSE },
  [PL_CLAMPED] = { add_hatch, HATCH_SPACING, 3, FALSE },
  [PL_SUPPORTED_HARD] = { add_knife_edge, SYMBOL_SPACING, 1.6, TRUE },
  [PL_SUPPORTED_SOFT] = { add_ball, SYMBOL_SPACING, 1.6, TRUE },
  [PL_GUIDED] = { add_collar, SYMBOL_SPACING, 1.6, FALSE },
};

/* `*gap` is the distance from the last symbol, in spacings. */
static void
draw_curve (cairo_t *cr, const PlPlanView *plan_view, const PlCurve *curve, int support, double *gap)
{
  double size = fmin (PL_SYMBOL_SIZE, 0.45 * pl_curve_get_hole_radius (curve) * plan_view->scale);
  double spacing =
      symbols[support].spacing * (curve->sweep < 0 ? 1.2 : 1) * fmax (size / PL_SYMBOL_SIZE, 0.5);
  int count = (int) CLAMP (round (curve->length * plan_view->scale / spacing), 1, 2000);
  SymbolContext context = { cr, plan_view, curve, size };

  *gap += curve->length * plan_view->scale / spacing;
  if (*gap < 0.8)
    count = 0;
  else
    *gap = 0;

  pl_plan_view_trace_curve (plan_view, cr, curve, 0);
  cairo_set_line_width (cr, symbols[support].edge_width);
  cairo_stroke (cr);

  for (int k = 0; k < count && symbols[support].add_symbol != NULL; k++)
    {
      double along = (k + 0.5) / count;

      cairo_new_sub_path (cr);
      symbols[support].add_symbol (
          &context, curve->kind == PL_CURVE_BEZIER ? pl_curve_walk (curve, along * curve->length) : along);
    }
  if (symbols[support].grounded)
    pl_plan_view_trace_curve (plan_view, cr, curve, size);
  cairo_set_line_width (cr, 1.2);
  cairo_stroke (cr);
}

void
pl_symbol_draw (cairo_t *cr, const PlPlanView *plan_view, const PlCurve *curve, int support)
{
  draw_curve (cr, plan_view, curve, support, &(double){ INFINITY });
}

int
pl_symbol_get_rigid_type (const PlSupport *support)
{
  if (pl_support_holds (support, PL_NORMAL_ROTATION))
    return pl_support_holds (support, PL_DEFLECTION) ? PL_CLAMPED : PL_GUIDED;
  if (pl_support_holds (support, PL_DEFLECTION))
    return pl_support_holds (support, PL_TANGENT_ROTATION) ? PL_SUPPORTED_HARD : PL_SUPPORTED_SOFT;
  return PL_FREE;
}

void
pl_symbol_draw_edges (cairo_t *cr, const PlPlanView *plan_view, const PlPlate *plate)
{
  const PlGeometry *geometry = plate->geometry;
  double gap = 0;
  int previous = PL_FREE;

  for (const PlCurve *curve = geometry->curves; curve < geometry->curves + geometry->n_curves; curve++)
    {
      int type =
          curve->support == PL_NO_TAG ? PL_FREE : pl_symbol_get_rigid_type (&plate->supports[curve->support]);

      if (type != previous || pl_curve_is_closed (curve) || pl_plate_is_mapped (plate))
        gap = INFINITY;
      draw_curve (cr, plan_view, curve, type, &gap);
      previous = type;
    }
}

void
pl_symbol_draw_sample (cairo_t *cr, double width, double height, int support)
{
  PlPlanView plan_view = { { 0, round ((height - (support != PL_FREE ? PL_SYMBOL_SIZE : 0)) / 2) + 0.5 }, 1 };
  PlCurve line = pl_curve_line ((PlVec2){ 0, 0 }, (PlVec2){ width, 0 }, PL_NO_TAG);

  pl_symbol_draw (cr, &plan_view, &line, support);
}
