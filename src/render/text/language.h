/* An exported picture is the same file in every locale, in English and with decimal points, unless its scene
 * asks to be translated. */
#pragma once

#include <glib.h>
#include <locale.h>

typedef struct
{
  locale_t c_locale, previous; /* 0 if nothing was changed */
} PlLanguage;

/* It holds for this thread until it is cleared. */
PlLanguage pl_language_begin (gboolean translated);
void pl_language_clear (PlLanguage *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlLanguage, pl_language_clear)

/* Whether a translated picture would be the same. */
gboolean pl_language_is_untranslated (void);
