/* A static solution as functions of position, evaluated on its own mesh, and their extrema. */
#pragma once

#include "post/field-snapshot.h"

typedef struct
{
  PlPlate *plate;
  PlMesh *mesh;
  PlMesh *stress_mesh; /* the same cells, and in the velocity form another order */
  PlDofMap *dofs;
  double *displacement;
  PlResultants *resultants; /* [cell][node] of the stress mesh */
} PlStaticField;

/* Where a quantity is largest in magnitude, and its signed value there. */
typedef struct
{
  PlVec2 point;
  double value;
} PlExtremum;

/* From the displacement and the stresses of the discretisation's system, whose matrices it does not keep. */
PlStaticField *pl_static_field_new (const PlDiscretisation *discretisation, const double *a, const double *s);
void pl_static_field_free (PlStaticField *self);

/* `kind` is a PlFieldKind. */
double pl_static_field_evaluate (const PlStaticField *self, int kind, PlVec2 point);

/* Fills in the extremum of each kind. `snapshot` is of the same solution, or NULL. */
void pl_static_field_find_extrema (const PlStaticField *self, const PlFieldSnapshot *snapshot,
                                   PlExtremum extrema[PL_N_FIELDS]);
