#include "model/file/value-read.h"

#include "error.h"
#include "model/devices.h"
#include "model/formula.h"
#include "model/locale.h"

#include <glib/gi18n.h>

static gboolean
read_choice (const PlKey *key, const PlPlate *plate, const char *text, int *choice, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autofree char *folded = key->choices == pl_material_keyword || key->choices == pl_region_material_keyword
                                ? pl_material_fold (text)
                                : pl_keyword_fold (text);
  int named = key->type == PL_KEY_EDGE     ? pl_plate_find_edge (plate, text)
              : key->type == PL_KEY_SENSOR ? pl_plate_find_sensor_choice (plate, text)
                                           : PL_NO_TAG;
  const PlKeyword *keyword;

  for (*choice = 0; (keyword = pl_key_get_choice (key, plate, *choice)) != NULL; ++*choice)
    {
      if (named >= 0 && text != key->default_text ? *choice == named : g_str_equal (keyword->name, folded))
        return TRUE;
      g_ptr_array_add (names, (gpointer) keyword->name);
    }

  g_autofree char *suggestion = pl_keyword_suggest (text, (const char *const *) names->pdata);

  return PL_REFUSE (error, NULL, _ ("“%s” is not one of the choices; %s"), text, suggestion);
}

static gboolean
read_number (const PlKey *key, gconstpointer record, const char *text, double *value, GError **error)
{
  PlDimension dimension = pl_key_get_dimension (key, record);
  gboolean has_keyword_default = key->default_text != NULL && g_ascii_isalpha (key->default_text[0]);

  *value = 0;
  if (has_keyword_default && g_ascii_strcasecmp (text, key->default_text) == 0)
    {
      *value = dimension == PL_ANGLE ? NAN : 0;
      return TRUE;
    }
  if (!(dimension == PL_ANGLE ? pl_angle_parse (text, value, error)
                              : pl_quantity_parse (text, dimension, value, error)))
    return FALSE;
  if (key->type == PL_KEY_INTEGER && *value != floor (*value))
    return PL_REFUSE (error, NULL, _ ("%s is not a whole number"), text);
  if (*value == 0 && has_keyword_default && key->min < 0 && dimension != PL_ANGLE)
    return PL_REFUSE (error, NULL, _ ("it must not be zero"));
  if (*value >= key->min && *value <= key->max)
    return TRUE;
  if (*value < 0 && key->min == 0)
    return PL_REFUSE (error, NULL, _ ("it must be zero or more, and %s is not"), text);
  if (*value <= 0 && key->min > 0)
    return PL_REFUSE (error, NULL, _ ("it must be above zero, and %s is not"), text);

  g_autofree char *min = pl_quantity_show (key->min, dimension, NULL, 10);
  g_autofree char *max = pl_quantity_show (key->max, dimension, NULL, 10);

  if (dimension != PL_NUMBER && pl_quantity_is_bare (text))
    return PL_REFUSE (error, NULL, _ ("%s is out of range; add its unit, or give a value from %s to %s"),
                      text, min, max);
  return PL_REFUSE (error, NULL, _ ("%s is out of range; give a value from %s to %s"), text, min, max);
}

static PlFormulaKind
get_formula_kind (const PlKey *key, const PlLoad *load)
{
  if (key->type == PL_KEY_SIGNAL)
    return PL_FORMULA_TIME;
  return load != NULL ? PL_FORMULA_PROFILE : PL_FORMULA_POSITION;
}

gboolean
pl_key_read_value (const PlKey *key, const PlPlate *plate, const PlLoad *load, gpointer record,
                   const char *text, GError **error)
{
  gpointer member = pl_key_locate (key, plate, record);
  g_autoptr (PlFormula) formula = NULL;
  double number;

  if (*text == '\0' && key->type != PL_KEY_TEXT)
    return PL_REFUSE (error, NULL, _ ("the value is missing"));

  switch (key->type)
    {
    case PL_KEY_TEXT:
      *(const char **) member = text;
      return TRUE;
    case PL_KEY_PROFILE:
    case PL_KEY_SIGNAL:
      *(const char **) member = text;
      formula = pl_formula_new_for_plate (text, get_formula_kind (key, load), plate, error);
      return formula != NULL && pl_formula_check_dimension (formula, key->dimension, error);
    case PL_KEY_CHOICE:
    case PL_KEY_EDGE:
    case PL_KEY_SENSOR:
      return read_choice (key, plate, text, member, error);
    case PL_KEY_INTEGER:
      if (!read_number (key, NULL, text, &number, error))
        return FALSE;
      *(int *) member = (int) number;
      return TRUE;
    default:
      return read_number (key, record, text, member, error);
    }
}
