/* The grid lines of a mapped mesh, as they are refined. Patches that meet along a side share the lines that
 * end on it; each such family of lines is refined on its own. */
#pragma once

#include "mesh/mesh.h"
#include "model/plate.h"

typedef struct
{
  const PlPlate *plate;
  int n_families;
  GArray *lines[2 * PL_MAX_PATCHES]; /* of each family: doubles from 0 to 1 */

  /* [patch][axis] */
  int families[PL_MAX_PATCHES][2];
  gboolean is_reversed[PL_MAX_PATCHES][2]; /* the patch's coordinate is 1 minus the family's */
} PlGridLines;

/* Copies the lines of each span, which must be their own mirror image where patches meet in reverse. */
PlGridLines *pl_grid_lines_new (const PlPlate *plate, GArray *const spans[2]);
PlGridLines *pl_grid_lines_copy (const PlGridLines *self);
void pl_grid_lines_free (PlGridLines *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlGridLines, pl_grid_lines_free)

/* The lines across an axis of a patch, or NULL if no field varies along it. */
GArray *pl_grid_lines_get_family (const PlGridLines *self, int patch, int axis);

/* From a patch's coordinate to its family's, or back. */
double pl_grid_lines_convert (const PlGridLines *self, int patch, int axis, double position);

int pl_grid_lines_count_cells (const PlGridLines *self);
PlMesh *pl_grid_lines_build_mesh (const PlGridLines *self, int order);

/* A mesh from the lines of each [patch][axis], which must conform. */
PlMesh *pl_plate_build_mesh (const PlPlate *plate, GArray *lines[PL_MAX_PATCHES][2], int order);

/* The length for each unit of a patch's coordinate. */
double pl_patch_get_scale (const PlPatch *patch, PlVec2 unit, int axis);

/* The index of the first of some lines that is above a position, but at most that of the last. */
guint pl_lines_find_above (const GArray *lines, double position);
