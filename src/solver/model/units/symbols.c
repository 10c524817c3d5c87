#include "model/units/symbols.h"

#include <string.h>

#define INCH 0.0254
#define FOOT (12 * INCH)
#define POUND 0.45359237
#define POUND_FORCE (POUND * PL_STANDARD_GRAVITY)

#define MASS 1, 0, 0
#define LENGTH 0, 1, 0
#define TIME 0, 0, 1
#define VOLUME 0, 3, 0
#define FORCE 1, 1, -2
#define LINE_FORCE 1, 0, -2
#define PRESSURE 1, -1, -2
#define DENSITY 1, -3, 0

typedef struct
{
  const char *symbols; /* with spaces between them */
  const char *names;   /* the same; these take any letter case and a plural s */
  gboolean takes_prefix;
  PlUnit unit;
} Row;

static const Row rows[] = {
  { "m", "metre meter", TRUE, { 1, 1, 0, { LENGTH } } },
  { "", "micron", FALSE, { 1, 1, -6, { LENGTH } } },
  { "in", "inch inche", TRUE, { INCH, 1, 0, { LENGTH } } },
  { "\" ″ ” “ '' ′′ ’’", "", FALSE, { INCH, 1, 0, { LENGTH } } },
  { "ft ' ′ ’", "foot feet", FALSE, { FOOT, 1, 0, { LENGTH } } },
  { "yd", "yard", FALSE, { 3 * FOOT, 1, 0, { LENGTH } } },
  { "", "mil thou", FALSE, { INCH, 1, -3, { LENGTH } } },
  { "L l", "litre liter", TRUE, { 1, 1, -3, { VOLUME } } },
  { "cc", "", FALSE, { 1, 1, -6, { VOLUME } } },

  { "s sec", "second sec", TRUE, { 1, 1, 0, { TIME } } },
  { "", "minute min", FALSE, { 60, 1, 0, { TIME } } },
  { "h", "hour hr", FALSE, { 3600, 1, 0, { TIME } } },
  { "mph", "", FALSE, { 5280 * FOOT, 3600, 0, { 0, 1, -1 } } },
  { "ips", "", FALSE, { INCH, 1, 0, { 0, 1, -1 } } },
  { "fps", "", FALSE, { FOOT, 1, 0, { 0, 1, -1 } } },

  { "g", "gram gramme", TRUE, { 1, 1, -3, { MASS } } },
  { "t", "tonne", FALSE, { 1, 1, 3, { MASS } } },
  { "lb lbs", "pound", TRUE, { POUND, 1, 0, { MASS } } },
  { "lbm", "", FALSE, { POUND, 1, 0, { MASS } } },
  { "oz", "ounce", FALSE, { POUND, 16, 0, { MASS } } },
  { "", "slug", FALSE, { POUND_FORCE, FOOT, 0, { MASS } } },
  { "", "slinch", FALSE, { POUND_FORCE, INCH, 0, { MASS } } },
  { "pcf", "", FALSE, { POUND, (FOOT * FOOT * FOOT), 0, { DENSITY } } },
  { "pci", "", FALSE, { POUND, (INCH * INCH * INCH), 0, { DENSITY } } },
  { "kcf", "", FALSE, { POUND, (FOOT * FOOT * FOOT), 3, { DENSITY } } },

  { "N", "newton", TRUE, { 1, 1, 0, { FORCE } } },
  { "dyn", "dyne", FALSE, { 1, 1, -5, { FORCE } } },
  { "gf", "", TRUE, { PL_STANDARD_GRAVITY, 1, -3, { FORCE } } },
  { "kp", "kilopond", FALSE, { PL_STANDARD_GRAVITY, 1, 0, { FORCE } } },
  { "tf", "", FALSE, { PL_STANDARD_GRAVITY, 1, 3, { FORCE } } },
  { "lbf", "", TRUE, { POUND_FORCE, 1, 0, { FORCE } } },
  { "ozf", "", FALSE, { POUND_FORCE, 16, 0, { FORCE } } },
  { "", "kip", FALSE, { POUND_FORCE, 1, 3, { FORCE } } },
  { "plf", "", FALSE, { POUND_FORCE, FOOT, 0, { LINE_FORCE } } },
  { "klf", "", FALSE, { POUND_FORCE, FOOT, 3, { LINE_FORCE } } },
  { "pli", "", FALSE, { POUND_FORCE, INCH, 0, { LINE_FORCE } } },

  { "Pa", "pascal", TRUE, { 1, 1, 0, { PRESSURE } } },
  { "bar", "bar", TRUE, { 1, 1, 5, { PRESSURE } } },
  { "atm", "atmosphere", FALSE, { 101325, 1, 0, { PRESSURE } } },
  { "", "torr", FALSE, { 101325, 760, 0, { PRESSURE } } },
  { "mmHg", "", FALSE, { 133.322387415, 1, 0, { PRESSURE } } },
  { "psi", "", FALSE, { POUND_FORCE / (INCH * INCH), 1, 0, { PRESSURE } } },
  { "ksi kpsi", "", FALSE, { POUND_FORCE / (INCH * INCH), 1, 3, { PRESSURE } } },
  { "Msi Mpsi", "", FALSE, { POUND_FORCE / (INCH * INCH), 1, 6, { PRESSURE } } },
  { "psf", "", FALSE, { POUND_FORCE / (FOOT * FOOT), 1, 0, { PRESSURE } } },
  { "ksf", "", FALSE, { POUND_FORCE / (FOOT * FOOT), 1, 3, { PRESSURE } } },

  { "rad", "radian", TRUE, { 1, 1, 0, { 0, 0, 0, 1 } } },
  { "deg °", "degree", FALSE, { G_PI, 180, 0, { 0, 0, 0, 1 } } },
  { "", "cycle rev revolution", FALSE, { 1, 1, 0, { 0, 0, 0, 0, 1 } } },
  { "Hz", "hertz", TRUE, { 1, 1, 0, { 0, 0, -1, 0, 1 } } },
  { "cps", "", FALSE, { 1, 1, 0, { 0, 0, -1, 0, 1 } } },
  { "rpm cpm", "", FALSE, { 1, 60, 0, { 0, 0, -1, 0, 1 } } },
  { "%", "percent", FALSE, { 1, 1, -2, { 0 } } },
};

