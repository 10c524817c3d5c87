/* The two-dimensional layout of a displayed formula, by a simplified form of TeX's rules. */
#pragma once

#include "help/math/box.h"
#include "help/math/tree.h"

/* The height of a minus sign, on which fractions and matrices are centred. */
#define PL_MATH_AXIS 0.31

PlMathBox *pl_math_lay_out (const PlMathNode *formula);
