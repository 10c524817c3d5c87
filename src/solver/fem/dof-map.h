/* The unknowns of a mesh: w, θx and θy at every node, less what the supports hold. Immutable. */
#pragma once

#include "mesh/mesh.h"
#include "model/plate.h"

#define PL_HELD (-1)

/* The deflection and the rotation at a point; or else a force and a moment that do work on them. */
typedef struct
{
  double w;
  PlPoint theta;
} PlValue;

static inline void
pl_value_add (PlValue *sum, double weight, const PlValue *value)
{
  sum->w += weight * value->w;
  sum->theta = pl_point_along (sum->theta, value->theta, weight);
}

/* The indices of one node's unknowns, or PL_HELD. The two rotations are along `axis` and a quarter turn on.
 */
typedef struct
{
  int w, theta[2];
  PlPoint axis;
} PlNodeUnknowns;

typedef struct
{
  PlMesh *mesh;
  int n_unknowns, n_held;
  PlNodeUnknowns *nodes; /* those across a beam share their unknowns */
  gboolean *is_rotation; /* for each unknown */
} PlSpace;

PlSpace *pl_space_new (const PlMesh *mesh, const int *supports);
PlSpace *pl_space_ref (const PlSpace *self);
void pl_space_unref (PlSpace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSpace, pl_space_unref)

PlValue pl_space_get_value (const PlSpace *self, const double *vector, int node);

/* Adds to `vector` the part of `value` that the node is free to take. */
void pl_space_add_value (const PlSpace *self, double *vector, int node, PlValue value);

/* A new vector with the same nodal values in another space of the same mesh, less what that one holds. */
double *pl_space_transfer (const PlSpace *self, const double *vector, const PlSpace *other);

/* The same as pl_space_add_value, but in place of what was there. */
void pl_space_set_value (const PlSpace *self, double *vector, int node, PlValue value);

/* The rigid motions that the supports leave, as `count` new columns of no particular length. */
double *pl_space_find_rigid_motions (const PlSpace *self, int *count);
