/* A plate file as text: sections of keys, with the user's own spellings, units and comments. It has the
 * syntax of the file, and of its meaning only the aliases of keys and the height of a square. */
#pragma once

#include <glib.h>

/* One `key = value` line, or one section's heading. */
typedef struct
{
  char *key;     /* folded; for a heading, the kind of section, such as "load" */
  char *value;   /* for a heading, the section's name, or "" */
  char *alias;   /* the user's other name for the key, such as "diameter"; nullable */
  char *typed;   /* the value under that name */
  char *origin;  /* "FILE:LINE" for messages; nullable */
  char *above;   /* the comment lines before it; nullable */
  char *comment; /* the comment after it; nullable */
} PlEntry;

typedef struct
{
  PlEntry *heading;
  char *id;           /* "plate", or "load NAME" */
  GPtrArray *entries; /* of PlEntry */
} PlDocumentSection;

typedef struct
{
  char *origin;        /* the file's name; nullable */
  GPtrArray *sections; /* of PlDocumentSection */
  char *below;         /* the comment lines at the end; nullable */
} PlDocument;

PlDocument *pl_document_new (const char *origin);
void pl_document_free (PlDocument *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDocument, pl_document_free)

/* A copy to edit. It has no origins, since its lines will no longer be those of the file. */
PlDocument *pl_document_copy (const PlDocument *self);

/* A copy whose messages still name the lines of the file. */
PlDocument *pl_document_copy_with_origins (const PlDocument *self);

/* Adds a copy of another document's section, with its origins, under the new heading `id`. */
void pl_document_add_section (PlDocument *self, const char *id, const PlDocumentSection *section);

/* These return NULL for what is not there. */
PlDocumentSection *pl_document_find (const PlDocument *self, const char *id);
PlEntry *pl_document_section_find (const PlDocumentSection *self, const char *key);
const char *pl_document_get (const PlDocument *self, const char *id, const char *key);

/* The origin of a key, or else of its section, or else of the document. */
const char *pl_document_locate (const PlDocument *self, const char *id, const char *key);

/* The section `id`, added at the end if it is new. */
PlDocumentSection *pl_document_ensure (PlDocument *self, const char *id);

/* Adds a key that the section lacks, as a line of a file does. */
PlEntry *pl_document_section_add (PlDocumentSection *self, const char *key, const char *value);

/* Whether it belongs to the pinned plate or to a step of a lesson, and not to the file's own plate. */
gboolean pl_document_section_is_override (const PlDocumentSection *self);

/* Whether its shape is "square", whose height is its width unless it is given. */
gboolean pl_document_is_square (const PlDocument *self);

/* Sets a key and returns its entry, which keeps its alias if it can. A square that is given a height becomes
 * a rectangle. A NULL value removes the key and returns NULL. */
PlEntry *pl_document_set (PlDocument *self, const char *id, const char *key, const char *value);
void pl_document_remove (PlDocument *self, const char *id);

/* Applies "SECTION.KEY=VALUE". An empty value removes the key. "compare.SECTION.KEY" is a key of the pinned
 * plate. */
gboolean pl_document_override (PlDocument *self, const char *assignment, GError **error);
