/* The geometry of a plate in plan: closed loops of tagged curves. The first loop is the outer boundary and
 * runs anticlockwise; the others are holes and run clockwise. Walls, and the interfaces between unlike
 * sections, are curves within it, which meet other curves only at their ends. Immutable, so threads may share
 * it. */
#pragma once

#include "geometry/curve.h"

/* A point typed to six digits may miss a curved edge by this fraction of the extent, and is still on it. */
#define PL_BOUNDARY_TOLERANCE 1e-5

/* Curves that meet at a smaller angle, in radians, go on smoothly. */
#define PL_MAX_SMOOTH_ANGLE 1e-4

/* Consecutive curves, each of which starts where the one before it ends. */
typedef struct
{
  int first, n_curves;
} PlLoop;

typedef struct
{
  int n_curves, n_walls, n_interfaces, n_loops;
  PlCurve *curves; /* those of the loops, then the walls, and then the interfaces */
  PlLoop *loops;

  PlVec2 low, high; /* the bounding box */
  double area;
  double narrowest; /* the shortest span that bends */
} PlGeometry;

/* `curves` has those of each loop in turn, and `loop_sizes` tells how many. */
PlGeometry *pl_geometry_new (const PlCurve *curves, const int *loop_sizes, int n_loops, double narrowest);
/* The loops of another, with the walls and then the interfaces of `inner`. */
PlGeometry *pl_geometry_new_divided (const PlGeometry *loops, const PlCurve *inner, int n_walls,
                                     int n_interfaces);
PlGeometry *pl_geometry_ref (const PlGeometry *self);
void pl_geometry_unref (PlGeometry *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlGeometry, pl_geometry_unref)

static inline int
pl_geometry_count_all_curves (const PlGeometry *self)
{
  return self->n_curves + self->n_walls + self->n_interfaces;
}

static inline const PlCurve *
pl_geometry_get_interfaces (const PlGeometry *self)
{
  return self->curves + self->n_curves + self->n_walls;
}

gboolean pl_geometry_equal (const PlGeometry *a, const PlGeometry *b);

/* The longer side and the centre of the bounding box. */
double pl_geometry_get_extent (const PlGeometry *self);
PlVec2 pl_geometry_get_centre (const PlGeometry *self);

/* The only curve of a loop that is a whole circle; NULL for any other, and past the last loop. */
const PlCurve *pl_geometry_get_circle (const PlGeometry *self, int loop);

/* The neighbours of one of its curves in its loop. A wall or an interface is its own. */
const PlCurve *pl_geometry_get_previous (const PlGeometry *self, const PlCurve *curve);
const PlCurve *pl_geometry_get_next (const PlGeometry *self, const PlCurve *curve);

/* The outward normal at a point of a curve. The two curves at a smooth vertex have the same one there. */
PlVec2 pl_geometry_get_normal (const PlGeometry *self, const PlCurve *curve, PlVec2 point);

/* The total length of the curves with a tag. */
double pl_geometry_get_edge_length (const PlGeometry *self, int tag);

/* The curve at the fraction `*t` of that length, where `*t` becomes the parameter within it; or the point. */
const PlCurve *pl_geometry_walk_edge (const PlGeometry *self, int tag, double *t);
PlVec2 pl_geometry_get_edge_point (const PlGeometry *self, int tag, double t);

/* Of the curves with a tag, the nearest to `point`. */
const PlCurve *pl_geometry_find_nearest (const PlGeometry *self, int tag, PlVec2 point);

/* Whether a point is on the plate, which includes its boundary. */
gboolean pl_geometry_contains (const PlGeometry *self, PlVec2 point);
gboolean pl_geometry_is_in_hole (const PlGeometry *self, PlVec2 point);

/* The nearest point of the boundary, and the distance from there, which is negative off the plate. */
PlVec2 pl_geometry_project (const PlGeometry *self, PlVec2 point);
double pl_geometry_get_clearance (const PlGeometry *self, PlVec2 point);

/* A new array of about `count` PlVec2 points that are spread evenly over the plate, and at least one. */
GArray *pl_geometry_spread_points (const PlGeometry *self, int count);

/* Those of such points that are well clear of the boundary, and the nearest of them to `point`. */
GArray *pl_geometry_spread_interior_points (const PlGeometry *self);
PlVec2 pl_geometry_find_interior_point (const PlGeometry *self, PlVec2 point);

/* `point` itself if it is on the plate, or else the nearest point of the boundary. */
PlVec2 pl_geometry_clamp (const PlGeometry *self, PlVec2 point);

/* A point with round coordinates, within about a hundredth of the narrowest span. It may be just off the
 * plate. */
PlVec2 pl_geometry_round (const PlGeometry *self, PlVec2 point);

/* Where a line first enters the plate and last leaves it. Both are `origin` if it misses the plate. */
void pl_geometry_clip_line (const PlGeometry *self, PlVec2 origin, PlVec2 direction, PlVec2 ends[2]);
