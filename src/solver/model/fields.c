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
  [PL_FIELD_THETA_X_RATE] = { "theta-x-rate", N_ ("Angular velocity") },
  [PL_FIELD_THETA_Y_RATE] = { "theta-y-rate", N_ ("Angular velocity") },
  [PL_FIELD_KAPPA_XX] = { "kappa-xx", N_ ("Curvature") },
  [PL_FIELD_KAPPA_YY] = { "kappa-yy", N_ ("Curvature") },
  [PL_FIELD_KAPPA_XY] = { "kappa-xy", N_ ("Twist") },
  [PL_FIELD_GAMMA_X] = { "gamma-x", N_ ("Shear strain") },
  [PL_FIELD_GAMMA_Y] = { "gamma-y", N_ ("Shear strain") },
  [PL_FIELD_CONTROLLABILITY] = { "controllability", N_ ("Controllability") },
};

const PlKeyword *
pl_field_keyword (int field)
{
  return PL_KEYWORD_AT (fields, field);
}
