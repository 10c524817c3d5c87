#include "model/materials.h"

#include <glib/gi18n.h>

static const PlNamedMaterial materials[] = {
  { { "aluminium", N_ ("Aluminium") }, "70 GPa", "0.33", "2700 kg/m³" },
  { { "steel", N_ ("Steel") }, "200 GPa", "0.3", "7850 kg/m³" },
  { { "brass", N_ ("Brass") }, "100 GPa", "0.34", "8500 kg/m³" },
  { { "copper", N_ ("Copper") }, "120 GPa", "0.34", "8960 kg/m³" },
  { { "titanium", N_ ("Titanium") }, "110 GPa", "0.34", "4500 kg/m³" },
  { { "glass", N_ ("Glass") }, "70 GPa", "0.22", "2500 kg/m³" },
  { { "concrete", N_ ("Concrete") }, "30 GPa", "0.2", "2400 kg/m³" },
  { { "acrylic", N_ ("Acrylic") }, "3.2 GPa", "0.37", "1190 kg/m³" },
  { { "polysilicon", N_ ("Polysilicon") }, "160 GPa", "0.22", "2330 kg/m³" },
};

const char *const pl_material_constants[] = { "young", "poisson", "density", NULL };

const PlNamedMaterial *
pl_material_get (int index)
{
  return &materials[index];
}

const PlKeyword *
pl_material_keyword (int index)
{
  return PL_KEYWORD_AT (materials, index);
}

double
pl_material_get_shear_modulus (const PlMaterial *self)
{
  return self->young / (2 * (1 + self->poisson));
}
