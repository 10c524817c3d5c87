/* Numbers as people write them. Each function returns the text after what it has read. */
#pragma once

#include <glib.h>

/* Reads 2.5, 7E10, 2.1 × 10^11, 5/6, 1 1/2 or 1½; NULL if there is no number. 1-1/2 is a mixed number only if
 * `may_hyphenate`, since elsewhere it could be a difference. */
const char *pl_number_scan (const char *text, gboolean may_hyphenate, double *number);

/* Reads a whole exponent: ^2, **-2, ^(2) or ⁻²; NULL if there is none. */
const char *pl_number_scan_exponent (const char *text, int *exponent);

/* Skips one of the NULL-terminated `choices`; NULL if the text begins with none. */
const char *pl_text_skip_any (const char *text, const char *const *choices);

/* These return `text` itself if there is nothing to skip. */
const char *pl_text_skip_spaces (const char *text);
const char *pl_text_skip_minus (const char *text);
