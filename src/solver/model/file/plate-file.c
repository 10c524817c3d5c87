#include "model/file/plate-file.h"

#include "error.h"
#include "model/file/ini.h"
#include "model/file/overrides.h"
#include "model/file/plate-read.h"

#include <glib/gi18n.h>

/* The keys of [step N], in the order of the texts of a PlStep. */
static const char *const step_keys[] = { "text", "question", "answer", "controls", NULL };

/* A copy with only the file's own sections, or with only its overrides. */
static PlDocument *
filter_sections (const PlDocument *document, gboolean overrides)
{
  PlDocument *copy = pl_document_new (document->origin);

  copy->below = g_strdup (document->below);
  for (guint i = 0; i < document->sections->len; i++)
    {
      const PlDocumentSection *section = document->sections->pdata[i];

      if (pl_document_section_is_override (section) == overrides)
        pl_document_add_section (copy, section->id, section);
    }
  return copy;
}

static gboolean
is_kind (const PlDocumentSection *section, const char *kind)
{
  return g_str_equal (section->heading->key, kind);
}

static int
count_steps (const PlDocument *document)
{
  for (int count = 0;; count++)
    {
      g_autofree char *id = g_strdup_printf ("step %d", count + 1);

      if (pl_document_find (document, id) == NULL)
        return count;
    }
}

static gboolean
check_step_headings (const PlDocument *document, GError **error)
{
  int count = count_steps (document);

  for (guint i = 0; i < document->sections->len; i++)
    {
      const PlDocumentSection *section = document->sections->pdata[i];
      const char *name = section->heading->value;
      char *end;
      guint64 number = g_ascii_strtoull (name, &end, 10);

      if (!is_kind (section, "step"))
        continue;
      if (*name < '1' || *name > '9' || (*end != '\0' && !g_ascii_isspace (*end)))
        return PL_REFUSE (error, section->heading->origin,
                          _ ("[step] needs a number from 1, as in [step 1] or [step 1 edges]"));
      if (number > PL_MAX_STEPS)
        return PL_REFUSE (error, section->heading->origin, _ ("a lesson may have at most %d steps"),
                          PL_MAX_STEPS);
      if ((int) number > count)
        return PL_REFUSE (error, section->heading->origin,
                          _ ("there is no [step %d]; number the steps from 1, with no gaps"), count + 1);
    }
  return TRUE;
}

PlDocument *
pl_document_select_step (const PlDocument *self, int number, GError **error)
{
  if (!check_step_headings (self, error))
    return NULL;
  if (number > count_steps (self))
    {
      pl_error_set_input (error, self->origin, _ ("there is no step %d, since the file has %d"), number,
                          count_steps (self));
      return NULL;
    }

  g_autofree char *prefix = g_strdup_printf ("step %d", number);
  g_autoptr (PlDocument) selected = filter_sections (self, FALSE);
  g_autoptr (PlDocument) overrides =
      number > 0 ? pl_document_extract_overrides (self, prefix, error) : filter_sections (self, TRUE);

  for (guint i = 0; overrides != NULL && i < overrides->sections->len; i++)
    {
      const PlDocumentSection *section = overrides->sections->pdata[i];

      if (is_kind (section, "compare"))
        pl_document_add_section (selected, section->id, section);
      else if (number > 0 && is_kind (section, "step"))
        {
          pl_error_set_input (error, section->heading->origin, _ ("a step cannot have steps of its own"));
          return NULL;
        }
      else if (number > 0 && !pl_document_apply_override (selected, section, error))
        return NULL;
    }
  return overrides != NULL ? g_steal_pointer (&selected) : NULL;
}

/* A fault may show at a line of the file's own plate, so the message says whose it is. */
static void
add_context (GError **error, const char *context)
{
  if (error == NULL || *error == NULL)
    return;

  char *message = g_strdup_printf ("%s (%s)", (*error)->message, context);

  g_free ((*error)->message);
  (*error)->message = message;
}

