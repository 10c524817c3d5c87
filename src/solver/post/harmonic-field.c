#include "post/harmonic-field.h"

#include "linalg/dense.h"

/* The velocity is zero at the crest, so its picture is taken when the plate is on its way up to it. */
#define RISING (-0.4 * G_PI)

static const PlPhasorField *
get_tone (const PlHarmonicField *self, guint index)
{
  return &g_array_index (self->tones, PlPhasorField, index);
}

static void
tone_clear (gpointer data)
{
  PlPhasorField *tone = data;

  pl_field_snapshot_unref (tone->parts[0]);
  g_clear_pointer (&tone->parts[1], pl_field_snapshot_unref);
}

static void
survey (PlHarmonicField *self)
{
  for (int i = 0; i < get_tone (self, 0)->parts[0]->grid->n_nodes; i++)
    {
      double size = 0, steepness = 0, crest = 0;

      for (guint k = 0; k < self->tones->len; k++)
        {
          PlFieldSnapshot *const *parts = get_tone (self, k)->parts;
          PlDisplacement real = parts[0]->values[i],
                         imaginary = parts[1] != NULL ? parts[1]->values[i] : (PlDisplacement){ 0 };

          size += hypot (real.w, imaginary.w);
          steepness +=
              sqrt (pl_vec2_dot (real.theta, real.theta) + pl_vec2_dot (imaginary.theta, imaginary.theta));
          crest = imaginary.w != 0 ? -atan2 (imaginary.w, real.w) : 0;
        }
      /* Of the two crests of a cycle, the one nearer to t = 0. */
      if (size > self->amplitude)
        self->crest = remainder (crest, G_PI);
      self->amplitude = fmax (self->amplitude, size);
      self->steepest = fmax (self->steepest, steepness);
    }
}

PlHarmonicField *
pl_harmonic_field_new (const PlPlate *plate, const PlPhasorField *tones, int n_tones)
{
  PlHarmonicField *self = g_new0 (PlHarmonicField, 1);

  self->plate = pl_plate_ref (plate);
  self->tones = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PlPhasorField)), tones, n_tones);
  g_array_set_clear_func (self->tones, tone_clear);
  for (int k = 0; k < n_tones && self->omega == 0; k++)
    self->omega = tones[k].omega;
  for (int k = 0; k < PL_N_FIELDS; k++)
    self->ranges[k] = NAN;

  survey (self);

  self->still = pl_harmonic_field_capture (self, 0);
  self->frame = pl_field_snapshot_ref (self->still);
  self->phase = self->crest;
  return self;
}

PlHarmonicField *
pl_harmonic_field_of_modes (const PlPlateModes *modes, const double *weights, int count)
{
  const PlPlate *plate = pl_plate_modes_get_plate (modes);
  g_autofree double *shares = pl_dense_new (count, 1);
  g_autofree PlPhasorField *tones = g_new0 (PlPhasorField, count);
  int n_tones = 0;

  for (int first = 0, end; first < count; first = end)
    {
      gboolean sounds = FALSE;

      for (end = first; end < count && pl_plate_modes_are_degenerate (modes, first, end); end++)
        if (weights[end] != 0)
          {
            shares[end] =
                weights[end]
                / fabs (pl_field_snapshot_find_peak (pl_plate_modes_get_snapshot (modes, end)).value);
            sounds = TRUE;
          }
      /* With no weight at all, the plate lies flat. */
      if (sounds || (end == count && n_tones == 0))
        tones[n_tones++] = (PlPhasorField){ pl_plate_modes_get_omega (modes, first),
                                            { pl_plate_modes_combine (modes, shares, first, end), NULL } };
    }
  return pl_harmonic_field_new (plate, tones, n_tones);
}

PlHarmonicField *
pl_harmonic_field_of_mode (const PlPlateModes *modes, int index)
{
  g_autofree double *weights = pl_dense_new (index + 1, 1);

  weights[index] = 1;
  return pl_harmonic_field_of_modes (modes, weights, index + 1);
}

PlHarmonicField *
pl_harmonic_field_copy (const PlHarmonicField *self)
{
  PlHarmonicField *copy = g_memdup2 (self, sizeof *self);

  copy->plate = pl_plate_ref (self->plate);
  copy->tones = g_array_ref (self->tones);
  copy->still = pl_field_snapshot_ref (self->still);
  copy->frame = pl_field_snapshot_ref (self->frame);
  return copy;
}

void
pl_harmonic_field_free (PlHarmonicField *self)
{
  pl_plate_unref (self->plate);
  g_array_unref (self->tones);
  pl_field_snapshot_unref (self->still);
  pl_field_snapshot_unref (self->frame);
  g_free (self);
}

/* A rigid mode has no frequency, and is shown at the pace of the slowest elastic one. */
PlFieldSnapshot *
pl_harmonic_field_capture (const PlHarmonicField *self, double angle)
{
  PlFieldSnapshot *frame = pl_field_snapshot_new (get_tone (self, 0)->parts[0]->grid);

  for (guint k = 0; k < self->tones->len; k++)
    {
      const PlPhasorField *tone = get_tone (self, k);
      double phase = (self->crest + angle) * (tone->omega > 0 ? tone->omega / self->omega : 1);

      pl_field_snapshot_add (frame, tone->parts[0], cos (phase), -tone->omega * sin (phase));
      if (tone->parts[1] != NULL)
        pl_field_snapshot_add (frame, tone->parts[1], -sin (phase), -tone->omega * cos (phase));
    }
  return frame;
}

void
pl_harmonic_field_set_phase (PlHarmonicField *self, double angle)
{
  if (self->phase == self->crest + angle)
    return;
  self->phase = self->crest + angle;
  pl_field_snapshot_unref (self->frame);
  self->frame = pl_harmonic_field_capture (self, angle);
}

double
pl_harmonic_field_get_display_phase (int measure)
{
  return measure == PL_FIELD_VELOCITY ? RISING : 0;
}
