/* What one picture shows: a mode, or a moment of a run. It borrows all that it points to. */
#pragma once

#include "analysis/history.h"
#include "analysis/modes.h"
#include "camera.h"
#include "palette.h"

/* A mode whose deflection is below this share of its movement has none to draw nodal lines of. */
#define PL_LEAST_NODAL_SHARE 1e-3

typedef struct
{
  const PlPlate *plate;
  const PlFrame *frame;
  const PlModes *modes;
  const PlHistory *history; /* NULL for a mode */
  int mode;
  gboolean rough;      /* the modes are only a preview */
  gboolean shows_mesh; /* in the drawing */

  double swing;         /* multiplies the frame, to animate a mode */
  double range;         /* the deflection at the end of the colour bar */
  double magnification; /* of the displacement */

  PlCamera camera;
  const PlPalette *palette;
  int marked_edge; /* under the pointer, or PL_NO_EDGE */
} PlScene;

PlScene pl_scene_of_mode (const PlModes *modes, int index);

/* `peak` is the largest deflection expected of the whole run, which keeps the scale steady. */
PlScene pl_scene_of_motion (const PlModes *modes, const PlHistory *history, const PlFrame *frame,
                            double peak);

/* Where the material at `point` is drawn, `level` half thicknesses above the mid-surface, when the frame has
 * `value` there. Its fibre stays straight and tilts with θ. */
PlVector pl_scene_place (const PlScene *self, PlPoint point, PlValue value, double level);

/* The same for the scene's own frame. */
PlVector pl_scene_follow (const PlScene *self, PlPoint point, double level);

/* The edge at a pixel, or PL_NO_EDGE. */
int pl_scene_pick_edge (const PlScene *self, const PlLens *lens, PlPoint pixel);

/* The point of the face at a pixel, if there is one. */
gboolean pl_scene_pick_face (const PlScene *self, const PlLens *lens, PlPoint pixel, PlPoint *point);
