#include "linalg/blas.h"

#include <gmodule.h>

G_LOCK_DEFINE_STATIC (blas);

/* NULL unless one of the libraries in use has it. */
static gpointer
find_extension (const char *name)
{
  GModule *program = g_module_open (NULL, G_MODULE_BIND_LAZY);
  gpointer function = NULL;

  if (program == NULL)
    return NULL;
  g_module_symbol (program, name, &function);
  g_module_close (program);
  return function;
}

void
pl_blas_use_one_thread (void)
{
  void (*set_threads) (int) = find_extension ("openblas_set_num_threads");
  void (*set_levels) (int) = find_extension ("omp_set_max_active_levels");

  if (set_threads != NULL)
    set_threads (1);
  if (set_levels != NULL)
    set_levels (0);
}

static gpointer
ask_if_serial (G_GNUC_UNUSED gpointer data)
{
  int (*get_parallel) (void) = find_extension ("openblas_get_parallel");

  return GINT_TO_POINTER (get_parallel != NULL && get_parallel () == 0);
}

static gboolean
is_serial (void)
{
  static GOnce once = G_ONCE_INIT;

  return GPOINTER_TO_INT (g_once (&once, ask_if_serial, NULL));
}

void
pl_blas_enter (void)
{
  if (is_serial ())
    G_LOCK (blas);
}

void
pl_blas_leave (void)
{
  if (is_serial ())
    G_UNLOCK (blas);
}
