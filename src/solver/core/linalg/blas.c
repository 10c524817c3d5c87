#include "linalg/blas.h"

#include <gmodule.h>

G_LOCK_DEFINE_STATIC (blas);

/* Looks up a symbol in the loaded libraries. Returns NULL if none has it. */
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

static void
set_if_present (const char *name, int value)
{
  void (*set) (int) = find_extension (name);

  if (set != NULL)
    set (value);
}

/* Returns whether calls must be serialised. FlexiBLAS does not tell which library stands behind it. */
static gpointer
set_up_process (G_GNUC_UNUSED gpointer data)
{
  int (*get_parallel) (void) = find_extension ("openblas_get_parallel");

  set_if_present ("openblas_set_num_threads", 1);
  set_if_present ("flexiblas_set_num_threads", 1);
  return GINT_TO_POINTER ((get_parallel != NULL && get_parallel () == 0)
                          || find_extension ("flexiblas_set_num_threads") != NULL);
}

static gboolean
needs_lock (void)
{
  static GOnce once = G_ONCE_INIT;

  return GPOINTER_TO_INT (g_once (&once, set_up_process, NULL));
}

/* OpenMP keeps both settings for each thread. CHOLMOD names its own count of threads, which only the second
 * overrules. OpenBLAS reads the first at each call, and would wait for ever for threads that the second
 * forbids. */
static void
set_up_thread (void)
{
  static _Thread_local gboolean is_done;

  if (is_done)
    return;
  set_if_present ("omp_set_num_threads", 1);
  set_if_present ("omp_set_max_active_levels", 0);
  is_done = TRUE;
}

void
pl_blas_enter (void)
{
  set_up_thread ();
  if (needs_lock ())
    G_LOCK (blas);
}

void
pl_blas_leave (void)
{
  if (needs_lock ())
    G_UNLOCK (blas);
}
