#include "text/language.h"

#include <langinfo.h>
#include <libintl.h>

PlLanguage
pl_language_begin (gboolean translated)
{
  if (translated)
    return (PlLanguage){ 0 };

  locale_t c_locale = newlocale (LC_NUMERIC_MASK | LC_MESSAGES_MASK, "C", duplocale (LC_GLOBAL_LOCALE));

  return (PlLanguage){ c_locale, uselocale (c_locale) };
}

void
pl_language_clear (PlLanguage *self)
{
  if (self->c_locale == NULL)
    return;
  uselocale (self->previous);
  freelocale (self->c_locale);
}

/* The empty text translates into the header of the catalogue, if there is one. */
gboolean
pl_language_is_untranslated (void)
{
  static const char header[] = "";

  return *gettext (header) == '\0' && g_str_equal (nl_langinfo (RADIXCHAR), ".");
}
