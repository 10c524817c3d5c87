/* The shapes of the forces on a plate's face, and the edits that move them or give them another. */
#pragma once

#include "model/plate.h"

typedef enum
{
  PL_LOAD_SHAPE_FACE,
  PL_LOAD_SHAPE_RECTANGLE, /* with its sides along the axes */
  PL_LOAD_SHAPE_DISC,
  PL_LOAD_SHAPE_OUTLINE,
  PL_LOAD_SHAPE_SEGMENT,
  PL_LOAD_SHAPE_PATH,
  PL_LOAD_SHAPE_POINT,
  PL_LOAD_SHAPE_BEAM, /* a line load along all of a beam */
  PL_LOAD_SHAPE_NONE, /* gravity, and the loads on edges */
} PlLoadShape;

PlLoadShape pl_load_get_shape (const PlLoad *load);
PlLoadType pl_load_shape_get_type (PlLoadShape shape);

/* The point of a point force, or the centre of a path's bounding box. */
PlVec2 pl_load_get_centre (const PlLoad *load);

/* A rectangle from corner to corner, a disc from its centre to its rim, or a segment. */
PlPath *pl_load_shape_make_path (PlLoadShape shape, PlVec2 from, PlVec2 to);

/* A line or a patch on the plate, of a size that suits it, near `point`. */
PlPath *pl_plate_suggest_load_path (const PlPlate *self, PlLoadShape shape, PlVec2 point);

/* The area of a patch, or the length of a line. */
double pl_load_path_get_size (const PlPath *path, PlLoadType type);

/* Writes where a line load or a patch acts, in the unit of `plate`. A patch that is a circle becomes a disc.
 */
void pl_document_set_load_path (PlDocument *document, const PlPlate *plate, const char *id, PlLoadType type,
                                const PlPath *path);

/* The same for a load of the plate `before`, so that it keeps its place on `after`. */
void pl_document_refit_load_path (PlDocument *document, const PlLoad *load, const PlPlate *before,
                                  const PlPlate *after, gboolean is_new_shape);

/* The path of a load after a move by `offset`, which stops at the plate's bounding box. */
PlPath *pl_plate_move_load_path (const PlPlate *self, const PlLoad *load, PlVec2 offset);

/* Each returns a new plate, or NULL with an error. */
PlPlate *pl_plate_with_load_path (const PlPlate *self, const PlLoad *load, const PlPath *path,
                                  GError **error);

/* A load that gets another type keeps its total force. */
PlPlate *pl_plate_with_load_shape (const PlPlate *self, const PlLoad *load, PlLoadShape shape,
                                   GError **error);
