/* Numbers for people to read: in their locale, with SI prefixes, and at round ticks. */
#pragma once

#include <glib.h>

/* "1 120.4 Hz", to `digits` significant digits. */
char *pl_format_frequency (double hertz, int digits);

/* "2.50 ms" */
char *pl_format_si (double value, const char *unit, int digits);

/* A plain number to `digits` significant digits, with its thousands set apart. */
char *pl_format_number (double value, int digits);

/* An axis from `low` to `high`, with ticks at the multiples of `step`. */
typedef struct
{
  double low, high, step;
  double unit; /* the prefix's value */
  const char *prefix;
} PlAxis;

/* With at most about `n_ticks` intervals. If `widen`, the ends move out to ticks. */
PlAxis pl_axis_new (double low, double high, double n_ticks, gboolean widen);
int pl_axis_count_ticks (const PlAxis *self);
double pl_axis_get_tick (const PlAxis *self, int index);
char *pl_axis_format_tick (const PlAxis *self, int index);

/* From 0 at the low end to 1 at the high end. */
double pl_axis_get_share (const PlAxis *self, double value);

/* The least of 1, 2 or 5 times a power of ten that is at least `value`. */
double pl_round_up (double value);
