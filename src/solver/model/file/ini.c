#include "model/file/ini.h"

#include "error.h"
#include "model/file/aliases.h"
#include "model/file/bounded-read.h"
#include "model/keywords.h"

#include <glib/gi18n.h>
#include <string.h>

/* Limits that bound the time and the memory of reading any file. */
#define MAX_SECTIONS 256
#define MAX_OVERRIDE_SECTIONS 2048
#define MAX_BYTES ((gsize) 256 * 1024)
#define MAX_KEYS 64
#define MAX_EDGE_KEYS 1001 /* in [edges], where an outline may have a line for each */

typedef struct
{
  PlDocument *document;
  PlDocumentSection *section; /* the one being read */
  GString *above;             /* comment lines that wait for their entry */
  guint n_overrides;          /* sections of the pinned plate and of the steps */
} Reader;

static const char *
guess_encoding (const char *bytes, gsize length)
{
  if (length >= 2 && (memcmp (bytes, "\xff\xfe", 2) == 0 || (bytes[0] != 0 && bytes[1] == 0)))
    return "UTF-16LE";
  if (length >= 2 && (memcmp (bytes, "\xfe\xff", 2) == 0 || (bytes[0] == 0 && bytes[1] != 0)))
    return "UTF-16BE";
  return g_utf8_validate_len (bytes, length, NULL) ? "UTF-8" : "WINDOWS-1252";
}

/* Normalises spaces and line endings, and removes byte order marks and end-of-file marks. */
static char *
normalise (const char *utf8)
{
  GString *text = g_string_new (utf8);

  g_string_replace (text, "\ufeff", "", 0);
  g_string_replace (text, "\x1a", "", 0);
  g_string_replace (text, "\u00a0", " ", 0);
  g_string_replace (text, "\r\n", "\n", 0);
  g_string_replace (text, "\r", "\n", 0);
  return g_string_free (text, FALSE);
}

/* Returns normalised UTF-8, or NULL if the bytes are not text. */
char *
pl_ini_decode (const char *bytes, gsize length)
{
  gsize size = 0;
  g_autofree char *utf8 =
      g_convert (bytes, (gssize) length, "UTF-8", guess_encoding (bytes, length), NULL, &size, NULL);

  return utf8 != NULL && g_utf8_validate_len (utf8, size, NULL) ? normalise (utf8) : NULL;
}

/* A comment starts at any #, or at a ; that follows a space. Returns the end of `text` if it has none. */
static const char *
find_comment (const char *text)
{
  const char *at = text;

  while (*at != '\0' && *at != '#' && !(*at == ';' && (at == text || g_ascii_isspace (at[-1]))))
    at++;
  return at;
}

/* The quote that closes a wholly quoted value, or NULL if the value is not one. */
static const char *
find_closing_quote (const char *value)
{
  if (*value != '"' && *value != '\'')
    return NULL;

  for (const char *at = strchr (value + 1, *value); at != NULL; at = strchr (at + 1, *value))
    {
      const char *next = at + 1 + strspn (at + 1, " \t");

      if (find_comment (next) == next)
        return at;
    }
  return NULL;
}

/* Only these values may hold a # or a ; or a quotation mark. A lay-up is among them so that “0;90;0” is not
 * read as “0”. */
static gboolean
is_free_text (const char *key)
{
  static const char *const keys[] = { "title",    "notes", "text",   "question", "answer",
                                      "controls", "layup", "lay-up", NULL };
  g_autofree char *folded = pl_keyword_fold (key);

  return g_strv_contains (keys, folded);
}

/* Takes off a pair of any quotation marks, since a word processor curls them. */
static char *
unquote (const char *text)
{
  static const char marks[] = "\"'“”„‘’‚«»";
  const char *last = g_utf8_find_prev_char (text, text + strlen (text));

  if (last == NULL || last == text || g_utf8_strchr (marks, -1, g_utf8_get_char (text)) == NULL
      || g_utf8_strchr (marks, -1, g_utf8_get_char (last)) == NULL)
    return g_strdup (text);
  return g_strndup (g_utf8_next_char (text), last - g_utf8_next_char (text));
}

/* `text` is all after the equals sign and its spaces. */
static char *
split_value (const char *key, const char *text, const char **comment)
{
  const char *quote = is_free_text (key) ? find_closing_quote (text) : NULL;

  *comment =
      is_free_text (key) ? find_comment (quote != NULL ? quote + 1 : text) : text + strcspn (text, "#;");
  if (quote != NULL)
    return g_strndup (text + 1, quote - text - 1);

  g_autofree char *bare = g_strchomp (g_strndup (text, *comment - text));

  return is_free_text (key) ? g_steal_pointer (&bare) : g_strstrip (unquote (bare));
}

