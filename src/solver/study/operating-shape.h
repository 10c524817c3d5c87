/* An operating deflection shape: the steady-state motion of a whole plate at one frequency. */
#pragma once

#include "post/harmonic-field.h"
#include "study/response-study.h"

typedef struct
{
  PlResponseStudy *response;
  double frequency;
  gboolean resonant;           /* see pl_response_study_evaluate */
  double complex *deflections; /* at the probes */
  double *stresses;            /* as pl_response_study_evaluate gives them */
  double largest_deflection;   /* without rigid motion */
  PlExtremum largest_stress;
  PlHarmonicField *harmonic_field;
} PlOperatingShape;

PlOperatingShape *pl_operating_shape_new (const PlResponseStudy *response, double frequency);
void pl_operating_shape_free (PlOperatingShape *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlOperatingShape, pl_operating_shape_free)
