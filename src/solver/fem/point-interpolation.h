/* Where some fixed points lie in a mesh, and its shape functions there. Immutable. */
#pragma once

#include "mesh/mesh.h"

typedef struct
{
  PlMesh *mesh;
  int n_points;
  int *cells;
  PlVec2 *locals;  /* each point's place in its cell */
  double *weights; /* [point][axis][node]: the polynomials along each axis of that cell */
} PlInterpolation;

PlInterpolation *pl_interpolation_new (const PlMesh *mesh, const PlVec2 *points, int n_points);
PlInterpolation *pl_interpolation_ref (const PlInterpolation *self);
void pl_interpolation_unref (PlInterpolation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlInterpolation, pl_interpolation_unref)

/* Fills in the shape function of each node of the cell that holds point `index`. */
void pl_interpolation_get_shape_functions (const PlInterpolation *self, int index, double *shapes);

/* The same at the place `local` in any cell. */
void pl_evaluate_shape_functions (const PlMesh *mesh, int cell, PlVec2 local, double *shapes);
