/* The two-dimensional layout of a displayed formula, by a simplified form of TeX's rules. */
#pragma once

#include "help/math/box.h"
#include "help/math/tree.h"

PlMathBox *pl_math_lay_out (const PlMathNode *formula);
