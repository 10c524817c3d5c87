#include "startup.h"

#include "config.h"
#include "linalg/blas.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>

void
pl_start_up (void)
{
  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, PL_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  pl_blas_use_one_thread ();

  /* A file past its size limit is then an error to report, as a full disk is. */
  signal (SIGXFSZ, SIG_IGN);
}
