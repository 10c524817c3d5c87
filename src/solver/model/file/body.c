#include "model/file/body.h"

#include "model/devices.h"
#include "model/file/ini.h"
#include "model/file/keys.h"

static gboolean
same_record (const PlFileSection *kind, const PlPlate *self, gconstpointer a, const PlPlate *other,
             gconstpointer b)
{
  const PlKey *key;

  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    {
      if (key->is_description || !g_str_equal (key->section, kind->keyword))
        continue;

      gboolean applies = pl_key_applies (key, self, NULL);

      if (applies != pl_key_applies (key, other, NULL)
          || (applies
              && !pl_key_has_same_value (key, pl_key_locate (key, self, a), pl_key_locate (key, other, b))))
        return FALSE;

      /* A path's numbers are in the plate's unit. */
      if (applies && g_str_equal (key->keyword.name, "path")
          && *(const char **) pl_key_locate (key, self, a) != NULL && self->unit != other->unit)
        return FALSE;
    }
  return TRUE;
}

gboolean
pl_plate_same_sections (const PlPlate *self, const PlPlate *other, const PlFileSection *kind)
{
  /* The table does not list the numbered edges of an outline. */
  for (int e = 0; g_str_equal (kind->keyword, "edges") && e < MAX (self->n_shape_edges, other->n_shape_edges);
       e++)
    if (self->n_shape_edges != other->n_shape_edges || self->supports[e].type != other->supports[e].type)
      return FALSE;
  for (int i = 0;; i++)
    {
      gconstpointer a = pl_plate_get_record (self, kind, i), b = pl_plate_get_record (other, kind, i);

      if (a == NULL || b == NULL)
        return a == b;
      if (!same_record (kind, self, a, other, b))
        return FALSE;
    }
}

gboolean
pl_plate_same_body (const PlPlate *self, const PlPlate *other)
{
  const PlFileSection *kind;

  for (int i = 0; self != other && (kind = pl_file_section_get (i)) != NULL; i++)
    if (kind->role == PL_ROLE_BODY && !pl_plate_same_sections (self, other, kind))
      return FALSE;
  return TRUE;
}

static char *
format_without_measurements (const PlPlate *plate)
{
  g_autoptr (PlDocument) document = pl_document_copy (plate->document);

  pl_document_remove (document, "measured");
  return pl_ini_format (document);
}

gboolean
pl_plate_differs_in_measurements_alone (const PlPlate *self, const PlPlate *other)
{
  if (g_str_equal (self->measured_frequencies, other->measured_frequencies)
      && g_str_equal (self->measured_modes, other->measured_modes)
      && g_str_equal (self->varied_keys, other->varied_keys))
    return FALSE;

  g_autofree char *text = format_without_measurements (self);
  g_autofree char *other_text = format_without_measurements (other);

  return g_str_equal (text, other_text);
}

PlDocument *
pl_document_copy_body (const PlDocument *self)
{
  PlDocument *body = pl_document_copy (self);

  pl_document_fix_tuning (body);
  for (guint i = 0; i < self->sections->len; i++)
    {
      const PlDocumentSection *section = self->sections->pdata[i];
      const PlFileSection *kind = pl_file_section_find (section->id);

      if (kind != NULL && kind->role != PL_ROLE_BODY)
        pl_document_remove (body, section->id);
    }
  return body;
}
