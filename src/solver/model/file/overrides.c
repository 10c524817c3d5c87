#include "model/file/overrides.h"

#include "error.h"
#include "model/file/keys.h"

#include <glib/gi18n.h>
#include <string.h>

/* The keys of [plate] that belong to the whole file. */
static const char *const description[] = { "format", "title", "notes", NULL };

static gboolean
is_description (const char *id, const char *key)
{
  return g_str_equal (id, "plate") && g_strv_contains (description, key);
}

PlDocument *
pl_document_extract_overrides (const PlDocument *self, const char *prefix, GError **error)
{
  g_autoptr (PlDocument) overrides = pl_document_new (self->origin);
  gsize length = strlen (prefix);

  for (guint i = 0; i < self->sections->len; i++)
    {
      const PlDocumentSection *section = self->sections->pdata[i];

      if (!g_str_has_prefix (section->id, prefix) || !g_ascii_isspace (section->id[length]))
        continue;

      const PlDocumentSection *duplicate = pl_document_find (overrides, section->id + length);

      if (duplicate != NULL)
        {
          pl_error_set_input (error, section->heading->origin,
                              _ ("[%s] is already at %s; keep one of the two"), section->id,
                              duplicate->heading->origin);
          return NULL;
        }
      pl_document_add_section (overrides, section->id + length, section);
    }
  return g_steal_pointer (&overrides);
}

static gboolean
remove_section (PlDocument *self, const PlDocumentSection *override, const PlEntry *remove, GError **error)
{
  if (g_ascii_strcasecmp (remove->value, "yes") != 0 || override->entries->len > 1)
    return PL_REFUSE (error, remove->origin, _ ("to remove a section, give it the one line “remove = yes”"));
  if (pl_document_find (self, override->id) == NULL)
    return PL_REFUSE (error, remove->origin, _ ("the plate has no section [%s] to remove"), override->id);
  pl_document_remove (self, override->id);
  return TRUE;
}

static void
apply_entry (PlDocument *self, const char *id, const PlEntry *entry)
{
  const char *value = entry->alias != NULL ? entry->typed : entry->value;
  PlEntry *line =
      pl_document_replace (self, id, entry->alias != NULL ? entry->alias : entry->key, *value ? value : NULL);

  if (line != NULL)
    line->origin = g_strdup (entry->origin);
}

/* Such a key comes first, so that it does not undo the others of its section. */
static gboolean
replaces_others (const char *id, const PlEntry *entry)
{
  const PlKey *key;

  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    if (pl_key_replaces (pl_key_find (id, entry->key), key->keyword.name))
      return TRUE;
  return FALSE;
}

gboolean
pl_document_apply_override (PlDocument *self, const PlDocumentSection *override, GError **error)
{
  const PlEntry *remove = pl_document_section_find (override, "remove");

  if (remove != NULL)
    return remove_section (self, override, remove, error);

  PlEntry *heading = pl_document_ensure (self, override->id)->heading;

  if (heading->origin == NULL)
    heading->origin = g_strdup (override->heading->origin);
  for (int pass = 0; pass < 2; pass++)
    for (guint i = 0; i < override->entries->len; i++)
      {
        const PlEntry *entry = override->entries->pdata[i];

        if (is_description (override->id, entry->key))
          return PL_REFUSE (error, entry->origin, _ ("“%s” belongs to the whole file; put it in [plate]"),
                            entry->key);
        if (*entry->value == '\0' && pl_key_find (override->id, entry->key) == NULL)
          return PL_REFUSE (error, entry->origin, _ ("[%s] has no key “%s” to remove"), override->id,
                            entry->key);
        if (replaces_others (override->id, entry) == (pass == 0))
          apply_entry (self, override->id, entry);
      }
  return TRUE;
}

/* `state` is the plate as the overrides so far leave it. */
static void
add_section_overrides (PlDocument *self, const char *id, PlDocument *state, const PlDocumentSection *target)
{
  const PlDocumentSection *section = pl_document_ensure (state, target->id);

  for (int pass = 0; pass < 2; pass++)
    for (guint i = 0; i < target->entries->len; i++)
      {
        const PlEntry *entry = target->entries->pdata[i];
        const PlEntry *old = pl_document_section_find (section, entry->key);

        if (is_description (target->id, entry->key) || replaces_others (target->id, entry) != (pass == 0)
            || (old != NULL && g_str_equal (old->value, entry->value)))
          continue;
        pl_document_section_add (pl_document_ensure (self, id), entry->alias ? entry->alias : entry->key,
                                 entry->alias ? entry->typed : entry->value);
        apply_entry (state, target->id, entry);
      }
  for (guint i = 0; i < section->entries->len; i++)
    {
      const char *key = ((const PlEntry *) section->entries->pdata[i])->key;

      if (!is_description (target->id, key) && pl_document_section_find (target, key) == NULL)
        pl_document_section_add (pl_document_ensure (self, id), key, "");
    }
}

void
pl_document_add_overrides (PlDocument *self, const char *prefix, const PlDocument *from, const PlDocument *to,
                           gboolean with_view)
{
  g_autoptr (PlDocument) state = pl_document_copy (from);

  for (guint i = 0; i < to->sections->len + from->sections->len; i++)
    {
      gboolean is_target = i < to->sections->len;
      const PlDocumentSection *section =
          is_target ? to->sections->pdata[i] : from->sections->pdata[i - to->sections->len];
      g_autofree char *id = g_strconcat (prefix, " ", section->id, NULL);

      if (!with_view && g_str_equal (section->id, "view"))
        continue;
      if (is_target)
        add_section_overrides (self, id, state, section);
      else if (section->entries->len > 0 && pl_document_find (to, section->id) == NULL)
        pl_document_set (self, id, "remove", "yes");
    }
}

gboolean
pl_document_differs (const PlDocument *self, const PlDocument *other)
{
  g_autoptr (PlDocument) overrides = pl_document_new (NULL);

  pl_document_add_overrides (overrides, "compare", self, other, FALSE);
  return overrides->sections->len > 0;
}

void
pl_document_copy_description (PlDocument *self, const PlDocument *source)
{
  for (const char *const *key = description; *key != NULL; key++)
    pl_document_set (self, "plate", *key, pl_document_get (source, "plate", *key));
}
