/* The static solution of a plate on one mesh. */
#pragma once

#include "post/static-field.h"
#include "study/support-reactions.h"

typedef struct
{
  PlStaticField *field;
  PlExtremum extrema[PL_N_FIELDS];
  int inaccurate_load; /* the index of one whose quadrature ran out of work, or −1 */

  /* These two are not for a local solution. */
  PlFieldSnapshot *snapshot;
  PlSupportReactions reactions;
} PlStaticSolution;

/* What the solutions of one study have in common. */
typedef struct
{
  const PlPlate *plate;
  PlMeshPurpose purpose;
  const PlLoadSurvey *survey;
  double period; /* for the profiles */
  GCancellable *cancellable;
} PlStaticProblem;

/* On a mesh that is graded towards `zones`. Refuses a plate that has a rigid mode. */
PlStaticSolution *pl_static_solution_new (const PlStaticProblem *problem, const GArray *zones,
                                          gboolean is_local, GError **error);
void pl_static_solution_free (PlStaticSolution *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStaticSolution, pl_static_solution_free)

static inline const PlMesh *
pl_static_solution_get_mesh (const PlStaticSolution *self)
{
  return self->field->mesh;
}

/* These take an array of solutions of one problem, the first of which is not local. The value at a point
 * comes from the one that is finest there. */
double pl_static_solutions_evaluate (const GPtrArray *solutions, int quantity, PlVec2 point);
double pl_static_solutions_get_cell_width (const GPtrArray *solutions, PlVec2 point);
PlExtremum pl_static_solutions_find_extremum (const GPtrArray *solutions, int quantity);
