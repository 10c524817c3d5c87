#include "model/load-direction.h"

#include "model/formula.h"

int
pl_load_get_direction (const PlLoad *self, const PlPlate *plate)
{
  g_autoptr (PlFormula) profile = pl_formula_new_for_plate (self->profile, PL_FORMULA_PROFILE, plate, NULL);
  PlVec2 low = plate->geometry->low, high = plate->geometry->high;
  PlInterval range = pl_formula_bound (profile, (PlInterval){ low.x, high.x }, (PlInterval){ low.y, high.y },
                                       (PlInterval){ 0, 0 })
                         .range;
  gboolean is_reversed = range.low < 0 && range.high <= 0;

  return pl_load_type_get_upward_sign (self->type) * (self->value < 0 ? -1 : 1) * (is_reversed ? -1 : 1);
}
