#include "post/harmonic-field.h"

#include "linalg/dense.h"

static const PlPhasorField *
get_phasor (const PlHarmonicField *self, guint index)
{
  return &g_array_index (self->phasors, PlPhasorField, index);
}

static void
phasor_clear (gpointer data)
{
  PlPhasorField *phasor = data;

  pl_field_snapshot_unref (phasor->parts[0]);
  g_clear_pointer (&phasor->parts[1], pl_field_snapshot_unref);
}

static void
find_peaks (PlHarmonicField *self)
{
  for (int i = 0; i < get_phasor (self, 0)->parts[0]->grid->n_nodes; i++)
    {
      double amplitude = 0, rotation = 0, peak_phase = 0;

      for (guint k = 0; k < self->phasors->len; k++)
        {
          PlFieldSnapshot *const *parts = get_phasor (self, k)->parts;
          PlDisplacement real = parts[0]->displacements[i],
                         imaginary = parts[1] != NULL ? parts[1]->displacements[i] : (PlDisplacement){ 0 };

          amplitude += hypot (real.w, imaginary.w);
          rotation +=
              sqrt (pl_vec2_dot (real.theta, real.theta) + pl_vec2_dot (imaginary.theta, imaginary.theta));
          peak_phase = imaginary.w != 0 ? -atan2 (imaginary.w, real.w) : 0;
        }
      /* Of the two peaks of a cycle, take the one nearer to t = 0. */
      if (amplitude > self->amplitude)
        self->peak_phase = remainder (peak_phase, G_PI);
      self->amplitude = fmax (self->amplitude, amplitude);
      self->max_rotation = fmax (self->max_rotation, rotation);
    }
  for (guint k = 0; k < self->phasors->len; k++)
    {
      PlFieldSnapshot *const *parts = get_phasor (self, k)->parts;

      self->absorber_amplitude +=
          hypot (pl_field_snapshot_get_absorber_peak (parts[0]),
                 parts[1] != NULL ? pl_field_snapshot_get_absorber_peak (parts[1]) : 0);
    }
}

PlHarmonicField *
pl_harmonic_field_new (const PlPlate *plate, const PlPhasorField *phasors, int n_phasors)
{
  PlHarmonicField *self = g_new0 (PlHarmonicField, 1);

  self->plate = pl_plate_ref (plate);
  self->phasors =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PlPhasorField)), phasors, n_phasors);
  g_array_set_clear_func (self->phasors, phasor_clear);
  for (int k = 0; k < n_phasors && self->omega == 0; k++)
    self->omega = phasors[k].omega;
  for (int k = 0; k < PL_N_COLOUR_FIELDS; k++)
    self->colour_ranges[k] = NAN;

  find_peaks (self);

  self->peak_snapshot = pl_harmonic_field_capture (self, 0);
  self->snapshot = pl_field_snapshot_ref (self->peak_snapshot);
  self->phase = self->peak_phase;
  return self;
}

PlHarmonicField *
pl_harmonic_field_of_modes (const PlPlateModes *modes, const double *weights, int count)
{
  const PlPlate *plate = pl_plate_modes_get_plate (modes);
  g_autofree double *coordinates = pl_dense_new (count, 1);
  g_autofree PlPhasorField *phasors = g_new0 (PlPhasorField, count);
  int n_phasors = 0;

  for (int first = 0, end; first < count; first = end)
    {
      gboolean has_weight = FALSE;

      for (end = first; end < count && pl_plate_modes_are_degenerate (modes, first, end); end++)
        if (weights[end] != 0)
          {
            coordinates[end] =
                weights[end]
                / fabs (pl_field_snapshot_find_peak (pl_plate_modes_get_snapshot (modes, end)).value);
            has_weight = TRUE;
          }
      /* With no weight at all, the plate lies flat. */
      if (has_weight || (end == count && n_phasors == 0))
        phasors[n_phasors++] =
            (PlPhasorField){ pl_plate_modes_get_omega (modes, first),
                             { pl_plate_modes_combine (modes, coordinates, first, end), NULL } };
    }
  return pl_harmonic_field_new (plate, phasors, n_phasors);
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
  copy->phasors = g_array_ref (self->phasors);
  copy->peak_snapshot = pl_field_snapshot_ref (self->peak_snapshot);
  copy->snapshot = pl_field_snapshot_ref (self->snapshot);
  return copy;
}

void
pl_harmonic_field_free (PlHarmonicField *self)
{
  pl_plate_unref (self->plate);
  g_array_unref (self->phasors);
  pl_field_snapshot_unref (self->peak_snapshot);
  pl_field_snapshot_unref (self->snapshot);
  g_free (self);
}

/* A rigid mode has no frequency, and is shown at the frequency of the lowest elastic one. */
PlFieldSnapshot *
pl_harmonic_field_capture (const PlHarmonicField *self, double angle)
{
  const PlFieldSnapshot *first = get_phasor (self, 0)->parts[0];
  PlFieldSnapshot *snapshot = pl_field_snapshot_new (first->grid, first->n_absorbers);

  for (guint k = 0; k < self->phasors->len; k++)
    {
      const PlPhasorField *phasor = get_phasor (self, k);
      double phase = (self->peak_phase + angle) * (phasor->omega > 0 ? phasor->omega / self->omega : 1);

      pl_field_snapshot_add (snapshot, phasor->parts[0], cos (phase), -phasor->omega * sin (phase));
      if (phasor->parts[1] != NULL)
        pl_field_snapshot_add (snapshot, phasor->parts[1], -sin (phase), -phasor->omega * cos (phase));
    }
  return snapshot;
}

void
pl_harmonic_field_set_phase (PlHarmonicField *self, double angle)
{
  if (self->phase == self->peak_phase + angle)
    return;
  self->phase = self->peak_phase + angle;
  pl_field_snapshot_unref (self->snapshot);
  self->snapshot = pl_harmonic_field_capture (self, angle);
}
