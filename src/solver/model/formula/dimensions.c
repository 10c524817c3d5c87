#include "model/formula/dimensions.h"

#include <glib/gi18n.h>
#include <math.h>

#define N_POWERS 3

static const struct
{
  PlDimension dimension;
  const char *description;
} descriptions[] = {
  { PL_NUMBER, N_ ("a pure number") },  { PL_LENGTH, N_ ("a length") },
  { PL_TIME, N_ ("a time") },           { PL_VELOCITY, N_ ("a velocity") },
  { PL_FREQUENCY, N_ ("a frequency") }, { PL_ACCELERATION, N_ ("an acceleration") },
  { PL_FORCE, N_ ("a force") },         { PL_PRESSURE, N_ ("a pressure") },
};

PlTermDimension
pl_term_dimension_of_name (PlDimension dimension)
{
  PlTermDimension self = PL_NO_DIMENSION;
  int powers[N_POWERS];

  pl_dimension_get_powers (dimension, powers);
  for (int i = 0; i < N_POWERS; i++)
    {
      self.powers[i] = powers[i];
      self.loose |= (powers[i] != 0) << i;
    }
  return self;
}

PlTermDimension
pl_term_dimension_multiply (PlTermDimension a, PlTermDimension b, double power)
{
  if (!a.is_known || !b.is_known || !isfinite (power))
    return PL_UNKNOWN_DIMENSION;
  for (int i = 0; i < N_POWERS; i++)
    a.powers[i] += power * b.powers[i];
  a.has_unit |= b.has_unit;
  a.loose |= b.loose;
  return a;
}

static gboolean
differ (PlTermDimension a, PlTermDimension b, unsigned ignored)
{
  for (int i = 0; i < N_POWERS; i++)
    if ((ignored >> i & 1) == 0 && fabs (a.powers[i] - b.powers[i]) > 1e-9)
      return TRUE;
  return FALSE;
}

gboolean
pl_term_dimensions_clash (PlTermDimension a, PlTermDimension b)
{
  return a.is_known && b.is_known && (a.has_unit || b.has_unit) && differ (a, b, 0);
}

PlTermDimension
pl_term_dimension_unify (PlTermDimension a, PlTermDimension b)
{
  if (a.is_known && b.is_known && !differ (a, b, 0))
    return pl_term_dimension_multiply (a, b, 0);
  return a.has_unit ? a : b.has_unit ? b : PL_UNKNOWN_DIMENSION;
}

gboolean
pl_term_dimension_suits (PlTermDimension self, PlDimension wanted)
{
  return !self.has_unit || !differ (self, pl_term_dimension_of_name (wanted), self.loose);
}

char *
pl_term_dimension_describe (PlTermDimension self)
{
  static const char *const bases[N_POWERS] = { "kg", "m", "s" };
  g_autoptr (GString) unit = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (descriptions); i++)
    if (!differ (self, pl_term_dimension_of_name (descriptions[i].dimension), 0))
      return g_strdup (_ (descriptions[i].description));

  for (int i = 0; i < N_POWERS; i++)
    {
      if (self.powers[i] != 0)
        g_string_append_printf (unit, "%s%s", unit->len > 0 ? "·" : "", bases[i]);
      if (self.powers[i] != 0 && self.powers[i] != 1)
        g_string_append_printf (unit, "^%g", self.powers[i]);
    }
  return g_strdup_printf (_ ("a value in %s"), unit->str);
}
