/* A scene as triangles under a light, for either painter. */
#pragma once

#include "paint/triangle-mesh.h"
#include "scene/scene.h"

/* Some rows of a picture of a scene, which is `width` × `height` device pixels, `scale` of them to a logical
 * one. */
typedef struct
{
  const PlScene *scene;
  int width, height;
  double scale;
  int top, n_rows;
} PlBand;

typedef struct
{
  PlLens lens;
  PlSolid *solid;
  PlVector to_eye, to_light; /* of unit length */
  double contour_step;       /* of a face's value; 0 for no contours */
} PlStage;

PlStage *pl_stage_new (const PlBand *band);
void pl_stage_free (PlStage *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStage, pl_stage_free)