static gboolean
read_pinned (const PlDocument *document, PlPlate **pinned, GError **error)
{
  const PlDocumentSection *mark = pl_document_find (document, "compare");
  g_autoptr (PlDocument) overrides = pl_document_extract_overrides (document, "compare", error);

  if (overrides == NULL || (mark == NULL && overrides->sections->len == 0))
    return overrides != NULL;
  if (mark != NULL && mark->entries->len > 0)
    return PL_REFUSE (error, ((PlEntry *) mark->entries->pdata[0])->origin,
                      _ ("[compare] takes no keys; name their section too, as in [compare plate]"));

  g_autoptr (PlDocument) own = filter_sections (document, FALSE);

  for (guint i = 0; i < overrides->sections->len; i++)
    {
      const PlDocumentSection *section = overrides->sections->pdata[i];

      if (is_kind (section, "view") || pl_document_section_is_override (section))
        return PL_REFUSE (error, section->heading->origin, _ ("the pinned plate has no [%s] of its own"),
                          section->heading->key);
      if (!pl_document_apply_override (own, section, error))
        return FALSE;
    }
  *pinned = pl_plate_new (g_steal_pointer (&own), error);
  add_context (error, _ ("in the pinned plate"));
  return *pinned != NULL;
}

PlPlate *
pl_plate_file_read_plate (const PlDocument *document, GError **error)
{
  return pl_plate_new (filter_sections (document, FALSE), error);
}

static PlPlateFile *
read_plates (const PlDocument *document, int step, GError **error)
{
  g_autoptr (PlPlateFile) self = g_new0 (PlPlateFile, 1);
  g_autoptr (PlDocument) selected = pl_document_select_step (document, step, error);

  self->plate = selected != NULL ? pl_plate_file_read_plate (selected, error) : NULL;
  return self->plate != NULL && read_pinned (selected, &self->pinned, error) ? g_steal_pointer (&self) : NULL;
}

static gboolean
check_step_keys (const PlDocumentSection *section, GError **error)
{
  for (guint i = 0; i < section->entries->len; i++)
    {
      const PlEntry *entry = section->entries->pdata[i];
      g_autofree char *suggestion = pl_keyword_suggest (entry->key, step_keys);

      if (!g_strv_contains (step_keys, entry->key))
        return PL_REFUSE (error, entry->origin, _ ("[%s] has no key “%s”; %s"), section->id, entry->key,
                          suggestion);
    }
  return TRUE;
}

static gboolean
read_step (PlPlateFile *self, const PlDocument *document, int number, GError **error)
{
  g_autofree char *id = g_strdup_printf ("step %d", number);
  g_autofree char *context = g_strdup_printf (_ ("in step %d"), number);
  g_autoptr (PlPlateFile) plates = read_plates (document, number, error);
  char *texts[G_N_ELEMENTS (step_keys)];

  add_context (error, context);
  if (plates == NULL || !check_step_keys (pl_document_find (document, id), error))
    return FALSE;
  for (int k = 0; step_keys[k] != NULL; k++)
    {
      const char *text = pl_document_get (document, id, step_keys[k]);

      texts[k] = (char *) (text != NULL ? text : "");
    }

  PlStep step = { plates->plate, plates->pinned, texts[0], texts[1], texts[2], texts[3], number };
  g_autoptr (GError) reason = NULL;
  g_autoptr (GArray) controls = pl_step_list_controls (&step, &reason);
  g_autoptr (PlLesson) before = self->lesson;

  self->lesson = pl_lesson_splice (before, number - 1, 0, &step, 1);
  return controls != NULL
         || PL_REFUSE (error, pl_document_locate (document, id, "controls"), "controls: %s", reason->message);
}

/* The file's own plate comes first, since it tells of a newer format. */
PlPlateFile *
pl_plate_file_new (const PlDocument *document, GError **error)
{
  g_autoptr (PlPlateFile) self = g_new0 (PlPlateFile, 1);

  self->plate = pl_plate_file_read_plate (document, error);
  if (self->plate == NULL || !check_step_headings (document, error)
      || !read_pinned (document, &self->pinned, error))
    return NULL;
  for (int number = 1, count = count_steps (document); number <= count; number++)
    if (!read_step (self, document, number, error))
      return NULL;
  self->comments = filter_sections (document, TRUE);
  return g_steal_pointer (&self);
}

static PlDocument *
load_document (GFile *file, GError **error)
{
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (base);

  return pl_ini_load (file, name, error);
}

