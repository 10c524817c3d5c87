#include "study/operating-shape.h"

PlSteady *
pl_steady_new (const PlResponse *response, double frequency)
{
  PlSteady *self = g_new0 (PlSteady, 1);
  PlTone tone = { .omega = 2 * G_PI * frequency };

  self->response = pl_response_ref (response);
  self->frequency = frequency;
  self->deflections = g_new0 (double complex, response->n_probes);
  self->resonant = pl_response_evaluate (response, frequency, self->deflections);
  pl_response_capture (response, frequency, tone.parts);
  self->swing = pl_swing_new (response->system->plate, &tone, 1);
  return self;
}

void
pl_steady_free (PlSteady *self)
{
  pl_response_unref (self->response);
  g_free (self->deflections);
  pl_swing_free (self->swing);
  g_free (self);
}
