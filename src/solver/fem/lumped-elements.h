/* The lumped elements of a plate on a mesh: its posts, its springs and its masses. Each acts on one
 * coordinate cᵀv, which is a degree of freedom of a node or its mean over a spot. Immutable. */

#pragma once

#include "fem/dof-map.h"
#include "linalg/low-rank.h"
#include "model/plate.h"

typedef enum
{
  PL_ELEMENT_SPRING, /* a row √k cᵀ of D */
  PL_ELEMENT_MASS,   /* a term m c cᵀ of M */
  PL_ELEMENT_POST,   /* the constraint cᵀv = 0 */
} PlElementKind;

typedef struct
{
  int node;
  double weight;
} PlNodalTerm;

typedef struct
{
  PlElementKind kind;
  int tag;      /* of its support, or PL_NO_TAG */
  double value; /* k or m */
  PlRestraint place;
  int first, n_terms;
} PlLumpedElement;

typedef struct
{
  GArray *elements; /* of PlLumpedElement */
  GArray *terms;    /* of PlNodalTerm */
  GArray *released; /* of PlNodalDof: the rotations of corners that have a spring in place of a constraint */
} PlLumpedElements;

PlLumpedElements *pl_lumped_elements_new (const PlPlate *plate, const PlMesh *mesh);
void pl_lumped_elements_free (PlLumpedElements *self);

int pl_lumped_elements_count (const PlLumpedElements *self, PlElementKind kind);

/* The next element of a kind, or the first if `after` is NULL; and NULL past the last. */
const PlLumpedElement *pl_lumped_elements_next (const PlLumpedElements *self, PlElementKind kind,
                                                const PlLumpedElement *after);

/* column += factor c */
void pl_lumped_element_add (const PlLumpedElements *self, const PlLumpedElement *element,
                            const PlDofMap *dofs, double factor, double *column);

/* A new matrix with a row cᵀ for each element of a kind, which for a spring is times √k. */
PlSparse *pl_lumped_elements_assemble_rows (const PlLumpedElements *self, PlElementKind kind,
                                            const PlDofMap *dofs);

/* The term of M: the masses, and with infinite weights the posts, if they are asked for. */
PlLowRank pl_lumped_elements_assemble_inertia (const PlLumpedElements *self, const PlDofMap *dofs,
                                               gboolean with_posts);

/* x ← (CᵀC)⁺x, with a column c of C for each post. Posts that repeat each other get equal parts. */
void pl_lumped_elements_solve_posts (const PlLumpedElements *self, const PlDofMap *dofs, double *x);

/* A new column c for the mean deflection of the spot of each of the plate's first `count` devices. */
double *pl_assemble_spots (const PlPlate *plate, const PlDofMap *dofs, int count);
