/* The names of the fields that a solution has at each point. post/field-quantities.h evaluates them. */
#pragma once

#include "model/keywords.h"

typedef enum
{
  PL_FIELD_W,
  PL_FIELD_M_XX,
  PL_FIELD_M_YY,
  PL_FIELD_M_XY,
  PL_FIELD_Q_X,
  PL_FIELD_Q_Y,
  PL_FIELD_STRESS,
  PL_FIELD_VON_MISES,
  PL_N_TABULATED_FIELDS, /* those above are in the table of the statics */
  PL_FIELD_THETA_X = PL_N_TABULATED_FIELDS,
  PL_FIELD_THETA_Y,
  PL_FIELD_SHEAR_ANGLE,
  PL_FIELD_ENERGY,
  PL_FIELD_VELOCITY,
  PL_N_FIELDS, /* those below only colour a moving plate */
  PL_FIELD_THETA_X_RATE = PL_N_FIELDS,
  PL_FIELD_THETA_Y_RATE,
  PL_FIELD_KAPPA_XX,
  PL_FIELD_KAPPA_YY,
  PL_FIELD_KAPPA_XY,
  PL_FIELD_GAMMA_X,
  PL_FIELD_GAMMA_Y,
  PL_FIELD_CONTROLLABILITY, /* of a mode, by a force there */
  PL_N_COLOUR_FIELDS,
} PlFieldKind;

const PlKeyword *pl_field_keyword (int field);
