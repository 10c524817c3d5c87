/* The table of what can be measured at a point of a bent plate. */
#pragma once

#include "discrete/resultants.h"

typedef enum
{
  PL_MEASURE_W,
  PL_MEASURE_M_XX,
  PL_MEASURE_M_YY,
  PL_MEASURE_M_XY,
  PL_MEASURE_Q_X,
  PL_MEASURE_Q_Y,
  PL_MEASURE_STRESS,
  PL_MEASURE_VON_MISES,
  PL_N_MEASURES,
} PlMeasureKind;

/* All that is known at one point. */
typedef struct
{
  PlValue displacement;
  PlResultants resultants;
} PlReading;

typedef struct
{
  PlWord word;
  const char *symbol;
  const char *unit, *plain_unit; /* for people, and in ASCII for files */
  gboolean is_signed;
  double (*get) (const PlPlate *plate, const PlReading *reading);
} PlMeasure;

const PlMeasure *pl_measure_get (int kind);
