/* The geometry of drawing line loads and patches with the pointer: their handles, and the paths that drags
 * produce. */
#pragma once

#include "geometry/path.h"
#include "state/sketch.h"

/* A polygon with more vertices has the handles of its bounding box instead. */
#define PL_MAX_LOAD_HANDLES 64

/* The point of the plate's bounding box for a pixel: on the grid, or on a side of the box. */
PlVec2 pl_sketch_snap (const PlSketch *self, PlVec2 pixel);

/* Fills in the pixel of each handle, and returns how many there are. */
int pl_sketch_list_load_handles (const PlSketch *self, const PlLoad *load,
                                 PlVec2 pixels[PL_MAX_LOAD_HANDLES]);
int pl_sketch_pick_load_handle (const PlSketch *self, const PlLoad *load, PlVec2 pixel);

/* The load whose line or outline is at a pixel, or else the smallest patch there if the `interior` counts; or
 * NULL. */
const PlLoad *pl_sketch_pick_load (const PlSketch *self, PlVec2 pixel, gboolean interior);

/* The path of a load after a drag between two pixels: of a handle, or with PL_NO_HANDLE of all of it. */
PlPath *pl_sketch_drag_load (const PlSketch *self, const PlLoad *load, int handle, PlVec2 from, PlVec2 to);

/* The same after it has moved, or has grown, by so many grid squares. */
PlPath *pl_sketch_step_load (const PlSketch *self, const PlLoad *load, PlVec2 squares, gboolean grows);
