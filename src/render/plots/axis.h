/* A plot axis with round ticks: linear, logarithmic, or logarithmic on both sides of zero. */
#pragma once

#include <glib.h>

#define PL_MAX_TICKS 48

typedef enum
{
  PL_AXIS_LINEAR,
  PL_AXIS_LOG,
  PL_AXIS_SIGNED_LOG,
} PlAxisKind;

typedef struct
{
  PlAxisKind kind;
  double low, high;
  double step; /* between linear ticks; or the linear threshold of a signed logarithm */
  double unit; /* the prefix's value */
  const char *prefix;
  int n_ticks;
  double ticks[PL_MAX_TICKS];
} PlAxis;

/* Each axis has at most about `n_ticks` intervals. If `widen`, the ends move out to ticks. */
PlAxis pl_axis_new (double low, double high, double n_ticks, gboolean widen);
PlAxis pl_axis_new_stepped (double low, double high, double step);

/* A range that is too short for decades, or that includes zero, gets a linear axis. */
PlAxis pl_axis_new_log (double low, double high, double n_ticks, gboolean widen);

/* From −`max` to `max`. Magnitudes below `min` cannot be told from zero. */
PlAxis pl_axis_new_signed_log (double min, double max, double n_ticks);

/* A linear axis has its unit in its title, and the others have it at each tick. */
char *pl_axis_format_title (const PlAxis *self, const char *name, const char *unit);
char *pl_axis_format_tick (const PlAxis *self, int index, const char *unit);

/* From 0 at the low end to 1 at the high end, and back. */
double pl_axis_get_fraction (const PlAxis *self, double value);
double pl_axis_get_value (const PlAxis *self, double fraction);
