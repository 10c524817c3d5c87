#include "drawing-units.h"

#include "error.h"
#include "model/locale.h"

#include <glib/gi18n.h>
#include <math.h>

/* In metres. */
#define MIN_UNIT 1e-12
#define MAX_UNIT 1e6

static const PlDrawingUnit units[] = {
  { { "mm", N_ ("Millimetres") }, 1e-3, TRUE },
  { { "cm", N_ ("Centimetres") }, 1e-2, TRUE },
  { { "m", N_ ("Metres") }, 1, TRUE },
  { { "µm", N_ ("Micrometres") }, 1e-6, TRUE },
  { { "in", N_ ("Inches") }, 0.0254, TRUE },
  { { "ft", N_ ("Feet") }, 0.3048, TRUE },
  { { "pt", N_ ("Points, 72 to the inch") }, 0.0254 / 72, FALSE },
  { { "px", N_ ("Pixels, 96 to the inch") }, 0.0254 / 96, FALSE },
};

const PlDrawingUnit *
pl_drawing_unit_get (int index)
{
  return index < (int) G_N_ELEMENTS (units) ? &units[index] : NULL;
}

int
pl_drawing_unit_find (double metres)
{
  for (int k = 0; k < (int) G_N_ELEMENTS (units); k++)
    if (fabs (metres / units[k].metres - 1) < 1e-12)
      return k;
  return -1;
}

const PlDrawingUnit *
pl_drawing_unit_get_for_plate (double metres)
{
  int index = pl_drawing_unit_find (metres);

  return &units[index >= 0 && units[index].suits_plate ? index : 0];
}

gboolean
pl_drawing_unit_parse (const char *text, double *metres, GError **error)
{
  g_autofree char *length = g_strconcat (g_ascii_isdigit (*text) || *text == '.' ? "" : "1 ", text, NULL);

  for (gsize k = 0; k < G_N_ELEMENTS (units); k++)
    if (g_str_equal (text, units[k].keyword.name))
      {
        *metres = units[k].metres;
        return TRUE;
      }
  return (!pl_quantity_is_bare (length) && pl_quantity_parse (length, PL_LENGTH, metres, NULL)
          && *metres >= MIN_UNIT && *metres <= MAX_UNIT)
         || PL_REFUSE (error, NULL, _ ("“%s” is not a unit of length, such as mm, in, pt, px or “0.5 mm”"),
                       text);
}

gboolean
pl_drawing_parse_length (const char *text, double unit, double *length, GError **error)
{
  if (!pl_quantity_parse (text, PL_LENGTH, length, error))
    return FALSE;
  *length *= pl_quantity_is_bare (text) ? pl_drawing_unit_get_for_plate (unit)->metres : 1;
  return *length >= 0 || PL_REFUSE (error, NULL, _ ("a size cannot be negative"));
}

char *
pl_drawing_show_length (double length, double unit, gboolean with_unit)
{
  const PlDrawingUnit *written = pl_drawing_unit_get_for_plate (unit);
  double value = length * unit / written->metres;
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *number = pl_locale_show_number (
      g_ascii_formatd (digits, sizeof digits, value > 9999 && value < 1e9 ? "%.0f" : "%.5g", value));

  return g_strconcat (number, with_unit ? " " : NULL, written->keyword.name, NULL);
}
