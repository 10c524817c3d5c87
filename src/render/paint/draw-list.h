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
  PlProjection projection;
  PlTriangleMesh *mesh;
  PlVec3 to_eye, to_light; /* of unit length */
  double contour_step;     /* of a face's value; 0 for no contours */
} PlDrawList;

PlDrawList *pl_draw_list_new (const PlBand *band);
void pl_draw_list_free (PlDrawList *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDrawList, pl_draw_list_free)
