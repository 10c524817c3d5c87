/* A formula in English words, for a screen reader. */
#pragma once

#include "help/math/tree.h"

/* Such as "bold M sub s bold σ dot equals 0". Greek letters stay, since a screen reader names them. */
char *pl_math_to_speech (const PlMathNode *formula);
