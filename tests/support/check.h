/* The fixtures and the assertions that the C tests share. */
#pragma once

#include "model/plate.h"

/* A steel square on hard supports. Its exact frequencies are the second row of exact-frequencies.csv. */
#define THICK_SQUARE                                                                                         \
  "[plate]\nwidth = 1 m\nheight = 1 m\nthickness = 100 mm\n"                                                 \
  "[material]\nyoung = 200 GPa\npoisson = 0.3\ndensity = 8000\n"                                             \
  "[edges]\nleft = pinned\nbottom = pinned\nright = pinned\ntop = pinned\n"
#define THICK_SQUARE_HZ 459.1080191
#define THICK_SQUARE_SECOND_HZ 1095.279257

#define assert_relative(value, exact, tolerance)                                                             \
  g_assert_cmpfloat (fabs ((value) / (exact) -1), <=, tolerance)

/* These fail the test on any error. */
PlPlate *plate_from (const char *text);
PlPlate *plate_with (const PlPlate *plate, const char *id, const char *key, const char *text);

/* Runs the default main context until `condition` holds. */
#define wait_until(condition)                                                                                \
  while (!(condition))                                                                                       \
  g_main_context_iteration (NULL, TRUE)
