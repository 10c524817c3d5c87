/* A draw list: the triangles, projection and light of a viewport, for either renderer. */
#pragma once

#include "paint/triangle-mesh.h"
#include "scene/viewports.h"

/* A horizontal band of an image of a scene. The whole image is `width` × `height` device pixels, with `scale`
 * of them to a logical pixel. */
typedef struct
{
  const PlScene *scene;
  int width, height;
  double scale;
  int top, n_rows;
} PlBand;

typedef struct
{
  PlProjection projection;
  PlTriangleMesh *mesh;
  PlVec3 to_eye, to_light; /* of unit length */
  double contour_step;     /* as a fraction of the colour range; 0 for no contours */
} PlDrawList;

PlDrawList *pl_draw_list_new (const PlViewport *viewport);
void pl_draw_list_free (PlDrawList *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDrawList, pl_draw_list_free)
