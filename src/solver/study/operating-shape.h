/* The steady motion of a whole plate at one frequency. */
#pragma once

#include "post/harmonic-field.h"
#include "study/response-study.h"

typedef struct
{
  PlResponse *response;
  double frequency;
  gboolean resonant;           /* see pl_response_evaluate */
  double complex *deflections; /* at the probes */
  PlSwing *swing;
} PlSteady;

PlSteady *pl_steady_new (const PlResponse *response, double frequency);
void pl_steady_free (PlSteady *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSteady, pl_steady_free)
