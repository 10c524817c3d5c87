/* Cuts the text of a formula into tokens. */
#pragma once

#include <glib.h>

typedef enum
{
  PL_TOKEN_END,
  PL_TOKEN_NUMBER,
  PL_TOKEN_NAME,
  PL_TOKEN_SYMBOL,
  PL_TOKEN_SUPERSCRIPT, /* a whole exponent, as in x² */
  PL_TOKEN_UNKNOWN,
} PlTokenType;

typedef struct
{
  PlTokenType type;
  const char *start, *end; /* in the text */
  char spelling[32];       /* the standard one of a name or a symbol: "pi" for π, "&&" for AND */
  double number;
} PlToken;

/* The first token of `text`, which is valid UTF-8. */
PlToken pl_token_scan (const char *text);

gboolean pl_token_is (const PlToken *self, const char *symbol);
