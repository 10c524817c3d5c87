/* A signal from t = 0 to an end, as straight lines between knots. The knots are found by bisection with
 * bounds on the signal, so no pulse is too short to be seen. Immutable. */
#pragma once

#include <glib.h>

typedef struct
{
  double (*evaluate) (gpointer data, double time);

  /* Fills in bounds on its values from `from` to `to`, and returns whether it has no jump there. */
  gboolean (*bound) (gpointer data, double from, double to, double range[2]);
  gpointer data;
} PlSignal;

typedef struct
{
  double time, value;
  double integral; /* from 0 */
} PlKnot;

typedef struct
{
  int count;
  PlKnot *knots;
  double peak;
  double variation;     /* the sum of its rises and falls */
  gboolean is_resolved; /* FALSE if it swings too often for the most knots that a table may have */
} PlSignalTable;

/* A value that is not finite counts as 0. */
PlSignalTable *pl_signal_table_new (PlSignal signal, double end);
void pl_signal_table_free (PlSignalTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSignalTable, pl_signal_table_free)

/* Finds its mean from `from` to `to`, within the table. Returns whether that holds more than one knot, so
 * that a single value would not stand for it. `cursor` is a knot to search from, which is moved along. */
gboolean pl_signal_table_find_mean (const PlSignalTable *self, double from, double to, int *cursor,
                                    double *mean);

/* The largest amplitudes of an oscillator, in units of its static response to a signal of 1. A step gives 1
 * for both, at every frequency. */
typedef struct
{
  double free, total; /* of its free vibration, and of its whole motion, up to the signal's peak */
} PlShockResponse;

/* Its shock response spectrum. The oscillator has the damping ratio `width`, and so stands for the band
 * ω (1 ± width). */
PlShockResponse pl_signal_table_get_shock_response (const PlSignalTable *self, double omega, double width);
