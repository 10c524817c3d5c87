#include "model/units/dimension.h"

#include "error.h"
#include "model/units/compound.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MAX_SYMBOLS 8

/* These common units are known in any letter case and with or without the signs between their parts. */
static const struct
{
  const char *si;
  const char *preferred[MAX_SYMBOLS]; /* for output, in ascending order */
  const char *others[MAX_SYMBOLS];
} dimensions[] = {
  [PL_NUMBER] = { "", { NULL }, { "%" } },
  [PL_LENGTH] = { "m", { "µm", "mm", "m" }, { "nm", "cm", "in", "ft" } },
  [PL_TIME] = { "s", { "ns", "µs", "ms", "s" }, { NULL } },
  [PL_PRESSURE] = { "Pa", { "Pa", "kPa", "MPa", "GPa" }, { "N/m²", "kN/m²", "N/mm²", "bar", "psi", "ksi" } },
  [PL_DENSITY] = { "kg/m³", { "kg/m³" }, { "g/cm³", "lb/in³", "lb/ft³" } },
  [PL_ACCELERATION] = { "m/s²", { "m/s²" }, { "g" } },
  [PL_FORCE] = { "N", { "mN", "N", "kN", "MN" }, { "lbf" } },
  [PL_LINE_FORCE] = { "N/m", { "N/m", "kN/m" }, { "N/mm" } },
  [PL_LINE_MOMENT] = { "N·m/m", { "N·m/m", "kN·m/m" }, { "N" } },
  [PL_VELOCITY] = { "m/s", { "mm/s", "m/s" }, { "in/s" } },
  [PL_ANGULAR_VELOCITY] = { "rad/s", { "rad/s" }, { "deg/s" } },
  [PL_FREQUENCY] = { "Hz", { "Hz", "kHz", "MHz" }, { "mHz", "rad/s" } },
  [PL_RATE] = { "/s", { "/s" }, { "1/s", "s⁻¹" } },
  [PL_LINE_DAMPING] = { "N·s/m²", { "N·s/m²", "kN·s/m²", "MN·s/m²" }, { "Pa·s" } },
  [PL_MASS] = { "kg", { "g", "kg" }, { "t", "lb" } },
  [PL_ANGLE] = { "rad", { "deg" }, { "rad", "°" } },
  [PL_STIFFNESS] = { "N/m", { "N/m", "kN/m", "MN/m" }, { "N/mm", "lbf/in" } },
  [PL_LINE_STIFFNESS] = { "N/m²", { "N/m²", "kN/m²", "MN/m²" }, { "N/mm²" } },
  [PL_ROTATION_STIFFNESS] = { "N·m/rad", { "N·m/rad", "kN·m/rad", "MN·m/rad" }, { "N·m/deg" } },
  [PL_LINE_ROTATION_STIFFNESS] = { "N/rad", { "N·m/rad/m", "kN·m/rad/m", "MN·m/rad/m" }, { "N/rad" } },
  [PL_DAMPING] = { "N·s/m", { "N·s/m", "kN·s/m", "MN·s/m" }, { "kg/s", "N·s/mm" } },
  [PL_COMPLIANCE] = { "m/N", { "nm/N", "µm/N", "mm/N", "m/N" }, { NULL } },
};

static const PlUnit one = { 1, 1, 0, { 0 } };

/* The preferred symbols and then the others; NULL past the last. */
static const char *
get_common_symbol (PlDimension dimension, guint index)
{
  guint n_preferred = g_strv_length ((char **) dimensions[dimension].preferred);

  return index < n_preferred ? dimensions[dimension].preferred[index]
                             : dimensions[dimension].others[index - n_preferred];
}

void
pl_dimension_get_powers (PlDimension dimension, int powers[3])
{
  PlUnit si = one;

  pl_unit_scan (dimensions[dimension].si, 0, NULL, &si);
  memcpy (powers, si.powers, 3 * sizeof *powers);
}

/* Whether a unit measures this dimension, once radians are turned into cycles or back, or a weight per volume
 * into a density. */
static gboolean
convert (PlDimension dimension, PlUnit *unit)
{
  int radians = unit->powers[PL_BASE_RADIAN], cycles = unit->powers[PL_BASE_CYCLE], wanted[3];

  pl_dimension_get_powers (dimension, wanted);
  if (dimension == PL_DENSITY && unit->powers[PL_BASE_TIME] == -2)
    {
      unit->denominator *= PL_STANDARD_GRAVITY;
      wanted[PL_BASE_LENGTH] += 1;
      wanted[PL_BASE_TIME] -= 2;
    }
  if (memcmp (unit->powers, wanted, sizeof wanted) != 0)
    return FALSE;
  if (dimension == PL_ANGLE)
    return cycles == 0 && radians == 1;
  if (dimension == PL_ROTATION_STIFFNESS || dimension == PL_LINE_ROTATION_STIFFNESS)
    return cycles == 0 && (radians == 0 || radians == -1);
  if (dimension != PL_FREQUENCY && dimension != PL_ANGULAR_VELOCITY)
    return cycles == 0 && (radians == 0 || (radians == 1 && dimension == PL_RATE));

  if (dimension == PL_FREQUENCY && radians == 1)
    unit->denominator *= 2 * G_PI;
  if (dimension == PL_ANGULAR_VELOCITY && cycles == 1)
    unit->numerator *= 2 * G_PI;
  return radians + cycles == 1 && radians * cycles == 0;
}

