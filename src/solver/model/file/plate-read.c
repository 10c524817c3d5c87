#include "model/file/plate-read.h"

#include "error.h"
#include "model/file/ini.h"
#include "model/file/keys.h"
#include "model/formula.h"
#include "model/locale.h"

#include <glib/gi18n.h>
#include <string.h>

#define NEWEST_FORMAT 1

/* One section and the struct that it fills. */
typedef struct
{
  PlPlate *plate;
  const char *kind, *id;
  gpointer record;
  const PlLoad *load; /* the record again, if it is a load */
} Target;

static const char *const kinds[] = { "plate",   "material", "edges", "mesh",   "time",  "initial",
                                     "damping", "view",     "load",  "damper", "probe", NULL };

static gboolean
is_named (const char *kind)
{
  return g_str_equal (kind, "load") || g_str_equal (kind, "damper") || g_str_equal (kind, "probe");
}

static gboolean
read_choice (const PlKey *key, const PlPlate *plate, const char *text, int *choice, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autofree char *folded = pl_keyword_fold (text);
  const PlKeyword *keyword;

  for (*choice = 0; (keyword = pl_key_get_choice (key, plate, *choice)) != NULL; ++*choice)
    {
      if (g_str_equal (keyword->name, folded))
        return TRUE;
      g_ptr_array_add (names, (gpointer) keyword->name);
    }

  g_autofree char *advice = pl_keyword_suggest (text, (const char *const *) names->pdata);

  return PL_REFUSE (error, NULL, _ ("“%s” is not one of the choices; %s"), text, advice);
}

static gboolean
read_number (const PlKey *key, const PlLoad *load, const char *text, double *value, GError **error)
{
  PlDimension dimension = pl_key_get_dimension (key, load);
  gboolean has_word = key->fallback != NULL && g_ascii_isalpha (key->fallback[0]);

  *value = 0;
  if (has_word && g_ascii_strcasecmp (text, key->fallback) == 0)
    return TRUE;
  if (!pl_quantity_parse (text, dimension, value, error))
    return FALSE;
  if (key->type == PL_KEY_INTEGER && *value != floor (*value))
    return PL_REFUSE (error, NULL, _ ("%s is not a whole number"), text);
  if (*value == 0 && has_word && key->least < 0)
    return PL_REFUSE (error, NULL, _ ("it must not be zero"));
  if (*value >= key->least && *value <= key->most)
    return TRUE;
  if (*value < 0 && key->least == 0)
    return PL_REFUSE (error, NULL, _ ("it must be zero or more, and %s is not"), text);
  if (*value <= 0 && key->least > 0)
    return PL_REFUSE (error, NULL, _ ("it must be above zero, and %s is not"), text);

  g_autofree char *least = pl_quantity_show (key->least, dimension, NULL, 10);
  g_autofree char *most = pl_quantity_show (key->most, dimension, NULL, 10);

  return PL_REFUSE (error, NULL, _ ("%s is out of range; give a value from %s to %s"), text, least, most);
}

static gboolean
read_value (const Target *target, const PlKey *key, const char *text, GError **error)
{
  gpointer member = pl_key_locate (key, target->plate, target->record);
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
      formula = pl_formula_new (text, key->type == PL_KEY_SIGNAL ? PL_FORMULA_TIME : PL_FORMULA_PLACE, error);
      return formula != NULL;
    case PL_KEY_CHOICE:
    case PL_KEY_EDGE:
      return read_choice (key, target->plate, text, member, error);
    case PL_KEY_INTEGER:
      if (!read_number (key, NULL, text, &number, error))
        return FALSE;
      *(int *) member = (int) number;
      return TRUE;
    default:
      return read_number (key, target->load, text, member, error);
    }
}

/* The keys of a section, or only those that apply to its shape or its type of load. */
static char *
advise_key (const Target *target, const char *wrong, gboolean applicable)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  const PlKey *key;

  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    if (g_str_equal (key->section, target->kind)
        && (!applicable || pl_key_applies (key, target->plate, target->load)))
      g_ptr_array_add (names, (gpointer) key->keyword.name);
  return applicable ? g_strjoinv (", ", (char **) names->pdata)
                    : pl_keyword_suggest (wrong, (const char *const *) names->pdata);
}

static gboolean
read_key (const Target *target, const PlKey *key, GError **error)
{
  const PlPlate *plate = target->plate;
  const char *name = key->keyword.name;
  const char *origin = pl_document_locate (plate->document, target->id, name);
  const char *text = pl_key_get_text (key, plate, target->id);
  g_autoptr (GError) reason = NULL;

  if (!pl_key_applies (key, plate, target->load))
    {
      const PlKeyword *owner = target->load != NULL ? pl_load_kind_keyword (target->load->type)
                                                    : pl_shape_keyword (plate->outline.shape);
      g_autofree char *others = advise_key (target, name, TRUE);

      if (pl_document_get (plate->document, target->id, name) == NULL)
        return TRUE;
      return PL_REFUSE (error, origin, _ ("“%s” does not apply to “%s”, which takes: %s"), name, owner->name,
                        others);
    }
  if (text == NULL)
    return PL_REFUSE (error, origin, _ ("[%s] needs a line “%s = …”"), target->id, name);
  if (!read_value (target, key, text, &reason))
    return PL_REFUSE (error, origin, "%s: %s", name, reason->message);
  return TRUE;
}

