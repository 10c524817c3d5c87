#include "geometry/path-transform.h"

static PlVec2
stretch (PlVec2 vector, PlVec2 scale)
{
  return (PlVec2){ scale.x * vector.x, scale.y * vector.y };
}

/* The semi-axes become the conjugate semi-diameters u and v of the new ellipse, whose own axes are at the φ
 * where |u cos φ + v sin φ| is stationary. */
static PlCurve
stretch_arc (const PlCurve *arc, PlVec2 centre, PlVec2 scale)
{
  PlVec2 u = stretch (pl_vec2_scale (arc->axis, arc->radii.x), scale),
         v = stretch (pl_vec2_scale (pl_vec2_perp (arc->axis), arc->radii.y), scale);
  double product = pl_vec2_dot (u, v);
  double phi = product != 0 ? atan2 (2 * product, pl_vec2_dot (u, u) - pl_vec2_dot (v, v)) / 2 : 0;
  PlVec2 first = pl_vec2_add_scaled (pl_vec2_scale (u, cos (phi)), v, sin (phi)),
         second = pl_vec2_add_scaled (pl_vec2_scale (v, cos (phi)), u, -sin (phi));

  return pl_curve_arc (centre, (PlVec2){ pl_vec2_norm (first), pl_vec2_norm (second) },
                       pl_vec2_normalise (first), arc->start - phi, arc->sweep, arc->tag);
}

PlPath *
pl_path_transform (const PlPath *self, PlVec2 from, PlVec2 to, PlVec2 scale)
{
  g_autofree PlCurve *curves = g_new0 (PlCurve, self->n_curves);

  for (int k = 0; k < self->n_curves; k++)
    {
      const PlCurve *curve = &self->curves[k];
      PlVec2 p[] = { curve->from, curve->controls[0], curve->controls[1], curve->to, curve->centre };

      for (gsize i = 0; i < G_N_ELEMENTS (p); i++)
        p[i] = pl_vec2_add (to, stretch (pl_vec2_sub (p[i], from), scale));
      curves[k] = curve->kind == PL_CURVE_LINE     ? pl_curve_line (p[0], p[3], curve->tag)
                  : curve->kind == PL_CURVE_BEZIER ? pl_curve_bezier (p[0], p[1], p[2], p[3], curve->tag)
                                                   : stretch_arc (curve, p[4], scale);
      curves[k].from = p[0];
      curves[k].to = p[3];
    }
  return pl_path_new (curves, self->n_curves);
}
