#include "model/formula/scanner.h"

#include "model/units/number.h"

#include <string.h>

/* Each as it is typed, and its standard spelling. A symbol comes before those that it begins with. */
static const char *const symbols[][2] = {
  { "**", "^" },  { "<=", "<=" }, { ">=", ">=" }, { "==", "==" }, { "!=", "!=" }, { "&&", "&&" },
  { "||", "||" }, { "+", "+" },   { "-", "-" },   { "*", "*" },   { "/", "/" },   { "^", "^" },
  { "<", "<" },   { ">", ">" },   { "(", "(" },   { ")", ")" },   { ",", "," },   { "?", "?" },
  { ":", ":" },   { "−", "-" },   { "–", "-" },   { "×", "*" },   { "·", "*" },   { "⋅", "*" },
  { "÷", "/" },   { "≤", "<=" },  { "≥", ">=" },  { "≠", "!=" },
};

static const char *const letters[][2] = { { "π", "pi" }, { "φ", "phi" }, { "ϕ", "phi" } };
static const char *const words[][2] = { { "and", "&&" }, { "or", "||" }, { "not", "not" } };

static const char *
skip_digits (const char *at)
{
  return at + strspn (at, "0123456789");
}

/* Only decimals, so that 0x is a product. */
static gboolean
scan_number (PlToken *token)
{
  const char *at = skip_digits (token->start);

  if (at == token->start && !(*at == '.' && g_ascii_isdigit (at[1])))
    return FALSE;
  if (*at == '.')
    at = skip_digits (at + 1);
  if (g_ascii_tolower (*at) == 'e')
    {
      const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');

      at = g_ascii_isdigit (*exponent) ? skip_digits (exponent) : at;
    }

  g_autofree char *digits = g_strndup (token->start, at - token->start);

  token->type = PL_TOKEN_NUMBER;
  token->end = at;
  token->number = g_ascii_strtod (digits, NULL);
  return TRUE;
}

static gboolean
scan_superscript (PlToken *token)
{
  int exponent;
  const char *end = pl_number_scan_exponent (token->start, &exponent);

  if (end != NULL)
    *token = (PlToken){ PL_TOKEN_SUPERSCRIPT, token->start, end, "", exponent };
  return end != NULL;
}

/* The keys that begin with "inner-" keep their hyphen. */
static gboolean
scan_name (PlToken *token)
{
  const char *at = token->start;
  gboolean is_inner =
      g_ascii_strncasecmp (at, "inner-", 6) == 0 || g_ascii_strncasecmp (at, "inner_", 6) == 0;

  if (!g_ascii_isalpha (*at) && *at != '_')
    return FALSE;
  for (at += is_inner ? 6 : 0; g_ascii_isalnum (*at) || *at == '_';)
    at++;
  for (int i = 0; i < MIN (at - token->start, (int) sizeof token->spelling - 1); i++)
    token->spelling[i] = g_ascii_tolower (token->start[i]);
  if (is_inner)
    token->spelling[5] = '-';
  token->type = PL_TOKEN_NAME;
  token->end = at;

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_str_equal (token->spelling, words[i][0]))
      {
        token->type = PL_TOKEN_SYMBOL;
        g_strlcpy (token->spelling, words[i][1], sizeof token->spelling);
      }
  return TRUE;
}

static gboolean
scan_listed (PlToken *token, PlTokenType type, const char *const (*table)[2], gsize n_rows)
{
  for (gsize i = 0; i < n_rows; i++)
    if (g_str_has_prefix (token->start, table[i][0]))
      {
        token->type = type;
        token->end = token->start + strlen (table[i][0]);
        g_strlcpy (token->spelling, table[i][1], sizeof token->spelling);
        return TRUE;
      }
  return FALSE;
}

PlToken
pl_token_scan (const char *text)
{
  while (*text != '\0' && ((guchar) *text <= ' ' || g_unichar_isspace (g_utf8_get_char (text))))
    text = g_utf8_next_char (text);

  PlToken token = { PL_TOKEN_END, text, text, "", 0 };

  if (*text != '\0' && !scan_number (&token) && !scan_name (&token)
      && !scan_listed (&token, PL_TOKEN_SYMBOL, symbols, G_N_ELEMENTS (symbols))
      && !scan_listed (&token, PL_TOKEN_NAME, letters, G_N_ELEMENTS (letters)) && !scan_superscript (&token))
    token = (PlToken){ PL_TOKEN_UNKNOWN, text, g_utf8_next_char (text), "", 0 };
  return token;
}

gboolean
pl_token_is (const PlToken *self, const char *symbol)
{
  return self->type == PL_TOKEN_SYMBOL && g_str_equal (self->spelling, symbol);
}
