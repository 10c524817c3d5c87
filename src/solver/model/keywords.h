/* The keywords of a plate file: how they are compared, and what to suggest for an unknown one. */
#pragma once

#include <glib.h>

/* The first member of every row in a table of choices. */
typedef struct
{
  const char *name;  /* in the file */
  const char *label; /* in the window; untranslated */
} PlKeyword;

/* The keyword of row `index` of an array, or NULL past its end. */
#define PL_KEYWORD_AT(table, index)                                                                          \
  ((index) < (int) G_N_ELEMENTS (table) ? (const PlKeyword *) &(table)[index] : NULL)

/* The same as a function. */
typedef const PlKeyword *(*PlKeywordList) (int index);

/* The standard spelling: lower case, with hyphens between the parts, and synonyms replaced. */
char *pl_keyword_fold (const char *keyword);

/* "did you mean …?" if one of the NULL-terminated `names` is near `keyword`, else a list of them all. */
char *pl_keyword_suggest (const char *keyword, const char *const *names);
