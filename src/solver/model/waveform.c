#include "model/waveform.h"

#include "error.h"
#include "model/formula.h"

#include <glib/gi18n.h>
#include <string.h>

static const PlWaveform waveforms[] = {
  [PL_WAVEFORM_STEP] = { N_ ("Step"), "t >= A", 1, { { N_ ("Starts at"), PL_TIME, "0" } } },
  [PL_WAVEFORM_PULSE] = { N_ ("Pulse"),
                          "(t < A) * sin(pi*t/A)^2",
                          1,
                          { { N_ ("Lasts"), PL_TIME, "period/6" } } },
  [PL_WAVEFORM_SINE] = { N_ ("Sine"),
                         "sin(2*pi*A*t)",
                         1,
                         { { N_ ("Frequency"), PL_FREQUENCY, "1/period" } } },
  [PL_WAVEFORM_SWEEP] = { N_ ("Sine sweep"),
                          "(t < C) * sin(pi*t*(2*A + (B - A)*t/C))",
                          3,
                          { { N_ ("From"), PL_FREQUENCY, "0.2/period" },
                            { N_ ("To"), PL_FREQUENCY, "3/period" },
                            { N_ ("Lasts"), PL_TIME, "5*period" } } },
  [PL_WAVEFORM_FORMULA] = { .label = N_ ("Formula"), .pattern = "1 - exp(-t/period)" },
};

const PlWaveform *
pl_waveform_get (int kind)
{
  return &waveforms[kind];
}

static gboolean
is_placeholder (char letter)
{
  return letter >= 'A' && letter < 'A' + PL_MAX_WAVEFORM_PARAMETERS;
}

/* The value for a period of one second, or NaN if the formula is wrong or depends on the time. */
static double
evaluate (const char *text)
{
  g_autoptr (PlFormula) formula = pl_formula_new (text, PL_FORMULA_TIME, NULL);
  double value = formula != NULL ? pl_formula_at_time (formula, 0, 1) : NAN;

  return formula != NULL && pl_formula_at_time (formula, G_E, 1) == value ? value : NAN;
}

static char *
write_parameter (int kind, const PlWaveformParameter *parameter, const char *text, GError **error)
{
  gboolean is_formula = pl_formula_mentions_period (text);
  gboolean may_be_zero = kind == PL_WAVEFORM_STEP || parameter->dimension == PL_FREQUENCY;
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  double value = is_formula ? evaluate (text) : 0;

  if (!is_formula && !pl_quantity_parse (text, parameter->dimension, &value, error))
    return NULL;
  if (isfinite (value) && (value > 0 || (value == 0 && may_be_zero)))
    return is_formula ? g_strconcat ("(", text, ")", NULL)
                      : g_strdup (g_ascii_formatd (digits, sizeof digits, "%.12g", fabs (value)));
  pl_error_set_input (error, NULL, _ ("write a positive number with its unit, or a formula such as %s"),
                      parameter->dimension == PL_TIME ? "period/4" : "2/period");
  return NULL;
}

char *
pl_waveform_write (int kind, const char *const *texts, GError **error)
{
  const PlWaveform *waveform = &waveforms[kind];
  g_autoptr (GString) signal = g_string_new (NULL);

  for (const char *at = waveform->pattern; *at != '\0'; at++)
    {
      const PlWaveformParameter *parameter = is_placeholder (*at) ? &waveform->parameters[*at - 'A'] : NULL;
      g_autofree char *part =
          parameter != NULL ? write_parameter (
              kind, parameter, texts != NULL ? texts[*at - 'A'] : parameter->default_text, error)
                            : g_strndup (at, 1);

      if (part == NULL)
        return NULL;
      g_string_append (signal, part);
    }
  return g_strdup (g_str_equal (signal->str, "t >= 0") ? "1" : signal->str);
}

/* The length of the number or the bracketed term that `text` begins with, or 0. */
static gsize
get_term_length (const char *text)
{
  char *end = NULL;
  int depth = 0;

  if (g_ascii_isdigit (*text))
    {
      g_ascii_strtod (text, &end);
      return end - text;
    }
  for (gsize i = 0; *text == '(' && text[i] != '\0'; i++)
    {
      depth += (text[i] == '(') - (text[i] == ')');
      if (depth == 0)
        return i + 1;
    }
  return 0;
}

/* Fills in the terms that stand for the placeholders, if the signal follows the pattern. */
static gboolean
match (const char *pattern, const char *signal, char **terms)
{
  for (; *pattern != '\0'; pattern++)
    {
      if (!is_placeholder (*pattern))
        {
          if (*signal++ != *pattern)
            return FALSE;
          continue;
        }

      g_autofree char *term = g_strndup (signal, get_term_length (signal));
      char **known = &terms[*pattern - 'A'];

      if (isnan (evaluate (term)) || (*known != NULL && !g_str_equal (*known, term)))
        return FALSE;
      signal += strlen (term);
      if (*known == NULL)
        *known = g_steal_pointer (&term);
    }
  return *signal == '\0';
}

static char *
read_parameter (const PlWaveformParameter *parameter, const char *term)
{
  if (pl_formula_mentions_period (term))
    return g_strndup (term + 1, strlen (term) - 2);
  return pl_quantity_format (evaluate (term), parameter->dimension, NULL, 12);
}

int
pl_waveform_read (const char *signal, GStrv *texts)
{
  g_autoptr (GStrvBuilder) parameters = g_strv_builder_new ();
  int found = PL_WAVEFORM_FORMULA;

  for (int kind = 0; kind < found; kind++)
    {
      char *terms[PL_MAX_WAVEFORM_PARAMETERS] = { NULL };

      if (match (waveforms[kind].pattern, g_str_equal (signal, "1") ? "t >= 0" : signal, terms))
        found = kind;
      for (int i = 0; i < waveforms[kind].n_parameters; i++)
        {
          g_autofree char *term = terms[i];

          if (found != kind || term == NULL)
            continue;

          g_autofree char *text = read_parameter (&waveforms[kind].parameters[i], term);

          g_strv_builder_add (parameters, text);
        }
    }
  if (texts != NULL)
    *texts = g_strv_builder_end (parameters);
  return found;
}
