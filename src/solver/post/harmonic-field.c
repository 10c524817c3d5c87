#include "post/harmonic-field.h"

#include "linalg/dense.h"

/* The velocity is zero at the crest, so its picture is taken when the plate is on its way up to it. */
#define RISING (-0.4 * G_PI)

static const PlTone *
get_tone (const PlSwing *self, guint index)
{
  return &g_array_index (self->tones, PlTone, index);
}

static void
tone_clear (gpointer data)
{
  PlTone *tone = data;

  pl_frame_unref (tone->parts[0]);
  g_clear_pointer (&tone->parts[1], pl_frame_unref);
}

static void
survey (PlSwing *self)
{
  for (int i = 0; i < get_tone (self, 0)->parts[0]->grid->n_nodes; i++)
    {
      double size = 0, steepness = 0, crest = 0;

      for (guint k = 0; k < self->tones->len; k++)
        {
          PlFrame *const *parts = get_tone (self, k)->parts;
          PlValue real = parts[0]->values[i],
                  imaginary = parts[1] != NULL ? parts[1]->values[i] : (PlValue){ 0 };

          size += hypot (real.w, imaginary.w);
          steepness +=
              sqrt (pl_point_dot (real.theta, real.theta) + pl_point_dot (imaginary.theta, imaginary.theta));
          crest = imaginary.w != 0 ? -atan2 (imaginary.w, real.w) : 0;
        }
      /* Of the two crests of a cycle, the one nearer to t = 0. */
      if (size > self->amplitude)
        self->crest = remainder (crest, G_PI);
      self->amplitude = fmax (self->amplitude, size);
      self->steepest = fmax (self->steepest, steepness);
    }
}

PlSwing *
pl_swing_new (const PlPlate *plate, const PlTone *tones, int n_tones)
{
  PlSwing *self = g_new0 (PlSwing, 1);

  self->plate = pl_plate_ref (plate);
  self->tones = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PlTone)), tones, n_tones);
  g_array_set_clear_func (self->tones, tone_clear);
  for (int k = 0; k < n_tones && self->omega == 0; k++)
    self->omega = tones[k].omega;
  for (int k = 0; k < PL_N_MEASURES; k++)
    self->ranges[k] = NAN;

  survey (self);

  self->still = pl_swing_capture (self, 0);
  self->frame = pl_frame_ref (self->still);
  self->phase = self->crest;
  return self;
}

PlSwing *
pl_swing_mix (const PlModes *modes, const double *weights, int count)
{
  const PlPlate *plate = pl_modes_get_system (modes)->plate;
  g_autofree double *shares = pl_dense_new (count, 1);
  g_autofree PlTone *tones = g_new0 (PlTone, count);
  int n_tones = 0;

  for (int first = 0, end; first < count; first = end)
    {
      gboolean sounds = FALSE;

      for (end = first; end < count && pl_modes_are_twins (modes, first, end); end++)
        if (weights[end] != 0)
          {
            shares[end] =
                weights[end]
                / fabs (pl_frame_find_peak (pl_modes_get_frame (modes, end), plate->thickness).value);
            sounds = TRUE;
          }
      /* With no weight at all, the plate lies flat. */
      if (sounds || (end == count && n_tones == 0))
        tones[n_tones++] = (PlTone){ pl_modes_get_omega (modes, first),
                                     { pl_modes_combine (modes, shares, first, end), NULL } };
    }
  return pl_swing_new (plate, tones, n_tones);
}

PlSwing *
pl_swing_of_mode (const PlModes *modes, int index)
{
  g_autofree double *weights = pl_dense_new (index + 1, 1);

  weights[index] = 1;
  return pl_swing_mix (modes, weights, index + 1);
}

PlSwing *
pl_swing_copy (const PlSwing *self)
{
  PlSwing *copy = g_memdup2 (self, sizeof *self);

  copy->plate = pl_plate_ref (self->plate);
  copy->tones = g_array_ref (self->tones);
  copy->still = pl_frame_ref (self->still);
  copy->frame = pl_frame_ref (self->frame);
  return copy;
}

void
pl_swing_free (PlSwing *self)
{
  pl_plate_unref (self->plate);
  g_array_unref (self->tones);
  pl_frame_unref (self->still);
  pl_frame_unref (self->frame);
  g_free (self);
}

/* A rigid mode has no frequency, and is shown at the pace of the slowest elastic one. */
PlFrame *
pl_swing_capture (const PlSwing *self, double angle)
{
  PlFrame *frame = pl_frame_new (get_tone (self, 0)->parts[0]->grid);

  for (guint k = 0; k < self->tones->len; k++)
    {
      const PlTone *tone = get_tone (self, k);
      double phase = (self->crest + angle) * (tone->omega > 0 ? tone->omega / self->omega : 1);

      pl_frame_add (frame, tone->parts[0], cos (phase), -tone->omega * sin (phase));
      if (tone->parts[1] != NULL)
        pl_frame_add (frame, tone->parts[1], -sin (phase), -tone->omega * cos (phase));
    }
  return frame;
}

void
pl_swing_turn_to (PlSwing *self, double angle)
{
  if (self->phase == self->crest + angle)
    return;
  self->phase = self->crest + angle;
  pl_frame_unref (self->frame);
  self->frame = pl_swing_capture (self, angle);
}

double
pl_swing_get_pose (int measure)
{
  return measure == PL_MEASURE_VELOCITY ? RISING : 0;
}
