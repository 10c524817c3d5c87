/* The size limits of a mesh: one that has too many unknowns or needs too much memory is refused before it is
 * built. */
#pragma once

#include "model/plate.h"

#define PL_MAX_UNKNOWNS 250000

typedef struct
{
  int scheme, form;
  int order, order_across; /* the second is 1 where the fields are uniform across the cells */
  double n_cells;
  int n_modes;
  gboolean is_factored; /* or else only stepped explicitly */
} PlWorkload;

gboolean pl_check_size_limits (const PlPlate *plate, PlWorkload workload, GError **error);
