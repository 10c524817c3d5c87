#include "model/formula.h"

#include "error.h"
#include "model/formula-functions.h"
#include "model/locale.h"
#include "model/units.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_LENGTH 2000 /* in bytes, which bounds the work of the parser */

struct PlFormula
{
  muParserHandle_t parser;
  double values[4];
  gboolean constant;
};

static const char *const variables[][5] = {
  [PL_FORMULA_POSITION] = { "x", "y", "r", "phi", NULL },
  [PL_FORMULA_TIME] = { "t", "period", NULL },
};

/* muparser keeps its error text and its number reader's locale in statics. */
G_LOCK_DEFINE_STATIC (muparser);

/* muparser would take a lone = as an assignment to the variable. */
static gboolean
has_assignment (const char *text)
{
  for (const char *at = strchr (text, '='); at != NULL; at = strchr (at + 1, '='))
    if (at[1] != '=' && (at == text || strchr ("<>!=", at[-1]) == NULL))
      return TRUE;
  return FALSE;
}

/* The first name before a bracket that means nothing in a formula, or NULL. */
static char *
find_unknown_function (const char *text, PlFormulaKind kind)
{
  g_autoptr (GRegex) call = g_regex_new ("\\b[a-z_]\\w*(?=\\s*\\()", G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (call, text, 0, &match); g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *name = g_match_info_fetch (match, 0);

      if (!pl_formula_functions_contain (name) && !g_strv_contains (variables[kind], name))
        return g_steal_pointer (&name);
    }
  return NULL;
}

static char *
explain_failure (PlFormula *self, const char *text, PlFormulaKind kind)
{
  g_autofree char *unknown = find_unknown_function (text, kind);
  g_autofree char *known = pl_formula_functions_list ();

  return unknown != NULL ? g_strdup_printf (_ ("“%s” is not one of the functions %s"), unknown, known)
                         : g_utf8_make_valid (mupGetErrorMsg (self->parser), -1);
}

/* Returns what is wrong with the text, or NULL. */
static char *
compile (PlFormula *self, const char *text, PlFormulaKind kind)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  int n_results = 0;

  self->parser = mupCreate (muBASETYPE_FLOAT);
  if (strlen (text) > MAX_LENGTH)
    return g_strdup_printf (_ ("it is longer than %d characters"), MAX_LENGTH);
  if (has_assignment (text))
    return g_strdup (_ ("a single = is no comparison; write =="));

  pl_formula_functions_define (self->parser);
  for (int i = 0; variables[kind][i] != NULL; i++)
    mupDefineVar (self->parser, variables[kind][i], &self->values[i]);
  mupSetExpr (self->parser, lower);
  mupEvalMulti (self->parser, &n_results);

  if (mupError (self->parser))
    return explain_failure (self, lower, kind);
  self->constant = mupGetExprVarNum (self->parser) == 0;
  mupEval (self->parser); /* compiles it again, while the lock is held */
  return n_results != 1 ? g_strdup (_ ("it has a stray comma; decimals take a point")) : NULL;
}

PlFormula *
pl_formula_new (const char *text, PlFormulaKind kind, GError **error)
{
  g_autoptr (PlFormula) self = g_new0 (PlFormula, 1);

  G_LOCK (muparser);
  g_autofree char *reason = compile (self, text, kind);
  G_UNLOCK (muparser);

  if (reason != NULL)
    {
      g_autofree char *names = g_strjoinv (", ", (char **) variables[kind]);

      if (g_str_has_suffix (reason, "."))
        reason[strlen (reason) - 1] = '\0';
      pl_error_set_input (error, NULL, _ ("the formula cannot be read (%s); its variables are %s"), reason,
                          names);
      return NULL;
    }
  return g_steal_pointer (&self);
}

void
pl_formula_free (PlFormula *self)
{
  mupRelease (self->parser);
  g_free (self);
}

gboolean
pl_formula_is_constant (const PlFormula *self)
{
  return self->constant;
}

gboolean
pl_formula_mentions_period (const char *text)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);

  return strstr (lower, "period") != NULL;
}

double
pl_formula_at_point (PlFormula *self, PlVec2 point)
{
  self->values[0] = point.x;
  self->values[1] = point.y;
  self->values[2] = hypot (point.x, point.y);
  self->values[3] = atan2 (point.y, point.x);
  return mupEval (self->parser);
}

double
pl_formula_at_time (PlFormula *self, double time, double period)
{
  self->values[0] = time;
  self->values[1] = period;
  return mupEval (self->parser);
}

gboolean
pl_formula_refuse_point (const PlDocument *document, const char *id, const char *key, PlVec2 point,
                         GError **error)
{
  g_autofree char *x = pl_quantity_show (point.x, PL_LENGTH, NULL, 4);
  g_autofree char *y = pl_quantity_show (point.y, PL_LENGTH, NULL, 4);

  return PL_REFUSE (error, pl_document_locate (document, id, key),
                    _ ("the %s of [%s] is not a finite number at x = %s, y = %s"), key, id, x, y);
}
