#include "text/power-captions.h"

#include "model/devices.h"
#include "text/numbers.h"

#include <glib/gi18n.h>

#define DIGITS 4 /* of the scale */
#define RECENT_PERIODS 2

/* Verlet's ripple is of the order of the last digit. */
#define MIN_ERROR 2e-3

static double
get_last_digit (double scale)
{
  return pow (10, floor (log10 (scale)) + 1 - DIGITS);
}

/* In the unit and to the decimals of `scale`, so that the digits stay in their places. */
static char *
format_like (double value, double scale, const char *unit)
{
  double factor, digit = get_last_digit (scale);
  const char *prefix = pl_choose_prefix (scale, &factor);
  g_autofree char *number = pl_format_fixed (round (value / digit) * digit / factor + 0.0,
                                             (int) CLAMP (round (log10 (factor / digit)), 0, 12));

  return g_strconcat (number, " ", prefix, unit, NULL);
}

char *
pl_power_table_format (const PlPowerTable *self, double power)
{
  return format_like (power, self->scale, "W");
}

char *
pl_power_table_format_energy (const PlPowerTable *self, double energy)
{
  return format_like (energy, self->recent_energy, "J");
}

static void
add_term (GArray *terms, const char *name, double power, gboolean strains)
{
  g_array_append_vals (terms, &(PlPowerTerm){ name, power, strains }, 1);
}

static void
add_loads (PlPowerTable *self, const PlTimeHistory *history, const PlPowerBalance *powers)
{
  const PlPlate *plate = history->plate;
  int n_driven = pl_plate_count_loads (plate, TRUE);

  for (int k = 0; k < plate->n_loads; k++)
    if (!pl_load_kind_get (plate->loads[k].type)->is_prescribed)
      add_term (self->inputs, plate->loads[k].name, powers->inputs[k], FALSE);
  if (history->load_events->len > 0)
    add_term (self->inputs, _ ("Your touch"), powers->touch, FALSE);
  if (n_driven > 0)
    add_term (self->inputs, ngettext ("Driven support", "Driven supports", n_driven), powers->supports, TRUE);
}

/* An active device is a port of either sign. What a passive one stores is in H. */
static void
add_devices (PlPowerTable *self, const PlPlate *plate, const PlPowerBalance *powers)
{
  for (int k = 0; k < pl_plate_count_devices (plate); k++)
    {
      const PlDevice *device = pl_plate_get_device (plate, k);
      PlController controller = pl_device_get_controller (device, plate);
      PlControllerEnergies rates = powers->controllers[k];

      if (!pl_controller_is_passive (&controller))
        add_term (self->inputs, device->name, rates.supplied - rates.dissipated, FALSE);
      else if (device->law != PL_LAW_POSITION)
        add_term (self->losses, device->name, rates.dissipated, FALSE);
    }
}

static double
sum_terms (const GArray *terms, guint first, double (*transform) (double))
{
  double sum = 0;

  for (guint k = first; k < terms->len; k++)
    sum += transform != NULL ? transform (g_array_index (terms, PlPowerTerm, k).power)
                             : g_array_index (terms, PlPowerTerm, k).power;
  return sum;
}

static void
shorten_and_round (GArray *terms, guint max_terms, double digit)
{
  if (terms->len > max_terms)
    {
      double rest = sum_terms (terms, max_terms - 1, NULL);

      add_term (g_array_set_size (terms, max_terms - 1), _ ("All others"), rest, FALSE);
    }
  for (PlPowerTerm *term = (PlPowerTerm *) terms->data; term < (PlPowerTerm *) terms->data + terms->len;
       term++)
    term->power = round (term->power / digit) * digit;
}

/* The largest H of the last few periods. The scale follows it, so a run that dies away keeps its digits. */
static double
find_recent_energy (const PlTimeHistory *history, double time)
{
  double energy = 0;

  for (int k = history->n_rows - 1; k >= 0; k--)
    {
      const double *row = pl_time_history_get_row (history, k);

      if (row[PL_HISTORY_TIME] < time - RECENT_PERIODS * history->time_grid.reference_period)
        break;
      if (row[PL_HISTORY_TIME] <= time)
        energy = fmax (energy, row[PL_HISTORY_HAMILTONIAN]);
    }
  return energy;
}

/* A mode of energy H passes the power ωH between its two stores. */
PlPowerTable *
pl_power_table_new (const PlScene *scene, int max_terms)
{
  const PlPowerBalance *powers = scene->kind == PL_SCENE_RUN ? scene->snapshot->powers : NULL;

  if (powers == NULL)
    return NULL;

  const PlTimeHistory *history = scene->history;
  const PlPlate *plate = history->plate;
  PlPowerTable *self = g_new0 (PlPowerTable, 1);

  *self = (PlPowerTable){ g_array_new (FALSE, FALSE, sizeof (PlPowerTerm)),
                          g_array_new (FALSE, FALSE, sizeof (PlPowerTerm)),
                          .energies = { powers->kinetic_energy, powers->strain_energy } };
  add_loads (self, history, powers);
  if (plate->n_dampers > 0 || plate->damping_ratio + plate->viscous + plate->rayleigh_beta > 0)
    add_term (self->losses, _ ("Damping"), powers->damping, FALSE);
  add_devices (self, plate, powers);

  self->recent_energy =
      fmax (find_recent_energy (history, scene->snapshot->time), self->energies[0] + self->energies[1]);
  self->scale = fmax (2 * G_PI * self->recent_energy / history->time_grid.reference_period,
                      fmax (fabs (powers->exchange), sum_terms (self->inputs, 0, fabs)) / 10);
  if (!(self->scale > 0 && self->recent_energy > 0))
    self->scale = self->recent_energy = 1;

  double digit = get_last_digit (self->scale);

  shorten_and_round (self->inputs, max_terms, digit);
  shorten_and_round (self->losses, max_terms, digit);
  self->exchange = round (powers->exchange / digit) * digit;
  self->error = fabs (powers->error) > MIN_ERROR * self->scale ? round (powers->error / digit) * digit : 0;
  return self;
}

void
pl_power_table_free (PlPowerTable *self)
{
  g_array_unref (self->inputs);
  g_array_unref (self->losses);
  g_free (self);
}

char *
pl_power_table_describe_sum (const PlPowerTable *self)
{
  double in = sum_terms (self->inputs, 0, NULL), out = sum_terms (self->losses, 0, NULL);
  g_autofree char *supplied = pl_power_table_format (self, in);
  g_autofree char *lost = pl_power_table_format (self, out);
  g_autofree char *error = pl_power_table_format (self, self->error);
  g_autofree char *rate = pl_power_table_format (self, in - out + self->error);

  if (self->error != 0)
    return g_strdup_printf (_ ("dH/dt = yᵀu − losses + integrator’s error = %s − %s + %s = %s"), supplied,
                            lost, error, rate);
  return g_strdup_printf (_ ("dH/dt = yᵀu − losses = %s − %s = %s"), supplied, lost, rate);
}
