/* The results of a static study as a table, and their errors from a second, finer study. */
#pragma once

#include "study/static-study.h"

typedef struct
{
  const char *owner; /* a probe, an edge, "max" or "total"; it belongs to the study */
  char *name;
  const char *unit; /* in ASCII */
  double value;
  double scale; /* the size of its kind of quantity, beside which a value may be mere round-off */
  double error; /* relative; it needs a reference */
} PlStaticResult;

/* A new array of PlStaticResult. `reference` is nullable. */
GArray *pl_static_study_list_results (const PlStaticStudy *self, const PlStaticStudy *reference);

/* The largest errors of the peak and of the values at the probes, as fractions of that peak. A peak at a
 * singularity is left out; the result is NAN if that leaves nothing. */
double pl_static_study_estimate_error (const PlStaticStudy *self, const PlStaticStudy *reference,
                                       int quantity);