/* The lines of a built-in file mean nothing to the user, and a copy has none. */
PlPlateFile *
pl_plate_file_load (GFile *file, GError **error)
{
  g_autoptr (PlDocument) document = load_document (file, error);
  g_autoptr (PlDocument) copy =
      document != NULL && g_file_has_uri_scheme (file, "resource") ? pl_document_copy (document) : NULL;

  return document != NULL ? pl_plate_file_new (copy != NULL ? copy : document, error) : NULL;
}

PlPlate *
pl_plate_load (GFile *file, GError **error)
{
  g_autoptr (PlDocument) document = load_document (file, error);

  return document != NULL ? pl_plate_file_read_plate (document, error) : NULL;
}

PlPlateFile *
pl_plate_file_copy (const PlPlateFile *self)
{
  PlPlateFile copy = { pl_plate_ref (self->plate), self->pinned != NULL ? pl_plate_ref (self->pinned) : NULL,
                       self->lesson != NULL ? pl_lesson_ref (self->lesson) : NULL,
                       self->comments != NULL ? pl_document_copy (self->comments) : NULL };

  return g_memdup2 (&copy, sizeof copy);
}

void
pl_plate_file_free (PlPlateFile *self)
{
  g_clear_pointer (&self->plate, pl_plate_unref);
  g_clear_pointer (&self->pinned, pl_plate_unref);
  g_clear_pointer (&self->lesson, pl_lesson_unref);
  g_clear_pointer (&self->comments, pl_document_free);
  g_free (self);
}

/* A pinned plate that does not differ yet has only its heading. */
static void
write_pinned (PlDocument *document, const char *prefix, const PlPlate *plate, const PlPlate *pinned)
{
  guint length = document->sections->len;

  if (pinned == NULL)
    return;
  pl_document_add_overrides (document, prefix, plate->document, pinned->document, FALSE);
  if (document->sections->len == length)
    pl_document_ensure (document, prefix);
}

static void
write_step (PlDocument *document, const PlPlate *plate, const PlStep *step, int number)
{
  g_autofree char *id = g_strdup_printf ("step %d", number);
  g_autofree char *prefix = g_strconcat (id, " compare", NULL);
  const char *const texts[] = { step->text, step->question, step->answer, step->controls };

  pl_document_ensure (document, id);
  for (gsize k = 0; k < G_N_ELEMENTS (texts); k++)
    pl_document_set (document, id, step_keys[k], *texts[k] != '\0' ? texts[k] : NULL);
  pl_document_add_overrides (document, id, plate->document, step->plate->document, TRUE);
  write_pinned (document, prefix, step->plate, step->pinned);
}

static void
restore_comment (PlEntry *entry, const PlEntry *source)
{
  if (source == NULL)
    return;
  entry->above = g_strdup (source->above);
  entry->comment = g_strdup (source->comment);
}

/* The section that one of the file has become, now that steps may have been moved; NULL if it is gone. */
static const PlDocumentSection *
find_renumbered (const PlDocument *document, const PlLesson *lesson, const PlDocumentSection *source)
{
  if (!is_kind (source, "step"))
    return pl_document_find (document, source->id);

  char *rest;
  gint64 number = g_ascii_strtoll (source->heading->value, &rest, 10);

  for (int i = 0; i < pl_lesson_count_steps (lesson); i++)
    if (lesson->steps[i].number_in_file == number)
      {
        g_autofree char *id = g_strdup_printf ("step %d%s", i + 1, rest);

        return pl_document_find (document, id);
      }
  return NULL;
}

PlDocument *
pl_plate_file_to_document (const PlPlateFile *self)
{
  PlDocument *document = pl_document_copy (self->plate->document);

  write_pinned (document, "compare", self->plate, self->pinned);
  for (int i = 0; i < pl_lesson_count_steps (self->lesson); i++)
    write_step (document, self->plate, &self->lesson->steps[i], i + 1);
  for (guint i = 0; self->comments != NULL && i < self->comments->sections->len; i++)
    {
      const PlDocumentSection *source = self->comments->sections->pdata[i];
      const PlDocumentSection *section = find_renumbered (document, self->lesson, source);

      if (section == NULL)
        continue;
      restore_comment (section->heading, source->heading);
      for (guint j = 0; j < section->entries->len; j++)
        {
          PlEntry *entry = section->entries->pdata[j];

          restore_comment (entry, pl_document_section_find (source, entry->key));
        }
    }
  return document;
}
