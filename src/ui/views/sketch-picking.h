/* What is under the pointer on the drawing board, and what a press or a drag there does. */
#pragma once

#include "state/body-drag.h"
#include "views/load-handles.h"
#include "views/viewport.h"

/* At most one of a load, a handle of the shape and a grip; and the tag whose support a click would choose. */
typedef struct
{
  PlLoadPick load;
  int handle;
  PlGrip grip;
  int tag;
} PlSketchPick;

#define PL_NO_PICK                                                                                           \
  ((PlSketchPick){ { NULL, PL_NO_HANDLE }, PL_NO_HANDLE, { PL_GRIP_NONE, NULL, 0, { 0, 0 } }, PL_NO_TAG })

/* `handles` are the sketch's grips. */
PlSketchPick pl_sketch_pick (const PlSketch *self, PlEditor *editor, const GArray *handles, PlVec2 pixel);

/* With `extends` a vertex joins the selected ones. */
void pl_sketch_pick_select (const PlSketchPick *self, PlEditor *editor, gboolean extends);

/* The plate with the pointer at a pixel. NULL if that is refused, or if only the view moves. */
PlPlate *pl_sketch_pick_drag (const PlSketchPick *self, PlBodyDrag *drag, PlVec2 pixel, PlViewport *viewport,
                              PlRefusal *refusal);

/* The tag of a hole or a local support, or PL_NO_TAG. `id` is nullable. */
int pl_plate_get_part_tag (const PlPlate *self, const char *id);
