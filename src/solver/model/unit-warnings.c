#include "model/unit-warnings.h"

#include "model/file/keys.h"
#include "model/file/sections.h"
#include "model/locale.h"

#include <glib/gi18n.h>

/* In SI units. Moduli in GPa, MPa, ksi or psi fall below the first; the plate's own check warns below the
 * second. */
#define MIN_MODULUS 1e8
#define JELLY_MODULUS 1e4

/* Densities in g/cm³, t/mm³ or lb/in³ fall below this. */
#define MIN_DENSITY 30

/* √(E/ρ) in stiff solids, from below polyethylene to above diamond. A metal's modulus in kN/m², or its
 * density in lb/ft³ or kN/m³, falls outside. */
#define MIN_WAVE_SPEED 200
#define MAX_WAVE_SPEED 19e3

/* A plate this wide and this thick was probably measured in millimetres. */
#define MAX_EXTENT 50
#define MAX_THICKNESS 0.5

static gboolean
is_bare (const PlPlate *plate, const char *id, const char *key)
{
  const char *text = pl_document_get (plate->document, id, key);

  return text != NULL && pl_quantity_is_bare (text);
}

/* `format` has one %s, for the key's text. */
static void
warn (PlPlate *plate, const char *id, const char *key, const char *format)
{
  const char *origin = pl_document_locate (plate->document, id, key);
  g_autofree char *text = pl_locale_show_number (pl_document_get (plate->document, id, key));
  GString *message = g_string_new (format);

  g_string_replace (message, "%s", text, 1);
  if (origin != NULL)
    g_string_prepend (g_string_prepend (message, ": "), origin);
  g_ptr_array_add (plate->warnings, g_string_free (message, FALSE));
}

static void
warn_of_material (PlPlate *plate)
{
  double young = plate->material.young, density = plate->material.density, speed = sqrt (young / density);

  if (is_bare (plate, "material", "young") && young >= JELLY_MODULUS
      && (young < MIN_MODULUS || speed < MIN_WAVE_SPEED))
    warn (plate, "material", "young",
          _ ("Young’s modulus %s has no unit, so it is in pascals, which is very soft; add its unit, such as "
             "MPa or psi"));
  if (is_bare (plate, "material", "density") && (density < MIN_DENSITY || speed > MAX_WAVE_SPEED))
    warn (plate, "material", "density",
          _ ("the density %s has no unit, so it is in kg/m³, which is very light; add its unit, such as "
             "g/cm³, t/mm³ or lb/in³"));
}

static void
warn_of_damping (PlPlate *plate)
{
  if (is_bare (plate, "damping", "viscous") && plate->viscous > 0 && plate->viscous < 1)
    warn (plate, "damping", "viscous",
          _ ("the viscous damping %s is a rate in 1/s; for a fraction of critical damping use “ratio”, or "
             "else add the unit /s"));
  if (is_bare (plate, "damping", "ratio") && plate->damping_ratio >= 1)
    warn (plate, "damping", "ratio",
          _ ("a damping ratio of %s is critical or more, so nothing vibrates; for a percentage write it as "
             "in 2%"));
}

static void
warn_of_prefixes (PlPlate *plate, const PlDocumentSection *section)
{
  gconstpointer record = pl_plate_find_record (plate, section->id);

  for (guint i = 0; i < section->entries->len; i++)
    {
      const PlEntry *entry = section->entries->pdata[i];
      const PlKey *key = pl_key_find (section->id, entry->key);

      if (key != NULL && (key->type == PL_KEY_QUANTITY || key->type == PL_KEY_LOAD)
          && pl_quantity_takes_milli_as_mega (entry->value, pl_key_get_dimension (key, record)))
        warn (plate, section->id, entry->key,
              _ ("the m in “%s” is read as mega; write M for that, or milli in full, as in millipascal"));
    }
}

void
pl_plate_warn_of_units (PlPlate *plate)
{
  if (is_bare (plate, "plate", "thickness") && plate->thickness >= MAX_THICKNESS
      && pl_geometry_get_extent (plate->geometry) >= MAX_EXTENT)
    warn (plate, "plate", "thickness",
          _ ("the thickness %s has no unit, so it is in metres; add a unit, such as mm, to each size"));
  warn_of_material (plate);
  warn_of_damping (plate);
  for (guint i = 0; i < plate->document->sections->len; i++)
    warn_of_prefixes (plate, plate->document->sections->pdata[i]);
}
