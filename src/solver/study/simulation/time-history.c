#include "study/simulation/time-history.h"

#include "model/devices.h"

PlTimeHistory *
pl_time_history_new (const PlPlate *plate, const PlTimeGrid *time_grid)
{
  PlTimeHistory *self = g_new0 (PlTimeHistory, 1);

  self->plate = pl_plate_ref (plate);
  self->time_grid = *time_grid;
  self->n_probes = MAX (plate->n_probes, 1);
  self->n_columns = pl_time_history_count_columns (plate);
  self->numbers = g_array_new (FALSE, FALSE, sizeof (double));
  self->load_events = g_array_new (FALSE, FALSE, sizeof (PlLoadEvent));
  return self;
}

PlTimeHistory *
pl_time_history_copy (const PlTimeHistory *self)
{
  PlTimeHistory *copy = pl_time_history_new (self->plate, &self->time_grid);

  pl_time_history_extend (copy, self);
  return copy;
}

void
pl_time_history_free (PlTimeHistory *self)
{
  g_array_unref (self->load_events);
  pl_plate_unref (self->plate);
  g_array_unref (self->numbers);
  for (int k = 0; k < PL_N_SNAPSHOTS; k++)
    g_clear_pointer (&self->snapshots[k], pl_field_snapshot_unref);
  g_free (self);
}

void
pl_time_history_add (PlTimeHistory *self, double time, const PlEnergyBalance *energy,
                     const double *deflections, const PlControllerEnergies *devices)
{
  const double row[PL_HISTORY_PROBES] = {
    [PL_HISTORY_TIME] = time,
    [PL_HISTORY_HAMILTONIAN] = energy->hamiltonian,
    [PL_HISTORY_TRANSLATION] = energy->parts.translation,
    [PL_HISTORY_ROTATION] = energy->parts.rotation,
    [PL_HISTORY_BENDING] = energy->parts.bending,
    [PL_HISTORY_SHEAR] = energy->parts.shear,
    [PL_HISTORY_POTENTIAL] = energy->potential,
    [PL_HISTORY_SUPPLIED] = energy->supplied,
    [PL_HISTORY_DISSIPATED] = energy->dissipated,
    [PL_HISTORY_BALANCE] = energy->balance,
  };

  g_array_append_vals (self->numbers, row, PL_HISTORY_PROBES);
  g_array_append_vals (self->numbers, deflections, self->n_probes);
  g_array_append_vals (self->numbers, devices, 3 * pl_plate_count_devices (self->plate));
  self->n_rows++;
}

int
pl_time_history_count_columns (const PlPlate *plate)
{
  return PL_HISTORY_PROBES + MAX (plate->n_probes, 1) + 3 * pl_plate_count_devices (plate);
}

int
pl_time_history_get_device_column (const PlTimeHistory *self, int index)
{
  return PL_HISTORY_PROBES + self->n_probes + 3 * index;
}

void
pl_time_history_extend (PlTimeHistory *self, const PlTimeHistory *later)
{
  self->first_row = MIN (self->first_row, later->first_row);
  self->n_rows = later->first_row - self->first_row;
  g_array_set_size (self->numbers, self->n_rows * self->n_columns);
  g_array_append_vals (self->numbers, later->numbers->data, later->numbers->len);
  self->n_rows += later->n_rows;

  g_array_append_vals (g_array_set_size (self->load_events, 0), later->load_events->data,
                       later->load_events->len);
  self->time_grid = later->time_grid;
  self->blew_up |= later->blew_up;
  for (int k = 0; k < PL_N_SNAPSHOTS; k++)
    if (later->snapshots[k] != NULL)
      {
        g_clear_pointer (&self->snapshots[k], pl_field_snapshot_unref);
        self->snapshots[k] = pl_field_snapshot_ref (later->snapshots[k]);
      }
}

const double *
pl_time_history_get_row (const PlTimeHistory *self, int row)
{
  return &g_array_index (self->numbers, double, (gsize) row * self->n_columns);
}

const PlProbe *
pl_time_history_get_probe (const PlTimeHistory *self, int index)
{
  return self->plate->n_probes > 0 ? &self->plate->probes[index] : &self->time_grid.default_probe;
}

double
pl_time_history_get_peak (const PlTimeHistory *self, int column)
{
  double peak = 0;

  for (int row = 0; row < self->n_rows; row++)
    peak = MAX (peak, fabs (pl_time_history_get_row (self, row)[column]));
  return peak;
}

gboolean
pl_time_history_is_complete (const PlTimeHistory *self)
{
  return self->n_rows > self->time_grid.samples;
}

double
pl_time_history_get_input_energy (const PlTimeHistory *self)
{
  return self->n_rows > 0 ? pl_time_history_get_row (self, 0)[PL_HISTORY_HAMILTONIAN]
                                + pl_time_history_get_peak (self, PL_HISTORY_SUPPLIED)
                                + pl_time_history_get_peak (self, PL_HISTORY_POTENTIAL)
                          : 0;
}

double
pl_time_history_get_relative_balance (const PlTimeHistory *self)
{
  double input_energy = pl_time_history_get_input_energy (self);

  return input_energy > 0 ? pl_time_history_get_peak (self, PL_HISTORY_BALANCE) / input_energy : 0;
}
