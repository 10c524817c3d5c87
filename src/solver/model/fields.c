#include "model/fields.h"

#include <glib/gi18n.h>

static const PlKeyword fields[] = {
  [PL_FIELD_W] = { "w", N_ ("Deflection") },
  [PL_FIELD_M_XX] = { "mxx", N_ ("Bending moment") },
  [PL_FIELD_M_YY] = { "myy", N_ ("Bending moment") },
  [PL_FIELD_M_XY] = { "mxy", N_ ("Twisting moment") },
  [PL_FIELD_Q_X] = { "qx", N_ ("Shear force") },
  [PL_FIELD_Q_Y] = { "qy", N_ ("Shear force") },
  [PL_FIELD_STRESS] = { "stress", N_ ("Surface stress") },
  [PL_FIELD_VON_MISES] = { "von-mises", N_ ("Von Mises stress") },
  [PL_FIELD_THETA_X] = { "theta-x", N_ ("Rotation") },
  [PL_FIELD_THETA_Y] = { "theta-y", N_ ("Rotation") },
  [PL_FIELD_SHEAR_ANGLE] = { "shear-angle", N_ ("Shear angle") },
  [PL_FIELD_ENERGY] = { "energy", N_ ("Energy density") },
  [PL_FIELD_VELOCITY] = { "velocity", N_ ("Velocity") },
};

const PlKeyword *
pl_field_keyword (int field)
{
  return PL_KEYWORD_AT (fields, field);
}
