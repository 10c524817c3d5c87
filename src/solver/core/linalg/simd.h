/* Vectors of four doubles, and functions that are compiled for more than one instruction set. */
#pragma once

#include <glib.h>

/* Four doubles, which need no more alignment than one. */
typedef double PlDouble4 __attribute__ ((vector_size (32), aligned (8), may_alias));

#define PL_DOUBLE4(numbers) (*(PlDouble4 *) (numbers))

/* Whether the processor has AVX2 and FMA, and PLATELAB_SIMD is not `portable`. */
gboolean pl_simd_is_wide (void);

#if defined(__x86_64__)
#define PL_WIDE __attribute__ ((target ("avx2,fma")))
#else
#define PL_WIDE
#endif

/* A body that is compiled as part of each function that calls it. */
#define PL_INLINE static inline __attribute__ ((always_inline))

/* Defines the static function `name`, which runs the PL_INLINE `body` in the widest instructions that it
 * may. */
#define PL_DISPATCH(name, body, parameters, arguments)                                                       \
  PL_WIDE static void name##_wide parameters { body arguments; }                                             \
  static void name parameters                                                                                \
  {                                                                                                          \
    if (pl_simd_is_wide ())                                                                                  \
      name##_wide arguments;                                                                                 \
    else                                                                                                     \
      body arguments;                                                                                        \
  }

/* The sum runs backwards, since a back substitution has only just stored the first entries. */
PL_INLINE double
pl_simd_dot (int n, const double *x, const double *y)
{
  PlDouble4 first = { 0 }, second = { 0 };
  double rest = 0;

  for (; n >= 8; n -= 8)
    {
      first += PL_DOUBLE4 (x + n - 4) * PL_DOUBLE4 (y + n - 4);
      second += PL_DOUBLE4 (x + n - 8) * PL_DOUBLE4 (y + n - 8);
    }
  while (n-- > 0)
    rest += x[n] * y[n];
  first += second;
  return (first[0] + first[1]) + (first[2] + first[3]) + rest;
}
