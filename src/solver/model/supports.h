/* The boundary conditions that an edge can have, and the degrees of freedom that each constrains. */
#pragma once

#include "model/keywords.h"

/* The degrees of freedom at an edge: the deflection w, and the rotations θ·n and θ·s. */
typedef enum
{
  PL_DEFLECTION = 1 << 0,
  PL_NORMAL_ROTATION = 1 << 1,
  PL_TANGENT_ROTATION = 1 << 2,
} PlDof;

#define PL_ALL_DOFS (PL_DEFLECTION | PL_NORMAL_ROTATION | PL_TANGENT_ROTATION)

typedef enum
{
  PL_FREE,
  PL_CLAMPED,
  PL_SUPPORTED_HARD,
  PL_SUPPORTED_SOFT,
  PL_GUIDED,
} PlSupportType;

/* The support of every curve whose `support` is a tag, or of a post. */
typedef struct
{
  int tag;
  int type; /* a PlSupportType */
  /* Springs on w and on θ·n in place of the rigid hold, for each metre of a curve; or 0. */
  double stiffness, rotation_stiffness;
} PlSupport;

const PlKeyword *pl_support_keyword (int type);
gboolean pl_support_constrains (int type, PlDof dof);

/* Whether it holds `dof` rigidly. Along a spring on w the rotation θ·s is free too, since it follows ∂w/∂s.
 */
gboolean pl_support_holds (const PlSupport *self, PlDof dof);

/* Whether it holds `dof` or has a spring on it, and so has a reaction. */
gboolean pl_support_resists (const PlSupport *self, PlDof dof);

/* A straight hard support or guide is a line of symmetry: the solution goes on smoothly as its mirror
 * image. */
gboolean pl_support_is_symmetry_line (int type);
