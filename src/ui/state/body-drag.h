/* The plates that the drag of a grip produces, or a step with the arrow keys. */
#pragma once

#include "state/grips.h"

/* Why the latest plate was refused. */
typedef struct
{
  GError *error; /* NULL if it was not */
  PlPath *path;  /* that it would have had; nullable */
  gboolean has_crossing;
  PlVec2 crossing;
} PlRefusal;

void pl_refusal_clear (PlRefusal *self);

/* As pl_plate_with_path. */
PlPlate *pl_refusal_try_path (PlRefusal *self, const PlPlate *plate, const char *id, const PlPath *path);

/* Its owner keeps the sketch's plate alive. */
typedef struct
{
  PlSketch sketch; /* when it began */
  PlGrip grip;
  PlOutlineSelection selection; /* vertices that move together */
  PlVec2 from;                  /* the pixel of the press */
  double travel;                /* along an edge, as a fraction of that; 0 at first */
} PlBodyDrag;

/* The plate with the pointer at a pixel, or NULL. */
PlPlate *pl_body_drag_update (PlBodyDrag *self, PlVec2 pixel, PlRefusal *refusal);

/* The plate after the editor's selection has moved, or has grown, by so many grid squares. NULL with no error
 * if nothing of the body is selected. */
PlPlate *pl_sketch_step_selection (const PlSketch *self, PlEditor *editor, PlVec2 squares, gboolean grows,
                                   PlRefusal *refusal);