static gboolean
read_section (const Target *target, GError **error)
{
  const PlDocumentSection *section = pl_document_find (target->plate->document, target->id);
  const PlKey *key;

  for (guint i = 0; section != NULL && i < section->entries->len; i++)
    {
      const PlEntry *entry = section->entries->pdata[i];

      if (pl_key_find (target->kind, entry->key) == NULL)
        {
          g_autofree char *advice = advise_key (target, entry->key, FALSE);

          return PL_REFUSE (error, entry->origin, _ ("[%s] has no key “%s”; %s"), target->id, entry->key,
                            advice);
        }
    }

  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    if (g_str_equal (key->section, target->kind) && !read_key (target, key, error))
      return FALSE;
  return TRUE;
}

/* Whether a heading can hold it. */
static gboolean
is_name (const char *name)
{
  for (const char *at = name; *at != '\0'; at = g_utf8_next_char (at))
    if (*at == ']' || g_unichar_iscntrl (g_utf8_get_char (at)))
      return FALSE;
  return *name != '\0';
}

static gboolean
check_heading (const PlEntry *heading, GError **error)
{
  if (!g_strv_contains (kinds, heading->key))
    {
      g_autofree char *advice = pl_keyword_suggest (heading->key, kinds);

      return PL_REFUSE (error, heading->origin, _ ("this version has no section [%s]; %s"), heading->key,
                        advice);
    }
  if (is_named (heading->key) && !is_name (heading->value))
    return PL_REFUSE (error, heading->origin,
                      _ ("[%s] needs a name with no “]” and no control character, as in [%s first]"),
                      heading->key, heading->key);
  if (!is_named (heading->key) && *heading->value != '\0')
    return PL_REFUSE (error, heading->origin, _ ("[%s] takes no name"), heading->key);
  return TRUE;
}

/* The format comes before all else, since a newer file may hold anything. */
static gboolean
check_structure (const PlDocument *document, GError **error)
{
  const char *format = pl_document_get (document, "plate", "format");

  if (format != NULL && g_ascii_strtod (format, NULL) >= NEWEST_FORMAT + 1)
    return PL_REFUSE (error, pl_document_locate (document, "plate", "format"),
                      _ ("the file has format %s and this version reads format %d; use a newer Plate Lab"),
                      format, NEWEST_FORMAT);

  if (!pl_ini_check_sections (document->sections->len, document->origin, error))
    return FALSE;
  for (guint i = 0; i < document->sections->len; i++)
    if (!check_heading (((PlDocumentSection *) document->sections->pdata[i])->heading, error))
      return FALSE;

  if (pl_document_find (document, "plate") == NULL)
    {
      g_autofree char *origin = document->origin != NULL ? g_strconcat (document->origin, ":1", NULL) : NULL;

      return PL_REFUSE (error, origin, _ ("there is no [plate] section; a plate file begins with one"));
    }
  return TRUE;
}

static gboolean
read_named_section (PlPlate *plate, const PlDocumentSection *section, GError **error)
{
  const char *kind = section->heading->key;

  if (g_str_equal (kind, "load"))
    {
      PlLoad *load = &plate->loads[plate->n_loads++];

      load->id = section->id;
      return read_section (&(Target){ plate, kind, section->id, load, load }, error);
    }

  if (g_str_equal (kind, "damper"))
    {
      PlDamper *damper = &plate->dampers[plate->n_dampers++];

      damper->id = section->id;
      return read_section (&(Target){ plate, kind, section->id, damper, NULL }, error);
    }

  PlProbe *probe = &plate->probes[plate->n_probes++];

  probe->id = section->id;
  probe->name = section->heading->value;
  return read_section (&(Target){ plate, kind, section->id, probe, NULL }, error);
}

gboolean
pl_plate_read (PlPlate *plate, GError **error)
{
  const GPtrArray *sections = plate->document->sections;

  if (!check_structure (plate->document, error))
    return FALSE;

  for (int i = 0; kinds[i] != NULL; i++)
    if (!is_named (kinds[i]) && !read_section (&(Target){ plate, kinds[i], kinds[i], plate, NULL }, error))
      return FALSE;

  plate->loads = g_new0 (PlLoad, sections->len);
  plate->dampers = g_new0 (PlDamper, sections->len);
  plate->probes = g_new0 (PlProbe, sections->len);
  for (guint i = 0; i < sections->len; i++)
    {
      const PlDocumentSection *section = sections->pdata[i];

      if (is_named (section->heading->key) && !read_named_section (plate, section, error))
        return FALSE;
    }

  pl_shape_get (plate->outline.shape)->build (&plate->outline);
  return TRUE;
}
