/* The Draw page: the plate on a grid, to be drawn, resized and supported with the pointer. */
#pragma once

#include "state/session.h"

#include <adwaita.h>

#define PL_TYPE_SKETCH_VIEW (pl_sketch_view_get_type ())
G_DECLARE_FINAL_TYPE (PlSketchView, pl_sketch_view, PL, SKETCH_VIEW, AdwBin)

void pl_sketch_view_attach (PlSketchView *self, PlSession *session);
