#include "post/singular-corners.h"

#include "model/fields.h"

#define CORNER_RADIUS 0.02 /* of the narrowest span, but at least one thickness */

/* A corner is singular where a clamped edge meets a free or softly supported one, and for the shear forces
 * also where a soft support ends. */
gboolean
pl_plate_is_singular_at (const PlPlate *plate, int quantity, PlVec2 point)
{
  const PlGeometry *geometry = plate->geometry;
  double radius = fmax (plate->thickness, CORNER_RADIUS * geometry->narrowest);
  gboolean is_shear =
      quantity == PL_FIELD_Q_X || quantity == PL_FIELD_Q_Y || quantity == PL_FIELD_SHEAR_ANGLE;
  gboolean is_bounded =
      quantity == PL_FIELD_W || quantity == PL_FIELD_THETA_X || quantity == PL_FIELD_THETA_Y;

  if (is_bounded || !pl_plate_has_dof (plate, PL_TANGENT_ROTATION))
    return FALSE;
  for (const PlCurve *curve = geometry->curves; curve < geometry->curves + geometry->n_curves; curve++)
    {
      int previous = pl_plate_get_support (plate, pl_geometry_get_previous (geometry, curve)->tag),
          next = pl_plate_get_support (plate, curve->tag);
      int n_clamped = (previous == PL_CLAMPED) + (next == PL_CLAMPED);
      gboolean support_ends =
          pl_support_constrains (previous, PL_DEFLECTION) != pl_support_constrains (next, PL_DEFLECTION);

      if (!pl_support_is_symmetry_line (previous) && !pl_support_is_symmetry_line (next)
          && (n_clamped == 1 || (is_shear && support_ends)) && pl_vec2_distance (point, curve->from) < radius)
        return TRUE;
    }
  return FALSE;
}
