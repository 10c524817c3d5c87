/* The sparsity patterns of a plate's matrices M, J and R, as pictures. */
#pragma once

#include "post/plate-modes.h"

#define PL_MAX_PATTERN_SIZE 128

typedef struct
{
  double n_entries;
  gboolean is_dense; /* in the block of the velocities, too much so to be counted or exported */
  guint8 pixels[PL_MAX_PATTERN_SIZE][PL_MAX_PATTERN_SIZE]; /* [row][column]: whether it has an entry */
} PlPattern;

typedef struct
{
  int size, n_velocities; /* of the state */
  int n_pixels;           /* along a side */
  PlPattern patterns[3];
} PlSparsity;

/* Of the closed loop on the mesh of `modes` if `count` is 0, and else on the first `count` of them. Free it
 * with g_free. */
PlSparsity *pl_sparsity_new (const PlPlateModes *modes, int count, GError **error);
