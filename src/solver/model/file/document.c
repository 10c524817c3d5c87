#include "model/file/document.h"

#include "error.h"
#include "model/keywords.h"

#include <glib/gi18n.h>
#include <string.h>

static void
entry_free (gpointer data)
{
  PlEntry *entry = data;

  g_free (entry->key);
  g_free (entry->value);
  g_free (entry->origin);
  g_free (entry->above);
  g_free (entry->comment);
  g_free (entry);
}

static void
section_free (gpointer data)
{
  PlDocumentSection *section = data;

  entry_free (section->heading);
  g_free (section->id);
  g_ptr_array_unref (section->entries);
  g_free (section);
}

/* "Load  lift" has the kind "load" and the name "lift". */
static PlDocumentSection *
section_new (const char *id)
{
  g_autofree char *text = g_strstrip (g_strdup (id));
  g_auto (GStrv) parts = g_strsplit_set (text, " \t", 2);
  PlDocumentSection *section = g_new0 (PlDocumentSection, 1);
  PlEntry *heading = g_new0 (PlEntry, 1);

  heading->key = pl_keyword_fold (parts[0] != NULL ? parts[0] : "");
  heading->value = g_strchug (g_strdup (g_strv_length (parts) == 2 ? parts[1] : ""));
  section->heading = heading;
  section->id = g_strchomp (g_strconcat (heading->key, " ", heading->value, NULL));
  section->entries = g_ptr_array_new_with_free_func (entry_free);
  return section;
}

PlDocument *
pl_document_new (const char *origin)
{
  PlDocument *self = g_new0 (PlDocument, 1);

  self->origin = g_strdup (origin);
  self->sections = g_ptr_array_new_with_free_func (section_free);
  return self;
}

void
pl_document_free (PlDocument *self)
{
  g_free (self->origin);
  g_free (self->below);
  g_ptr_array_unref (self->sections);
  g_free (self);
}

static void
copy_comments (PlEntry *to, const PlEntry *from)
{
  to->above = g_strdup (from->above);
  to->comment = g_strdup (from->comment);
}

PlDocument *
pl_document_copy (const PlDocument *self)
{
  PlDocument *copy = pl_document_new (NULL);

  copy->below = g_strdup (self->below);
  for (guint i = 0; i < self->sections->len; i++)
    {
      const PlDocumentSection *section = self->sections->pdata[i];

      copy_comments (pl_document_ensure (copy, section->id)->heading, section->heading);
      for (guint j = 0; j < section->entries->len; j++)
        {
          const PlEntry *entry = section->entries->pdata[j];

          copy_comments (pl_document_set (copy, section->id, entry->key, entry->value), entry);
        }
    }
  return copy;
}

PlDocumentSection *
pl_document_find (const PlDocument *self, const char *id)
{
  PlDocumentSection *wanted = section_new (id);
  PlDocumentSection *found = NULL;

  for (guint i = 0; i < self->sections->len && found == NULL; i++)
    if (g_str_equal (((PlDocumentSection *) self->sections->pdata[i])->id, wanted->id))
      found = self->sections->pdata[i];
  section_free (wanted);
  return found;
}

PlEntry *
pl_document_section_find (const PlDocumentSection *self, const char *key)
{
  g_autofree char *folded = pl_keyword_fold (key);

  for (guint i = 0; self != NULL && i < self->entries->len; i++)
    if (g_str_equal (((PlEntry *) self->entries->pdata[i])->key, folded))
      return self->entries->pdata[i];
  return NULL;
}

const char *
pl_document_get (const PlDocument *self, const char *id, const char *key)
{
  const PlEntry *entry = pl_document_section_find (pl_document_find (self, id), key);

  return entry != NULL ? entry->value : NULL;
}

const char *
pl_document_locate (const PlDocument *self, const char *id, const char *key)
{
  const PlDocumentSection *section = pl_document_find (self, id);
  const PlEntry *entry = pl_document_section_find (section, key);

  if (entry != NULL && entry->origin != NULL)
    return entry->origin;
  return section != NULL && section->heading->origin != NULL ? section->heading->origin : self->origin;
}

PlDocumentSection *
pl_document_ensure (PlDocument *self, const char *id)
{
  PlDocumentSection *section = pl_document_find (self, id);

  if (section == NULL)
    {
      section = section_new (id);
      g_ptr_array_add (self->sections, section);
    }
  return section;
}

PlEntry *
pl_document_set (PlDocument *self, const char *id, const char *key, const char *value)
{
  PlDocumentSection *section = value != NULL ? pl_document_ensure (self, id) : pl_document_find (self, id);
  PlEntry *entry = pl_document_section_find (section, key);

  if (value == NULL)
    {
      if (entry != NULL)
        g_ptr_array_remove (section->entries, entry);
      return NULL;
    }
  if (entry == NULL)
    {
      entry = g_new0 (PlEntry, 1);
      entry->key = pl_keyword_fold (key);
      g_ptr_array_add (section->entries, entry);
    }

  char *copy = g_strdup (value);

  g_free (entry->value);
  entry->value = copy;
  g_clear_pointer (&entry->origin, g_free);
  return entry;
}

void
pl_document_remove (PlDocument *self, const char *id)
{
  g_ptr_array_remove (self->sections, pl_document_find (self, id));
}

gboolean
pl_document_override (PlDocument *self, const char *assignment, GError **error)
{
  g_auto (GStrv) sides = g_strsplit (assignment, "=", 2);
  char *dot = g_strv_length (sides) == 2 ? strrchr (sides[0], '.') : NULL;

  if (dot == NULL || !g_utf8_validate (assignment, -1, NULL))
    return PL_REFUSE (error, "--set", _ ("write SECTION.KEY=VALUE, as in plate.thickness=5mm"));

  g_autofree char *origin = g_strdup_printf ("%s: --set %s", self->origin, assignment);
  char *id = sides[0];
  const char *value = g_strstrip (sides[1]);

  /* "load.lift.value" saves the quotes that "load lift.value" needs in a shell. */
  *dot = '\0';
  if (id[strcspn (id, ". ")] == '.')
    id[strcspn (id, ". ")] = ' ';

  PlEntry *entry = pl_document_set (self, id, dot + 1, *value != '\0' ? value : NULL);

  if (entry != NULL)
    {
      PlEntry *heading = pl_document_ensure (self, id)->heading;

      entry->origin = g_strdup (origin);
      if (heading->origin == NULL)
        heading->origin = g_strdup (origin);
    }
  return TRUE;
}