static const struct
{
  const char *symbol, *name;
  int decade;
} prefixes[] = {
  { "y", "yocto", -24 }, { "z", "zepto", -21 }, { "a", "atto", -18 }, { "f", "femto", -15 },
  { "p", "pico", -12 },  { "n", "nano", -9 },   { "µ", "micro", -6 }, { "μ", "micro", -6 },
  { "u", "micro", -6 },  { "m", "milli", -3 },  { "c", "centi", -2 }, { "d", "deci", -1 },
  { "da", "deca", 1 },   { "h", "hecto", 2 },   { "k", "kilo", 3 },   { "M", "mega", 6 },
  { "G", "giga", 9 },    { "T", "tera", 12 },   { "P", "peta", 15 },  { "E", "exa", 18 },
  { "Z", "zetta", 21 },  { "Y", "yotta", 24 },
};

static gboolean
begins_with (const char *word, const char *start, gsize length, gboolean any_case)
{
  if (((*word ^ *start) & ~0x20) != 0) /* the bit of ASCII's letter case */
    return FALSE;
  return (any_case ? g_ascii_strncasecmp (word, start, length) : strncmp (word, start, length)) == 0;
}

static gboolean
is_listed (const char *list, const char *word, gboolean any_case, gboolean may_be_plural)
{
  for (gsize length; (length = strcspn (list, " ")) > 0; list += length + (list[length] == ' '))
    if (begins_with (word, list, length, any_case)
        && (word[length] == '\0' || (may_be_plural && g_ascii_strcasecmp (word + length, "s") == 0)))
      return TRUE;
  return FALSE;
}

static PlUnit
get_unit (const Row *row, int decade, PlUnitReading reading)
{
  PlUnit unit = row->unit;

  if ((reading & PL_READ_POUND_AS_FORCE) != 0 && g_str_equal (row->names, "pound"))
    unit = (PlUnit){ POUND_FORCE, 1, 0, { FORCE } };
  if ((reading & PL_READ_G_AS_GRAVITY) != 0 && g_str_equal (row->symbols, "g") && decade <= 0)
    unit = (PlUnit){ PL_STANDARD_GRAVITY, 1, 0, { 0, 1, -2 } };
  unit.decade += decade;
  return unit;
}

static gboolean
find_prefixed (const char *word, const Row *row, PlUnitReading reading, PlUnit *unit)
{
  gboolean is_metre_or_second = g_str_equal (row->symbols, "m") || g_str_equal (row->symbols, "s sec");

  for (gsize i = 0; i < G_N_ELEMENTS (prefixes); i++)
    {
      const char *symbol = prefixes[i].symbol, *name = prefixes[i].name;
      gboolean has_twin = strchr ("mpzy", g_ascii_tolower (*symbol)) != NULL;

      /* MM and MS come from a text in capitals, and never mean megametres or megaseconds. */
      gboolean any_case =
          (is_metre_or_second && *symbol == 'm') || ((reading & PL_READ_ANY_CASE) != 0 && !has_twin);

      if ((begins_with (word, symbol, strlen (symbol), any_case)
           && is_listed (row->symbols, word + strlen (symbol), any_case && reading >= PL_READ_ANY_CASE,
                         FALSE))
          || (begins_with (word, name, strlen (name), TRUE)
              && is_listed (row->names, word + strlen (name), TRUE, TRUE)))
        {
          *unit = get_unit (row, prefixes[i].decade, reading);
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
pl_unit_find (const char *word, PlUnitReading reading, PlUnit *unit)
{
  for (const Row *row = rows; row < rows + G_N_ELEMENTS (rows); row++)
    if (is_listed (row->symbols, word, (reading & PL_READ_ANY_CASE) != 0, FALSE)
        || is_listed (row->names, word, TRUE, TRUE))
      {
        *unit = get_unit (row, 0, reading);
        return TRUE;
      }
  for (const Row *row = rows; row < rows + G_N_ELEMENTS (rows); row++)
    if (row->takes_prefix && find_prefixed (word, row, reading, unit))
      return TRUE;
  return FALSE;
}
