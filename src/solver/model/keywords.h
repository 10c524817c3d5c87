/* The words of a plate file: how they are compared, and what to say about a wrong one. */
#pragma once

#include <glib.h>

/* The first member of every row in a table of choices. */
typedef struct
{
  const char *name;  /* in the file */
  const char *label; /* in the window; untranslated */
} PlKeyword;

/* Row `index` of a table, or NULL past its end. */
typedef const PlKeyword *(*PlKeywordList) (int index);

/* The standard spelling: lower case, with hyphens between the parts, and synonyms replaced. */
char *pl_keyword_fold (const char *word);

/* "did you mean …?" if one of the NULL-terminated `names` is near `word`, else a list of them all. */
char *pl_keyword_suggest (const char *word, const char *const *names);
