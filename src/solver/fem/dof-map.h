/* The degree-of-freedom map of a mesh: it numbers w, θx and θy at every node, except where a support
 * constrains them. Immutable. */
#pragma once

#include "linalg/sparse.h"
#include "mesh/mesh.h"
#include "model/supports.h"

#define PL_CONSTRAINED (-1)

/* The deflection and the rotation at a point; or else a force and a moment that do work on them. */
typedef struct
{
  double w;
  PlVec2 theta;
} PlDisplacement;

static inline void
pl_displacement_add (PlDisplacement *sum, double weight, const PlDisplacement *value)
{
  sum->w += weight * value->w;
  sum->theta = pl_vec2_add_scaled (sum->theta, value->theta, weight);
}

/* The indices of one node's unknowns, or PL_CONSTRAINED. The two rotations are along `axis` and its
 * perpendicular. */
typedef struct
{
  int w, theta[2];
  PlVec2 axis;
} PlNodeDofs;

typedef struct PlDofMap PlDofMap;

struct PlDofMap
{
  PlMesh *mesh;
  int n_unknowns;
  PlNodeDofs *nodes;     /* those across a beam share their unknowns */
  gboolean *is_rotation; /* for each unknown */

  int n_absorbers; /* whose displacements are the last unknowns */
  PlDofMap *nodal; /* the same without those, or NULL if there are none */
};

PlDofMap *pl_dof_map_new (const PlMesh *mesh, const PlSupport *supports, int n_supports);

/* A node's degree of freedom: its deflection, or its rotation along a unit vector. */
typedef struct
{
  int node;
  PlDisplacement direction;
} PlNodalDof;

/* The same, but each of the `released` rotations stays free, and its node has only the other one constrained.
 */
PlDofMap *pl_dof_map_new_with_releases (const PlMesh *mesh, const PlSupport *supports, int n_supports,
                                        const PlNodalDof *released, int n_released);

/* For a single row of cells along x. The nodes across it are tied together, and rotate only about y. */
PlDofMap *pl_dof_map_new_for_beam (const PlMesh *mesh, const PlSupport *supports, int n_supports);

/* The same with an unknown for each of `count` absorbers. */
PlDofMap *pl_dof_map_add_absorbers (const PlDofMap *self, int count);

PlDofMap *pl_dof_map_ref (const PlDofMap *self);
void pl_dof_map_unref (PlDofMap *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDofMap, pl_dof_map_unref)

PlDisplacement pl_dof_map_get_displacement (const PlDofMap *self, const double *vector, int node);

/* The displacements of the absorbers within `vector`. */
double *pl_dof_map_get_absorbers (const PlDofMap *self, const double *vector);

/* Adds to `vector` the part of `value` that the node is free to take. */
void pl_dof_map_add (const PlDofMap *self, double *vector, int node, PlDisplacement value);

/* Adds to a row of `entries` the term `weight` · (w, θ) of one node. */
void pl_dof_map_add_entries (const PlDofMap *self, PlSparse *entries, int row, int node,
                             PlDisplacement weight);

/* A new vector with the same nodal values in another map of the same mesh, except those that it
 * constrains. */
double *pl_dof_map_transfer (const PlDofMap *self, const double *vector, const PlDofMap *other);

/* The same as pl_dof_map_add, but in place of what was there. */
void pl_dof_map_set (const PlDofMap *self, double *vector, int node, PlDisplacement value);

/* A post or a spring, as it bears on a rigid motion. */
typedef struct
{
  PlVec2 point;
  PlDisplacement direction;
} PlRestraint;

/* The rigid motions that the supports and the `restraints` leave, as `count` new columns of no particular
 * length. */
double *pl_dof_map_find_rigid_motions (const PlDofMap *self, const PlRestraint *restraints, int n_restraints,
                                       int *count);
