#include "model/file/document.h"

#include "error.h"
#include "model/file/aliases.h"
#include "model/keywords.h"

#include <glib/gi18n.h>
#include <string.h>

static void
entry_free (gpointer data)
{
  PlEntry *entry = data;

  g_free (entry->key);
  g_free (entry->value);
  g_free (entry->alias);
  g_free (entry->typed);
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
copy_annotations (PlEntry *to, const PlEntry *from, gboolean with_origin)
{
  to->above = g_strdup (from->above);
  to->comment = g_strdup (from->comment);
  to->origin = with_origin ? g_strdup (from->origin) : NULL;
}

static void
add_section (PlDocument *self, const char *id, const PlDocumentSection *section, gboolean with_origins)
{
  PlDocumentSection *twin = section_new (id);

  g_ptr_array_add (self->sections, twin);
  copy_annotations (twin->heading, section->heading, with_origins);
  for (guint j = 0; j < section->entries->len; j++)
    {
      const PlEntry *entry = section->entries->pdata[j];
      PlEntry *line = pl_document_section_add (twin, entry->key, entry->value);

      line->alias = g_strdup (entry->alias);
      line->typed = g_strdup (entry->typed);
      copy_annotations (line, entry, with_origins);
    }
}

void
pl_document_add_section (PlDocument *self, const char *id, const PlDocumentSection *section)
{
  add_section (self, id, section, TRUE);
}

static PlDocument *
copy_document (const PlDocument *self, gboolean with_origins)
{
  PlDocument *copy = pl_document_new (with_origins ? self->origin : NULL);

  copy->below = g_strdup (self->below);
  for (guint i = 0; i < self->sections->len; i++)
    {
      const PlDocumentSection *section = self->sections->pdata[i];

      add_section (copy, section->id, section, with_origins);
    }
  return copy;
}

PlDocument *
pl_document_copy (const PlDocument *self)
{
  return copy_document (self, FALSE);
}

PlDocument *
pl_document_copy_with_origins (const PlDocument *self)
{
  return copy_document (self, TRUE);
}

static PlDocumentSection *
find_exactly (const PlDocument *self, const char *id)
{
  for (guint i = 0; i < self->sections->len; i++)
    if (g_str_equal (((PlDocumentSection *) self->sections->pdata[i])->id, id))
      return self->sections->pdata[i];
  return NULL;
}

/* Most callers have the standard spelling, and need no other made. */
PlDocumentSection *
pl_document_find (const PlDocument *self, const char *id)
{
  PlDocumentSection *found = find_exactly (self, id);

  if (found != NULL)
    return found;

  PlDocumentSection *wanted = section_new (id);

  found = find_exactly (self, wanted->id);
  section_free (wanted);
  return found;
}

PlEntry *
pl_document_section_find (const PlDocumentSection *self, const char *key)
{
  if (self == NULL)
    return NULL;

  g_autofree char *folded = pl_alias_resolve (key);

  for (guint i = 0; i < self->entries->len; i++)
    if (g_str_equal (((PlEntry *) self->entries->pdata[i])->key, folded))
      return self->entries->pdata[i];
  return NULL;
}

gboolean
pl_document_section_is_override (const PlDocumentSection *self)
{
  return g_str_equal (self->heading->key, "compare") || g_str_equal (self->heading->key, "step");
}

gboolean
pl_document_is_square (const PlDocument *self)
{
  const PlEntry *shape = pl_document_section_find (pl_document_find (self, "plate"), "shape");

  return shape != NULL && g_ascii_strcasecmp (shape->value, "square") == 0;
}

const char *
pl_document_get (const PlDocument *self, const char *id, const char *key)
{
  const PlEntry *entry = pl_document_section_find (pl_document_find (self, id), key);

  if (entry == NULL && g_str_equal (key, "height") && g_str_equal (id, "plate")
      && pl_document_is_square (self))
    entry = pl_document_section_find (pl_document_find (self, id), "width");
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

/* The strings may be the entry's own. */
static void
assign (PlEntry *entry, const char *key, const char *text)
{
  gboolean is_alias = pl_alias_exists (key);
  char *value = is_alias ? pl_alias_read_value (key, text) : g_strdup (text);
  char *typed = is_alias               ? g_strdup (text)
                : entry->alias != NULL ? pl_alias_write_value (entry->alias, text)
                                       : NULL;
  char *alias = typed != NULL ? g_strstrip (g_strdup (is_alias ? key : entry->alias)) : NULL;

  g_free (entry->value);
  g_free (entry->alias);
  g_free (entry->typed);
  entry->value = value;
  entry->alias = alias;
  entry->typed = typed;
  g_clear_pointer (&entry->origin, g_free);
}

PlEntry *
pl_document_section_add (PlDocumentSection *self, const char *key, const char *value)
{
  PlEntry *entry = g_new0 (PlEntry, 1);

  entry->key = pl_alias_resolve (key);
  assign (entry, key, value);
  g_ptr_array_add (self->entries, entry);
  return entry;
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
    entry = pl_document_section_add (section, key, value);
  else
    assign (entry, key, value);

  if (g_str_equal (section->id, "plate") && g_str_equal (entry->key, "height")
      && pl_document_is_square (self))
    assign (pl_document_section_find (section, "shape"), "shape", "rectangle");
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

  /* Among overrides it is an empty value that removes a key. */
  gboolean is_override = g_str_has_prefix (id, "compare ");
  char *gap = is_override ? strpbrk (strchr (id, ' ') + 1, ". ") : NULL;

  if (gap != NULL)
    *gap = ' ';

  PlEntry *entry = pl_document_set (self, id, dot + 1, *value != '\0' || is_override ? value : NULL);

  if (entry != NULL)
    {
      PlEntry *heading = pl_document_ensure (self, id)->heading;

      entry->origin = g_strdup (origin);
      if (heading->origin == NULL)
        heading->origin = g_strdup (origin);
    }
  return TRUE;
}
