/* Triangles for the painter, and the few shapes that scenes are made of. */
#pragma once

#include "scene/camera.h"
#include "scene/palette.h"

/* How a surface is coloured, and what a vertex's `value` then means. plate.frag.glsl has the same numbers. */
typedef enum
{
  PL_FINISH_FACE,    /* by the colour map, with contours and nodal lines; the measure in [−1, 1] */
  PL_FINISH_SIDE,    /* the same without the lines */
  PL_FINISH_PLAIN,   /* by its colour */
  PL_FINISH_HATCHED, /* with a stripe at each whole `value` */
  PL_FINISH_LINE,    /* unlit; pixels from the middle of the line */
} PlFinish;

typedef struct
{
  float position[3];
  float normal[3];
  float colour[3];
  float style[3]; /* the finish, the value, and a line's half width in pixels or a face's deflection */
} PlVertex;

typedef struct
{
  const PlLens *lens;
  GArray *vertices;
  GArray *surfaces, *lines; /* of guint32: three for each triangle, anticlockwise from outside */

  /* For whatever is added next. */
  PlFinish finish;
  PlColour colour;
} PlSolid;

PlSolid *pl_solid_new (const PlLens *lens);
void pl_solid_free (PlSolid *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSolid, pl_solid_free)

/* Returns its index. */
guint32 pl_solid_add_vertex (PlSolid *self, PlVector position, PlVector normal, double value);

/* The same for a face, whose nodal lines are where `height` is zero. */
void pl_solid_add_face_vertex (PlSolid *self, PlVector position, PlVector normal, double value,
                               double height);

/* Four vertices, anticlockwise from outside. */
void pl_solid_add_quad (PlSolid *self, guint32 a, guint32 b, guint32 c, guint32 d);

/* A smooth-edged line of a width in pixels. */
void pl_solid_add_line (PlSolid *self, PlVector from, PlVector to, double width, PlColour colour);

/* A closed body about the axis between two points, with a radius at each end: a rod or a cone. */
void pl_solid_add_rod (PlSolid *self, PlVector from, PlVector to, double from_radius, double to_radius);
void pl_solid_add_ball (PlSolid *self, PlVector centre, double radius);