/* The dimension decides between the meanings of a symbol. */
static gboolean
read_compound (PlDimension dimension, const char *text, PlUnit *unit)
{
  for (int reading = 0; reading < PL_N_READINGS; reading++)
    {
      const char *end = pl_unit_scan (text, reading, NULL, unit);

      if (end != NULL && (*end == '\0' || g_str_equal (end, ".")) && convert (dimension, unit))
        return TRUE;
    }
  return FALSE;
}

/* One spelling for µ and u, for ², ^2 and 2, for ⁻¹ and ^-1, and for N·m, N*m and Nm. */
static char *
fold_symbol (const char *symbol)
{
  g_autofree char *plain = g_utf8_normalize (symbol, -1, G_NORMALIZE_NFKC);
  GString *folded = g_string_new (NULL);

  for (const char *at = plain; at != NULL && *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      if (g_utf8_strchr (" ^*·⋅", -1, letter) == NULL)
        g_string_append_unichar (folded, letter == 0x3bc ? 'u' : letter == 0x2212 ? '-' : letter);
    }
  return g_string_free (folded, FALSE);
}

/* Letter case counts only where both a milli and a mega unit are common. */
static const char *
find_common_symbol (PlDimension dimension, const char *text)
{
  g_autofree char *typed = fold_symbol (text);
  const char *symbol;

  for (guint i = 0; (symbol = get_common_symbol (dimension, i)) != NULL; i++)
    {
      g_autofree char *known = fold_symbol (symbol);
      gboolean case_matters =
          (dimension == PL_FORCE || dimension == PL_FREQUENCY || dimension >= PL_STIFFNESS)
          && g_ascii_tolower (known[0]) == 'm';

      if (g_ascii_strcasecmp (typed, known) == 0 && (!case_matters || typed[0] == known[0]))
        return symbol;
    }
  return NULL;
}

gboolean
pl_dimension_read_unit (PlDimension dimension, const char *text, PlNamedUnit *unit)
{
  const char *common = find_common_symbol (dimension, text);

  unit->symbol = common != NULL ? common : text;
  return read_compound (dimension, unit->symbol, &unit->unit);
}

PlNamedUnit
pl_dimension_choose_unit (PlDimension dimension, double value)
{
  PlNamedUnit best = { "", one };
  double size = value == 0 ? 1 : fabs (value) * (1 + 1e-12);

  for (const char *const *symbol = dimensions[dimension].preferred; *symbol != NULL; symbol++)
    {
      PlUnit unit = one;

      pl_unit_scan (*symbol, 0, NULL, &unit);
      if (*best.symbol == '\0' || pl_unit_to_si (&unit, 1) <= size)
        best = (PlNamedUnit){ *symbol, unit };
    }
  return best;
}

/* Whether it would suit with each mass taken as its weight. */
static gboolean
is_mass_for_force (PlDimension dimension, const char *text)
{
  PlUnit unit;
  const char *end = pl_unit_scan (text, 0, NULL, &unit);

  if (end == NULL || *end != '\0' || unit.powers[PL_BASE_MASS] != 1)
    return FALSE;
  unit.powers[PL_BASE_LENGTH] += 1;
  unit.powers[PL_BASE_TIME] -= 2;
  return convert (dimension, &unit);
}

gboolean
pl_dimension_refuse_unit (PlDimension dimension, const char *text, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);
  const char *symbol;

  if (dimension == PL_NUMBER)
    return PL_REFUSE (error, NULL, _ ("“%s” follows the number; give a plain number with no unit"), text);
  if (dimension == PL_RATE && g_str_equal (text, "%"))
    return PL_REFUSE (error, NULL,
                      _ ("this is a rate in 1/s; a percentage of critical damping is the “ratio”"));
  if (is_mass_for_force (dimension, text))
    return PL_REFUSE (error, NULL,
                      _ ("“%s” is not a unit for this value, since it has a mass in place of a force; the "
                         "weights of a kg and a tonne are kgf and tf"),
                      text);

  for (guint i = 0; (symbol = get_common_symbol (dimension, i)) != NULL; i++)
    g_string_append_printf (known, "%s%s", i > 0 ? ", " : "", symbol);
  return PL_REFUSE (error, NULL, _ ("“%s” is not a unit for this value; use one such as %s"), text,
                    known->str);
}
