/* Triangles for the painter, and the few shapes that scenes are made of. */
#pragma once

#include "scene/camera.h"
#include "scene/palette.h"

/* How a surface is coloured, and what a vertex's `value` then means. plate.frag.glsl has the same numbers. */
typedef enum
{
  PL_SURFACE_FACE,    /* by the colour map, with contours and nodal lines; the measure in [−1, 1] */
  PL_SURFACE_SIDE,    /* the same without the lines */
  PL_SURFACE_PLAIN,   /* by its colour */
  PL_SURFACE_HATCHED, /* with a stripe at each whole `value` */
  PL_SURFACE_LINE,    /* unlit; pixels from the middle of the line */
} PlSurfaceStyle;

typedef struct
{
  float position[3];
  float normal[3];
  float colour[3];
  float style[3]; /* the finish, the value, and a line's half width in pixels or a face's deflection */
} PlVertex;

typedef struct
{
  const PlProjection *projection;
  GArray *vertices;
  GArray *surfaces, *lines; /* of guint32: three for each triangle, anticlockwise from outside */

  /* For whatever is added next. */
  PlSurfaceStyle surface_style;
  PlColour colour;
} PlTriangleMesh;

PlTriangleMesh *pl_triangle_mesh_new (const PlProjection *projection);
void pl_triangle_mesh_free (PlTriangleMesh *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTriangleMesh, pl_triangle_mesh_free)

/* Returns its index. */
guint32 pl_triangle_mesh_add_vertex (PlTriangleMesh *self, PlVec3 position, PlVec3 normal, double value);

/* The same for a face, whose nodal lines are where `height` is zero. */
void pl_triangle_mesh_add_face_vertex (PlTriangleMesh *self, PlVec3 position, PlVec3 normal, double value,
                                       double nodal_value);

/* Four vertices, anticlockwise from outside. */
void pl_triangle_mesh_add_quad (PlTriangleMesh *self, guint32 a, guint32 b, guint32 c, guint32 d);

/* A smooth-edged line of a width in pixels. */
void pl_triangle_mesh_add_line (PlTriangleMesh *self, PlVec3 from, PlVec3 to, double width, PlColour colour);

/* A closed body about the axis between two points, with a radius at each end: a rod or a cone. */
void pl_triangle_mesh_add_rod (PlTriangleMesh *self, PlVec3 from, PlVec3 to, double from_radius,
                               double to_radius);
void pl_triangle_mesh_add_ball (PlTriangleMesh *self, PlVec3 centre, double radius);