char *
pl_ini_read_typed (const char *key, const char *text)
{
  g_autofree char *plain = g_strstrip (normalise (text));

  return is_free_text (key) ? g_steal_pointer (&plain) : split_value (key, plain, &(const char *){ NULL });
}

gboolean
pl_ini_check_sections (guint count, const char *origin, GError **error)
{
  return count <= MAX_SECTIONS
         || PL_REFUSE (error, origin,
                       _ ("a plate may have at most %d sections, its loads, dampers and probes among them"),
                       MAX_SECTIONS);
}

static gboolean
check_overrides (guint count, const char *origin, GError **error)
{
  return count <= MAX_OVERRIDE_SECTIONS
         || PL_REFUSE (error, origin, _ ("the steps and the pinned plate may have at most %d sections"),
                       MAX_OVERRIDE_SECTIONS);
}

static void
annotate (Reader *reader, PlEntry *entry, const char *origin, const char *comment)
{
  entry->origin = g_strdup (origin);
  entry->above = g_strdup (reader->above->str);
  entry->comment = *comment != '\0' ? g_strdup (comment) : NULL;
  g_string_truncate (reader->above, 0);
}

static gboolean
read_heading (Reader *reader, const char *line, const char *origin, GError **error)
{
  const char *close = strchr (line, ']');
  const char *rest = close != NULL ? close + 1 + strspn (close + 1, " \t") : NULL;

  if (rest == NULL || find_comment (rest) != rest)
    return PL_REFUSE (error, origin, _ ("a section heading stands alone in square brackets, as in [plate]"));

  g_autofree char *id = g_strndup (line + 1, close - line - 1);
  const PlDocumentSection *duplicate = pl_document_find (reader->document, id);

  if (duplicate != NULL)
    return PL_REFUSE (error, origin, _ ("[%s] is already at %s; keep one of the two"), id,
                      duplicate->heading->origin);

  reader->section = pl_document_ensure (reader->document, id);
  reader->n_overrides += pl_document_section_is_override (reader->section);
  annotate (reader, reader->section->heading, origin, rest);
  return pl_ini_check_sections (reader->document->sections->len - reader->n_overrides, origin, error)
         && check_overrides (reader->n_overrides, origin, error);
}

static gboolean
read_assignment (Reader *reader, const char *line, const char *origin, GError **error)
{
  const char *equals = strchr (line, '=');

  if (equals == NULL || equals == line || equals > find_comment (line))
    return PL_REFUSE (error, origin, _ ("this line is neither “key = value” nor a [section] heading"));
  if (reader->section == NULL)
    return PL_REFUSE (error, origin, _ ("this key is in no section; put a heading such as [plate] above it"));

  g_autofree char *key = g_strchomp (g_strndup (line, equals - line));
  int max_keys = g_str_has_suffix (reader->section->id, "edges") ? MAX_EDGE_KEYS : MAX_KEYS;
  const PlEntry *duplicate = pl_document_section_find (reader->section, key);

  if (duplicate != NULL && (duplicate->alias != NULL || pl_alias_exists (key)))
    return PL_REFUSE (error, origin, _ ("“%s” is already given as “%s” at %s; keep one of the two"), key,
                      duplicate->alias != NULL ? duplicate->alias : duplicate->key, duplicate->origin);
  if (duplicate != NULL)
    return PL_REFUSE (error, origin, _ ("“%s” is already given at %s; keep one of the two"), key,
                      duplicate->origin);
  if ((int) reader->section->entries->len >= max_keys)
    return PL_REFUSE (error, origin, _ ("a section may have at most %d keys"), max_keys);

  const char *comment;
  g_autofree char *value = split_value (key, equals + 1 + strspn (equals + 1, " \t"), &comment);

  annotate (reader, pl_document_section_add (reader->section, key, value), origin, comment);
  return TRUE;
}

/* No key has three words, so “A plate with h = 10 mm” is a title too. */
static gboolean
is_title (const char *line)
{
  return strchr (line, '=') == NULL || g_regex_match_simple ("^([^\\s=]+\\s+){2}[^\\s=]", line, 0, 0);
}

static gboolean
read_line (Reader *reader, const char *line, const char *origin, GError **error)
{
  if (*line == '\0')
    return TRUE;
  if (*line == '[')
    return read_heading (reader, line, origin, error);

  /* A title above the first section is kept as a comment. */
  if (find_comment (line) == line)
    g_string_append_printf (reader->above, "%s\n", line);
  else if (reader->section == NULL && is_title (line))
    g_string_append_printf (reader->above, "# %s\n", line);
  else
    return read_assignment (reader, line, origin, error);
  return TRUE;
}

