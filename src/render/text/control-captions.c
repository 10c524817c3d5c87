#include "text/control-captions.h"

#include "model/devices.h"
#include "model/locale.h"
#include "text/numbers.h"

#include <glib/gi18n.h>

#define MIN_RATIO 1e-6 /* that is shown */

char *
pl_caption_damping_ratio (double ratio)
{
  g_autofree char *number = fabs (ratio) >= MIN_RATIO
                                ? pl_format_number (100 * ratio, fabs (ratio) < 1e-3 ? 2 : 3)
                                : g_strdup ("0");

  return pl_format_percent (number);
}

static char *
describe_oscillator (double omega, double ratio)
{
  g_autofree char *frequency = pl_format_frequency (omega / (2 * G_PI), 4);
  g_autofree char *percentage = pl_caption_damping_ratio (ratio);

  return g_strdup_printf ("%s · ζ = %s", frequency, percentage);
}

char *
pl_caption_growth_rate (double complex pole)
{
  return pl_format_si (creal (pole), "rad/s", 3);
}

char *
pl_caption_pole (double complex pole)
{
  g_autofree char *rate = pl_caption_growth_rate (pole);

  if (cimag (pole) == 0)
    return g_strdup_printf ("%s · %s", _ ("Real pole"), rate);
  return describe_oscillator (cabs (pole), pl_pole_get_damping_ratio (pole));
}

char *
pl_caption_device (const PlScene *scene, int index)
{
  const PlDevice *device = pl_plate_get_device (scene->plate, index);
  const PlPoleStudy *study = scene->poles;

  if (study == NULL || scene->kind == PL_SCENE_STATIC
      || index >= MIN (scene->plate->n_absorbers, study->plate->n_absorbers)
      || !g_str_equal (study->plate->absorbers[index].id, device->id))
    return g_strdup (device->name);

  g_autofree char *tuning =
      describe_oscillator (study->controllers[index].omega, study->controllers[index].ratio);

  return g_strdup_printf ("%s: %s", device->name, tuning);
}

char *
pl_caption_stability (const PlPoleStudy *study)
{
  g_autofree char *frequency = pl_format_frequency (
      (study->unstable != 0 ? cabs (study->unstable) : study->checked_omega) / (2 * G_PI),
      study->unstable != 0 ? 4 : 2);

  if (pl_plate_count_devices (study->plate) == 0)
    return g_strdup (_ ("The loop is open. Add a device, and drag it over the plate."));
  if (!pl_plate_has_active_device (study->plate))
    return g_strdup (study->plate->n_actuators > 0 ? _ ("Passive, and so stable at any gain.")
                                                   : _ ("Passive, and so stable."));
  if (study->unstable != 0 && cimag (study->unstable) == 0)
    return g_strdup (_ ("Unstable: the plate runs away without swinging."));
  if (study->unstable != 0)
    return g_strdup_printf (_ ("Unstable: the vibration at %s grows."), frequency);
  if (study->may_spill_over)
    return g_strdup_printf (_ ("Not passive. Stable up to %s; a higher mode may grow."), frequency);
  return g_strdup (_ ("Stable, though not passive."));
}

const char *
pl_caption_edge_port (int index)
{
  static const char *const names[] = { NC_ ("a port", "Shear"), NC_ ("a port", "Bending"),
                                       NC_ ("a port", "Twisting") };

  return g_dpgettext2 (NULL, "a port", names[index]);
}

static const char *
describe_condition (PlPortCondition condition)
{
  if ((condition & PL_PORT_HELD) != 0)
    return (condition & PL_PORT_DRIVEN) != 0 ? _ ("%s: effort %s, flow %s is driven")
                                             : _ ("%s: effort %s, flow %s = 0");
  if (condition == 0)
    return _ ("%s: effort %s = 0, flow %s");
  return condition == PL_PORT_DRIVEN ? _ ("%s: effort %s is the load, flow %s")
                                     : _ ("%s: effort %s resists the flow %s");
}

char *
pl_caption_edge_ports (const PlPlate *plate, const PlEdgePorts *ports)
{
  static const char *const symbols[][2] = { { "qn", "∂w/∂t" }, { "Mnn", "∂θn/∂t" }, { "Mns", "∂θs/∂t" } };
  g_autofree char *name = pl_plate_describe_tag (plate, ports->support);
  GString *text = g_string_new (name);

  g_string_append_printf (text, " · %s",
                          _ (pl_support_keyword (pl_plate_get_support (plate, ports->support))->label));
  for (int k = 0; k < MIN (ports->count, PL_N_EDGE_PORTS); k++)
    g_string_append_printf (g_string_append_c (text, '\n'), describe_condition (ports->conditions[k]),
                            pl_caption_edge_port (k), symbols[k][0], symbols[k][1]);
  return g_string_free (text, FALSE);
}
