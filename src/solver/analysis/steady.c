#include "analysis/steady.h"

PlSteady *
pl_steady_new (const PlResponse *response, double frequency)
{
  PlSteady *self = g_new0 (PlSteady, 1);

  self->response = pl_response_ref (response);
  self->frequency = frequency;
  self->deflections = g_new0 (double complex, response->n_probes);
  self->resonant = pl_response_evaluate (response, frequency, self->deflections);
  pl_response_capture (response, frequency, self->parts);

  for (int i = 0; i < response->grid->n_nodes; i++)
    {
      const PlValue *real = &self->parts[0]->values[i], *imaginary = &self->parts[1]->values[i];
      double size = hypot (real->w, imaginary->w);

      if (size > self->amplitude)
        {
          self->amplitude = size;
          self->crest = -atan2 (imaginary->w, real->w);
        }
      self->steepest = fmax (self->steepest, sqrt (pl_point_dot (real->theta, real->theta)
                                                   + pl_point_dot (imaginary->theta, imaginary->theta)));
    }

  /* Of the two crests of a cycle, the one nearer to the loads' own. */
  self->crest = remainder (self->crest, G_PI);
  pl_steady_turn_to (self, 0);
  return self;
}

void
pl_steady_free (PlSteady *self)
{
  pl_response_unref (self->response);
  g_free (self->deflections);
  pl_frame_unref (self->parts[0]);
  pl_frame_unref (self->parts[1]);
  pl_frame_unref (self->frame);
  g_free (self);
}

void
pl_steady_turn_to (PlSteady *self, double angle)
{
  if (self->frame != NULL && self->phase == self->crest + angle)
    return;
  self->phase = self->crest + angle;
  g_clear_pointer (&self->frame, pl_frame_unref);
  self->frame = pl_frame_blend (cos (self->phase), self->parts[0], -sin (self->phase), self->parts[1]);
}
