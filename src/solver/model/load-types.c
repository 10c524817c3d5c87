#include "model/load-types.h"

#include <glib/gi18n.h>

static const PlLoadKind loads[] = {
  [PL_LOAD_GRAVITY] = { { "gravity", N_ ("Gravity") }, PL_ACCELERATION, PL_ON_FACE, PL_DEFLECTION, FALSE },
  [PL_LOAD_PRESSURE] = { { "pressure", N_ ("Pressure") }, PL_PRESSURE, PL_ON_FACE, PL_DEFLECTION, FALSE },
  [PL_LOAD_POINT] = { { "point", N_ ("Point force") }, PL_FORCE, PL_AT_POINT, PL_DEFLECTION, FALSE },
  [PL_LOAD_EDGE_SHEAR] = { { "edge-shear", N_ ("Edge shear") },
                           PL_LINE_FORCE,
                           PL_ON_EDGE,
                           PL_DEFLECTION,
                           FALSE },
  [PL_LOAD_EDGE_MOMENT] = { { "edge-moment", N_ ("Edge moment") },
                            PL_LINE_MOMENT,
                            PL_ON_EDGE,
                            PL_NORMAL_ROTATION,
                            FALSE },
  [PL_LOAD_EDGE_TWIST] = { { "edge-twist", N_ ("Edge twist") },
                           PL_LINE_MOMENT,
                           PL_ON_EDGE,
                           PL_TANGENT_ROTATION,
                           FALSE },
  [PL_LOAD_EDGE_VELOCITY] = { { "edge-velocity", N_ ("Edge velocity") },
                              PL_VELOCITY,
                              PL_ON_EDGE,
                              PL_DEFLECTION,
                              TRUE },
  [PL_LOAD_EDGE_ROTATION] = { { "edge-rotation", N_ ("Edge rotation") },
                              PL_ANGULAR_VELOCITY,
                              PL_ON_EDGE,
                              PL_NORMAL_ROTATION,
                              TRUE },
  [PL_LOAD_LINE] = { { "line", N_ ("Line load") }, PL_LINE_FORCE, PL_ON_LINE, PL_DEFLECTION, FALSE },
};

const PlLoadKind *
pl_load_kind_get (int type)
{
  return &loads[type];
}

const PlKeyword *
pl_load_kind_keyword (int type)
{
  return PL_KEYWORD_AT (loads, type);
}

const PlKeyword *
pl_load_analysis_keyword (int analysis)
{
  static const PlKeyword analyses[] = {
    [PL_ANALYSIS_ALL] = { "all", N_ ("Every analysis") }, [PL_ANALYSIS_RUN] = { "run", N_ ("Motion only") }
  };

  return PL_KEYWORD_AT (analyses, analysis);
}

int
pl_load_type_get_upward_sign (int type)
{
  return type == PL_LOAD_GRAVITY ? -1 : 1;
}

gboolean
pl_load_type_has_direction (int type)
{
  return loads[type].dof != PL_TANGENT_ROTATION;
}
