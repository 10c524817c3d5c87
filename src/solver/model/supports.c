#include "model/supports.h"

#include <glib/gi18n.h>

static const struct
{
  PlKeyword keyword;
  unsigned constrained;
} supports[] = {
  [PL_FREE] = { { "free", N_ ("Free") }, 0 },
  [PL_CLAMPED] = { { "clamped", N_ ("Clamped") }, PL_ALL_DOFS },
  [PL_SUPPORTED_HARD] = { { "simply-supported", N_ ("Simply supported") },
                          PL_DEFLECTION | PL_TANGENT_ROTATION },
  [PL_SUPPORTED_SOFT] = { { "simply-supported-soft", N_ ("Simply supported, soft") }, PL_DEFLECTION },
  [PL_GUIDED] = { { "guided", N_ ("Guided") }, PL_NORMAL_ROTATION },
};

const PlKeyword *
pl_support_keyword (int type)
{
  return PL_KEYWORD_AT (supports, type);
}

gboolean
pl_support_constrains (int type, PlDof dof)
{
  return (supports[type].constrained & dof) != 0;
}

gboolean
pl_support_is_symmetry_line (int type)
{
  return type == PL_SUPPORTED_HARD || type == PL_GUIDED;
}

static gboolean
has_spring (const PlSupport *self, PlDof dof)
{
  return (dof == PL_NORMAL_ROTATION ? self->rotation_stiffness : self->stiffness) > 0;
}

gboolean
pl_support_holds (const PlSupport *self, PlDof dof)
{
  return pl_support_constrains (self->type, dof) && !has_spring (self, dof);
}

gboolean
pl_support_resists (const PlSupport *self, PlDof dof)
{
  return pl_support_holds (self, dof) || (dof != PL_TANGENT_ROTATION && has_spring (self, dof));
}
