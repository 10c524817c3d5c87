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
  { { "stainless-steel", N_ ("Stainless steel") }, "193 GPa", "0.29", "8000 kg/m³" },
  { { "al-2024", N_ ("Al 2024") }, "73.1 GPa", "0.33", "2780 kg/m³" },
  { { "al-6061", N_ ("Al 6061") }, "68.9 GPa", "0.33", "2700 kg/m³" },
  { { "al-7075", N_ ("Al 7075") }, "71.7 GPa", "0.33", "2810 kg/m³" },
};

/* Patterns for folded names. A temper does not change the elastic constants. */
static const char *const trade_names[][2] = {
  { "^(?:al|aa|alumini?um)?-?(2024|6061|7075)(?:-?t\\d+)?(?:-alumini?um)?$", "al-\\1" },
  { "^(?:(?:304|316)l?-)?stainless(?:-steel)?(?:-(?:304|316)l?)?$", "stainless-steel" },
  { "^(?:mild|carbon|structural)-steel$", "steel" },
  { "^(?:al|alu)$", "aluminium" },
  { "^(?:pmma|perspex|plexiglass?)$", "acrylic" },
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

char *
pl_material_fold (const char *name)
{
  g_autofree char *folded = pl_keyword_fold (name);

  for (gsize i = 0; i < G_N_ELEMENTS (materials); i++)
    if (g_str_equal (folded, materials[i].keyword.name))
      return g_steal_pointer (&folded);
  for (gsize i = 0; i < G_N_ELEMENTS (trade_names); i++)
    {
      g_autoptr (GRegex) pattern = g_regex_new (trade_names[i][0], G_REGEX_RAW, 0, NULL);

      if (g_regex_match (pattern, folded, 0, NULL))
        return g_regex_replace (pattern, folded, -1, 0, trade_names[i][1], 0, NULL);
    }
  return g_steal_pointer (&folded);
}

double
pl_material_get_shear_modulus (const PlMaterial *self)
{
  return self->young / (2 * (1 + self->poisson));
}
