#include "linalg/simd.h"

static gpointer
detect_avx2 (G_GNUC_UNUSED gpointer data)
{
#if defined(__x86_64__)
  return GINT_TO_POINTER (__builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("fma")
                          && g_strcmp0 (g_getenv ("PLATELAB_SIMD"), "portable") != 0);
#else
  return GINT_TO_POINTER (FALSE);
#endif
}

gboolean
pl_simd_is_wide (void)
{
  static GOnce once = G_ONCE_INIT;

  return GPOINTER_TO_INT (g_once (&once, detect_avx2, NULL));
}
