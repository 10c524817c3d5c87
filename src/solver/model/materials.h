/* The named materials, and the constants of a linear isotropic one. */
#pragma once

#include "model/keywords.h"

typedef struct
{
  int name; /* the index of the named material that gives the defaults */
  double young, poisson, density, shear_factor;
} PlMaterial;

double pl_material_get_shear_modulus (const PlMaterial *self); /* G */

/* Typical values at room temperature, as they would stand in a file. */
typedef struct
{
  PlKeyword keyword;
  const char *young, *poisson, *density;
} PlNamedMaterial;

/* The keys of [material] that a name stands for; NULL-terminated. */
extern const char *const pl_material_constants[];

const PlNamedMaterial *pl_material_get (int index);
const PlKeyword *pl_material_keyword (int index);

/* pl_keyword_fold, which also knows trade names such as "6061-T6". */
char *pl_material_fold (const char *name);
