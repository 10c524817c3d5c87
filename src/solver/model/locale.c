#include "model/locale.h"

#include "error.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <string.h>

/* Longer than any lesson. GLib puts the text that it looks up on the stack. */
#define MAX_PROSE_BYTES 2000

/* Only a comma stands in for the point, since the reader of units knows no other mark. */
static gboolean
has_decimal_comma (void)
{
  return g_str_equal (nl_langinfo (RADIXCHAR), ",");
}

char *
pl_locale_show_number (const char *text)
{
  char *shown = g_strdup (text);

  return shown != NULL && has_decimal_comma () ? g_strdelimit (shown, ".", ',') : shown;
}

gboolean
pl_locale_check_number (const char *typed, GError **error)
{
  if (has_decimal_comma () && pl_quantity_may_mark_thousands (typed, '.'))
    return PL_REFUSE (error, NULL,
                      _ ("the point in “%s” could mark thousands or decimals; leave it out, or use a comma"),
                      typed);
  return TRUE;
}

char *
pl_locale_read_number (const char *typed)
{
  if (!pl_locale_check_number (typed, NULL))
    return pl_locale_show_number (typed);
  return has_decimal_comma () ? g_strdelimit (g_strdup (typed), ",", '.') : g_strdup (typed);
}

char *
pl_quantity_show (double value, PlDimension dimension, const char *like, int digits)
{
  g_autofree char *text = pl_quantity_format (value, dimension, like, digits);

  return pl_locale_show_number (text);
}

const char *
pl_locale_show_prose (const char *text)
{
  return *text != '\0' && strlen (text) < MAX_PROSE_BYTES ? g_dpgettext2 (NULL, "plate", text) : text;
}

char *
pl_point_show (PlVec2 point, double extent)
{
  g_autofree char *x = pl_quantity_show (fabs (point.x) > 1e-7 * extent ? point.x : 0, PL_LENGTH, NULL, 4);
  g_autofree char *y = pl_quantity_show (fabs (point.y) > 1e-7 * extent ? point.y : 0, PL_LENGTH, NULL, 4);

  return g_strdup_printf ("x = %s, y = %s", x, y);
}
