/* The table of the quantities that can be evaluated at a point of a bent plate. */
#pragma once

#include "fem/resultants.h"
#include "model/fields.h"

/* The solution at one point, and the section there. */
typedef struct
{
  const PlSection *section;
  PlDisplacement displacement, velocity;
  PlResultants resultants;
} PlFieldValues;

typedef struct
{
  const char *symbol;
  const char *unit, *plain_unit; /* for people, and in ASCII for files */
  gboolean is_signed;
  double (*get) (const PlFieldValues *values);
} PlFieldQuantity;

/* `kind` is a PlFieldKind. */
const PlFieldQuantity *pl_field_quantity_get (int kind);

/* Whether it is a velocity, which is zero at the crest of a swing. */
gboolean pl_field_is_rate (int kind);

/* The quantity's name in a table or a file of results, such as "von_mises". */
char *pl_field_quantity_get_column (int kind);

/* γ = grad w − θ, the angle between a material fibre and the normal of the mid-surface. */
PlVec2 pl_field_values_get_shear_strain (const PlFieldValues *self);

/* −(q ẇ + m θ̇): the power that crosses a line, for each metre of it. */
PlVec2 pl_field_values_get_energy_flow (const PlFieldValues *self);
