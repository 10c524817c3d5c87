#include "model/keywords.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const synonyms[][2] = {
  { "aluminum", "aluminium" },
  { "built-in", "clamped" },
  { "circular", "circle" },
  { "color", "colour" },
  { "disc", "circle" },
  { "disk", "circle" },
  { "fixed", "clamped" },
  { "hinged", "simply-supported" },
  { "pinned", "simply-supported" },
  { "rectangular", "rectangle" },
  { "ring", "annulus" },
  { "simply-supported-hard", "simply-supported" },
  { "sliding", "guided" },
  { "square", "rectangle" },
  { "symmetric", "guided" },
  { "symmetry", "guided" },
};

char *
pl_keyword_fold (const char *keyword)
{
  g_autofree char *lower = g_ascii_strdown (keyword, -1);

  g_strdelimit (g_strstrip (lower), " _", '-');
  for (gsize i = 0; i < G_N_ELEMENTS (synonyms); i++)
    if (*lower == *synonyms[i][0] && g_str_equal (lower, synonyms[i][0]))
      return g_strdup (synonyms[i][1]);
  return g_steal_pointer (&lower);
}

/* Levenshtein's distance, one row of the table at a time. */
static gsize
edit_distance (const char *a, const char *b)
{
  gsize n = strlen (b);
  g_autofree gsize *row = g_new0 (gsize, n + 1);

  for (gsize j = 0; j <= n; j++)
    row[j] = j;
  for (; *a != '\0'; a++)
    {
      gsize diagonal = row[0]++;

      for (gsize j = 1; j <= n; j++)
        {
          gsize replace = diagonal + (*a != b[j - 1]);
          gsize skip = MIN (row[j], row[j - 1]) + 1;

          diagonal = row[j];
          row[j] = MIN (replace, skip);
        }
    }
  return row[n];
}

char *
pl_keyword_suggest (const char *keyword, const char *const *names)
{
  g_autofree char *folded = pl_keyword_fold (keyword);
  g_autofree char *all = g_strjoinv (", ", (char **) names);
  gsize min_distance = strlen (folded) < 5 ? 2 : 3;
  const char *nearest = NULL;

  for (; *names != NULL; names++)
    {
      gsize distance = edit_distance (folded, *names);

      if (distance < min_distance)
        {
          min_distance = distance;
          nearest = *names;
        }
    }
  if (nearest != NULL)
    return g_strdup_printf (_ ("did you mean “%s”?"), nearest);
  return g_strdup_printf (_ ("use one of: %s"), all);
}
