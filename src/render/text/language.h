/* A scoped switch to the C locale. Unless its scene asks to be translated, an exported picture is the same
 * file in every locale: in English, with decimal points. */
#pragma once

#include <glib.h>
#include <locale.h>

typedef struct
{
  locale_t c_locale, previous; /* 0 if nothing was changed */
} PlLanguage;

/* Applies to the calling thread until it is cleared. */
PlLanguage pl_language_begin (gboolean translated);
void pl_language_clear (PlLanguage *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlLanguage, pl_language_clear)

/* Whether a translated picture would be the same as an untranslated one. */
gboolean pl_language_is_untranslated (void);