PlDocument *
pl_ini_parse (const char *bytes, gsize length, const char *name, GError **error)
{
  g_autofree char *text = length <= MAX_BYTES ? pl_ini_decode (bytes, length) : NULL;

  if (text == NULL)
    {
      pl_error_set_input (error, name,
                          _ ("this is not a plate file, which is plain text of at most 256 KiB"));
      return NULL;
    }

  g_autoptr (PlDocument) document = pl_document_new (name);
  g_autoptr (GString) above = g_string_new (NULL);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  Reader reader = { document, NULL, above, 0 };

  for (int i = 0; lines[i] != NULL; i++)
    {
      g_autofree char *origin = g_strdup_printf ("%s:%d", name, i + 1);

      if (!read_line (&reader, g_strstrip (lines[i]), origin, error))
        return NULL;
    }
  document->below = g_strdup (above->str);
  return g_steal_pointer (&document);
}

PlDocument *
pl_ini_load (GFile *file, const char *name, GError **error)
{
  gsize length = 0;
  g_autofree char *bytes = pl_file_read_bounded (file, name, MAX_BYTES, &length, NULL, error);

  return bytes != NULL ? pl_ini_parse (bytes, length, name, error) : NULL;
}

static void
append_line (GString *text, const PlEntry *entry, const char *line)
{
  g_string_append (text, entry->above != NULL ? entry->above : "");
  g_string_append (text, line);
  if (entry->comment != NULL)
    g_string_append_printf (text, "  %s", entry->comment);
  g_string_append_c (text, '\n');
}

/* The mark to put around a value so that it reads back unchanged, or NULL if none will do. */
static const char *
choose_quote (const char *value)
{
  static const char *const quotes[] = { "\"", "'" };

  if (strpbrk (value, "\r\n") != NULL)
    return NULL;
  if (*find_comment (value) == '\0' && *value != '"' && *value != '\'' && !g_ascii_isspace (*value)
      && (*value == '\0' || !g_ascii_isspace (value[strlen (value) - 1])))
    return "";
  for (gsize i = 0; i < G_N_ELEMENTS (quotes); i++)
    {
      g_autofree char *quoted = g_strconcat (quotes[i], value, quotes[i], NULL);

      if (find_closing_quote (quoted) == quoted + strlen (value) + 1)
        return quotes[i];
    }
  return NULL;
}

gboolean
pl_ini_check_value (const char *key, const char *value, GError **error)
{
  gsize max_length = MAX_BYTES / (g_str_equal (key, "path") ? 2 : MAX_KEYS);

  if (choose_quote (value) != NULL && strlen (value) <= max_length)
    return TRUE;
  return PL_REFUSE (error, NULL,
                    _ ("a file cannot hold this text; keep it to one line of at most %d bytes, with no # or "
                       "; after a quotation mark"),
                    (int) max_length);
}

char *
pl_ini_format (const PlDocument *document)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < document->sections->len; i++)
    {
      const PlDocumentSection *section = document->sections->pdata[i];
      g_autofree char *heading = g_strdup_printf ("[%s]", section->id);

      g_string_append (text, i > 0 ? "\n" : "");
      append_line (text, section->heading, heading);
      for (guint j = 0; j < section->entries->len; j++)
        {
          const PlEntry *entry = section->entries->pdata[j];
          const char *key = entry->alias != NULL ? entry->alias : entry->key;
          const char *value = entry->alias != NULL ? entry->typed : entry->value;
          const char *quote = choose_quote (value);

          /* Only a value that was unquoted in a file can have no quote that fits. */
          g_autofree char *line = quote != NULL ? g_strconcat (key, " = ", quote, value, quote, NULL)
                                                : g_strconcat (key, " = ", value, NULL);

          append_line (text, entry, line);
        }
    }
  g_string_append (text, document->below != NULL ? document->below : "");
  return g_string_free (text, FALSE);
}

GBytes *
pl_ini_write (const PlDocument *document, GError **error)
{
  char *text = pl_ini_format (document);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  guint n_overrides = 0;

  for (guint i = 0; i < document->sections->len; i++)
    n_overrides += pl_document_section_is_override (document->sections->pdata[i]);
  if (!check_overrides (n_overrides, NULL, error))
    return NULL;
  if (g_bytes_get_size (bytes) <= MAX_BYTES)
    return g_steal_pointer (&bytes);
  pl_error_set_input (error, NULL,
                      _ ("the plate has more than the 256 KiB of text that a file may hold; remove some "
                         "loads or shorten their formulas"));
  return NULL;
}
