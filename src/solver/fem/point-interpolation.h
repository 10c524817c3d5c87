/* Where some fixed points lie in a mesh, and its shape functions there. Immutable. */
#pragma once

#include "mesh/mesh.h"

typedef struct
{
  PlMesh *mesh;
  int n_points;
  int *cells;
  PlPoint *locals; /* each point's place in its cell */
  double *weights; /* [point][axis][node]: the polynomials along each axis of that cell */
} PlStencil;

PlStencil *pl_stencil_new (const PlMesh *mesh, const PlPoint *points, int n_points);
PlStencil *pl_stencil_ref (const PlStencil *self);
void pl_stencil_unref (PlStencil *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStencil, pl_stencil_unref)

/* Fills in the shape function of each node of the cell that holds point `index`. */
void pl_stencil_get_shapes (const PlStencil *self, int index, double *shapes);

/* The same at the place `local` in any cell. */
void pl_sample_shapes (const PlMesh *mesh, int cell, PlPoint local, double *shapes);
