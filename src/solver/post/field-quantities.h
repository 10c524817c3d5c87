/* The table of what can be measured at a point of a bent plate. */
#pragma once

#include "fem/resultants.h"

/* All that is known at one point. */
typedef struct
{
  PlValue displacement, velocity;
  PlResultants resultants;
} PlReading;

typedef struct
{
  const char *symbol;
  const char *unit, *plain_unit; /* for people, and in ASCII for files */
  gboolean is_signed;
  double (*get) (const PlPlate *plate, const PlReading *reading);
} PlMeasure;

/* By its PlMeasureKind. */
const PlMeasure *pl_measure_get (int kind);

/* Its name in a table or a file of results, such as "von_mises". */
char *pl_measure_get_column (int kind);

/* γ = grad w − θ, the angle between a material fibre and the normal of the mid-surface. */
PlPoint pl_reading_get_shear (const PlReading *self, const PlPlate *plate);
