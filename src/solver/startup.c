#include "startup.h"

#include "config.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* The programs are built two folders down, in src/ui and src/cli. */
char *
pl_find_folder (const char *built, const char *installed)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *tree = g_canonicalize_filename ("../../..", program != NULL ? program : "/");
  g_autofree char *mark = g_build_filename (tree, "meson-info", NULL);

  return g_file_test (mark, G_FILE_TEST_IS_DIR) ? g_build_filename (tree, built, NULL) : g_strdup (installed);
}

void
pl_start_up (void)
{
  g_autofree char *catalogues = pl_find_folder ("po", PL_LOCALE_DIR);

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, catalogues);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);

  /* A file past its size limit is then an error to report, as a full disk is. */
  signal (SIGXFSZ, SIG_IGN);
}

void
pl_release_free_memory (void)
{
#ifdef __GLIBC__
  malloc_trim (0);
#endif
}
