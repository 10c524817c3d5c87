#include "study/control-warnings.h"

#include "analysis/control/den-hartog.h"
#include "fem/device-ports.h"
#include "linalg/dense.h"
#include "model/devices.h"
#include "model/locale.h"

#include <glib/gi18n.h>

#define REPEATED_GAP 1e-4

/* An LQR has its own warning, and an absorber that is tuned by hand has no mode. */
static gboolean
aims_at_mode (const PlDevice *device)
{
  return device->law == PL_LAW_ABSORBER ? pl_device_is_automatic (device) : device->law != PL_LAW_LQR;
}

static gboolean
is_on_nodal_line (const PlPlate *plate, const PlModes *modes, int mode, const double *columns, int index)
{
  return pl_modes_find_amplitude (modes, mode, PL_COLUMN (columns, modes->system->n_velocities, index))
         < pl_plate_get_nodal_amplitude (plate);
}

void
pl_plate_add_nodal_warnings (const PlPlate *plate, gboolean of_absorbers, const double *spots,
                             const double *sensors, const PlModes *modes, GPtrArray *warnings)
{
  for (int k = 0; k < pl_plate_count_devices (plate); k++)
    {
      const PlDevice *device = pl_plate_get_device (plate, k);
      int aim = of_absorbers ? device->mode - 1 : pl_plate_get_watched_mode (plate);
      int mode = CLAMP (aim, modes->system->n_rigid, modes->count - 1);

      if ((k < plate->n_absorbers) != of_absorbers || !aims_at_mode (device))
        continue;
      if (is_on_nodal_line (plate, modes, mode, spots, k))
        g_ptr_array_add (warnings,
                         g_strdup_printf (_ ("[%s] is on a nodal line of mode %d, so it has no hold on "
                                             "that mode; move it to where the mode swings"),
                                          device->id, mode + 1));
      else if (is_on_nodal_line (plate, modes, mode, sensors, k))
        g_ptr_array_add (
            warnings, g_strdup_printf (_ ("the sensor of [%s] is on a nodal line of mode %d, so it does not "
                                          "see that mode; move it to where the mode swings"),
                                       device->id, mode + 1));
    }
}

static gboolean
is_repeated (const PlModes *modes, int index)
{
  return index > 0 && modes->omegas[index] <= modes->omegas[index - 1] * (1 + REPEATED_GAP);
}

void
pl_add_regulator_warning (const PlModes *modes, const GArray *uncontrollable, GPtrArray *warnings)
{
  g_autoptr (GString) numbers = g_string_new (NULL);
  gboolean has_repeated = FALSE;

  if (uncontrollable->len == 0)
    return;
  for (guint k = 0; k < uncontrollable->len; k++)
    {
      g_string_append_printf (numbers, k > 0 ? ", %d" : "%d", g_array_index (uncontrollable, int, k) + 1);
      has_repeated |= is_repeated (modes, g_array_index (uncontrollable, int, k));
    }

  g_autofree char *cause = g_strdup_printf (
      ngettext ("the regulator cannot control mode %s, since its actuators are on a nodal line of it",
                "the regulator cannot control the modes %s, since its actuators are on nodal lines of them",
                uncontrollable->len),
      numbers->str);

  g_ptr_array_add (
      warnings,
      g_strdup_printf (has_repeated ? _ ("%s; a repeated frequency needs an actuator for each of its modes")
                                    : _ ("%s; move one, or add another"),
                       cause));
}

char *
pl_explain_instability (double complex pole)
{
  g_autofree char *frequency = pl_quantity_show (cabs (pole) / (2 * G_PI), PL_FREQUENCY, NULL, 4);
  g_autofree char *time = pl_quantity_show (G_LN2 / creal (pole), PL_TIME, NULL, 2);

  if (cimag (pole) == 0)
    return g_strdup_printf (
        _ ("the feedback loop is unstable: the plate runs away without swinging, twice as far "
           "every %s; read each actuator at its own spot, with a positive gain"),
        time);
  return g_strdup_printf (
      _ ("the feedback loop is unstable: a vibration at %s doubles every %s; read each actuator "
         "at its own spot, with a positive gain"),
      frequency, time);
}

char *
pl_explain_spillover (double omega)
{
  g_autofree char *frequency = pl_quantity_show (omega / (2 * G_PI), PL_FREQUENCY, NULL, 2);

  return g_strdup_printf (
      _ ("the feedback loop is not passive, and may be unstable in a mode above %s, which was "
         "not checked; lower the gain, or damp the plate"),
      frequency);
}
