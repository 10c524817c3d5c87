#include "study/operating-shape.h"

PlOperatingShape *
pl_operating_shape_new (const PlResponseStudy *response, double frequency)
{
  PlOperatingShape *self = g_new0 (PlOperatingShape, 1);
  PlPhasorField phasor = { .omega = 2 * G_PI * frequency };

  self->response = pl_response_study_ref (response);
  self->frequency = frequency;
  self->deflections = g_new0 (double complex, response->n_probes);
  self->stresses = pl_dense_new (PL_N_RESPONSE_STRESSES, response->n_probes);
  self->resonant = pl_response_study_evaluate (response, frequency, self->deflections, self->stresses,
                                               &self->largest_deflection);
  self->largest_stress = pl_response_study_capture (response, frequency, phasor.parts);
  self->harmonic_field = pl_harmonic_field_new (response->plate, &phasor, 1);
  return self;
}

void
pl_operating_shape_free (PlOperatingShape *self)
{
  pl_response_study_unref (self->response);
  g_free (self->deflections);
  g_free (self->stresses);
  pl_harmonic_field_free (self->harmonic_field);
  g_free (self);
}
