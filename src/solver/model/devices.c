#include "model/devices.h"

#include "error.h"
#include "model/file/sections.h"
#include "model/locale.h"
#include "model/regions.h"

#include <glib/gi18n.h>

/* In units of the plate's mass and of its scale of frequency. Outside these ranges an absorber's round-off
 * would swamp the plate, or the plate's would swamp it. */
#define MIN_MASS 1e-9
#define MAX_MASS 1e3
#define MIN_OMEGA 1e-3
#define MAX_OMEGA 1e4

/* In the same units. A higher gain holds the spot no stiller, and would only lose digits. */
#define MAX_GAIN 1e9

const PlKeyword *
pl_law_keyword (int law)
{
  static const PlKeyword laws[] = {
    [PL_LAW_VELOCITY] = { "velocity", N_ ("Velocity feedback") },
    [PL_LAW_POSITION] = { "position", N_ ("Position feedback") },
    [PL_LAW_LQR] = { "lqr", N_ ("Regulator (LQR)") },
  };

  return PL_KEYWORD_AT (laws, law);
}

int
pl_plate_count_devices (const PlPlate *self)
{
  return self->n_absorbers + self->n_actuators;
}

const PlDevice *
pl_plate_get_device (const PlPlate *self, int index)
{
  return index < self->n_absorbers ? &self->absorbers[index] : &self->actuators[index - self->n_absorbers];
}

const PlDevice *
pl_plate_find_device (const PlPlate *self, const char *id)
{
  for (int k = 0; k < pl_plate_count_devices (self); k++)
    if (g_strcmp0 (pl_plate_get_device (self, k)->id, id) == 0)
      return pl_plate_get_device (self, k);
  return NULL;
}

const PlProbe *
pl_device_get_sensor (const PlDevice *self, const PlPlate *plate)
{
  return self->sensor > 0 ? &plate->probes[self->sensor - 1] : NULL;
}

const PlKeyword *
pl_plate_get_sensor_choice (const PlPlate *self, int index)
{
  return index <= self->n_probes ? &self->sensors[index] : NULL;
}

int
pl_plate_find_sensor_choice (const PlPlate *self, const char *name)
{
  g_autofree char *folded = pl_keyword_fold (name);
  int choice = -1;

  for (int k = 0; k < self->n_probes; k++)
    {
      g_autofree char *own = pl_keyword_fold (self->probes[k].name);

      if (g_str_equal (self->probes[k].name, name) || (choice < 0 && g_str_equal (own, folded)))
        choice = k + 1;
    }
  return choice;
}

gboolean
pl_device_is_automatic (const PlDevice *self)
{
  return self->law == PL_LAW_ABSORBER && (self->frequency == 0 || self->ratio == PL_AUTO_RATIO);
}

double
pl_plate_get_omega_scale (const PlPlate *self)
{
  return sqrt (pl_section_get_bending_rigidity (&self->section) / self->section.mass)
         * pow (G_PI / pl_geometry_get_extent (self->geometry), 2);
}

static double
get_max_gain (const PlDevice *self, const PlPlate *plate)
{
  return MAX_GAIN * pl_plate_get_own_mass (plate)
         * pow (pl_plate_get_omega_scale (plate), self->law == PL_LAW_POSITION ? 2 : 1);
}

PlController
pl_device_get_controller (const PlDevice *self, const PlPlate *plate)
{
  double max_gain = get_max_gain (self, plate);

  return (PlController){ .law = self->law,
                         .gain = CLAMP (self->gain, -max_gain, max_gain),
                         .is_collocated = self->sensor == 0,
                         .mass = self->mass,
                         .omega = 2 * G_PI * self->frequency,
                         .ratio = self->ratio,
                         .mode = self->mode - 1 };
}

gboolean
pl_plate_has_law (const PlPlate *self, PlControlLaw law)
{
  for (int k = 0; k < pl_plate_count_devices (self); k++)
    if (pl_plate_get_device (self, k)->law == (int) law)
      return TRUE;
  return FALSE;
}

gboolean
pl_plate_has_active_device (const PlPlate *self)
{
  for (int k = 0; k < self->n_actuators; k++)
    {
      PlController controller = pl_device_get_controller (&self->actuators[k], self);

      if (!pl_controller_is_passive (&controller))
        return TRUE;
    }
  return FALSE;
}

int
pl_plate_get_watched_mode (const PlPlate *self)
{
  return self->watch == PL_WATCH_INITIAL ? MAX (self->initial_mode - 1, 0) : 0;
}

static gboolean
says (const PlDocument *document, const char *id, const char *key, const char *word)
{
  const char *text = pl_document_get (document, id, key);
  g_autofree char *folded = text != NULL ? pl_keyword_fold (text) : NULL;

  return g_strcmp0 (folded, word) == 0;
}

static gboolean
is_auto (const PlDocument *document, const char *id, const char *key)
{
  return pl_document_get (document, id, key) == NULL || says (document, id, key, "auto");
}

void
pl_document_fix_tuning (PlDocument *self)
{
  const char *initial = pl_document_get (self, "initial", "mode");
  gboolean is_watched = initial != NULL
                        && says (self, "initial", "watch", pl_watch_keyword (PL_WATCH_INITIAL)->name)
                        && !says (self, "initial", "mode", "none");

  for (guint i = 0; i < self->sections->len; i++)
    {
      const char *id = ((const PlDocumentSection *) self->sections->pdata[i])->id;

      if (g_str_has_prefix (id, "absorber ") && is_auto (self, id, "mode")
          && (is_auto (self, id, "frequency") || is_auto (self, id, "ratio")))
        pl_document_set (self, id, "mode", is_watched ? initial : "1");
    }
}

void
pl_plate_list_sensors (PlPlate *self)
{
  self->sensors = g_new0 (PlKeyword, self->n_probes + 1);
  g_ptr_array_add (self->storage, self->sensors);
  self->sensors[0] = (PlKeyword){ "collocated", N_ ("Its own spot") };
  for (int k = 0; k < self->n_probes; k++)
    self->sensors[k + 1] = (PlKeyword){ self->probes[k].name, self->probes[k].name };
}

/* `limits` are in the unit of the key. */
static gboolean
check_range (const PlPlate *self, const char *id, const char *key, double value, const double limits[2],
             PlDimension dimension, GError **error)
{
  if (value >= limits[0] && value <= limits[1])
    return TRUE;

  g_autofree char *min = pl_quantity_show (limits[0], dimension, NULL, 3);
  g_autofree char *max = pl_quantity_show (limits[1], dimension, NULL, 3);

  return PL_REFUSE (error, pl_document_locate (self->document, id, key),
                    _ ("on this plate “%s” of [%s] must be from %s to %s"), key, id, min, max);
}

static gboolean
check_absorber (const PlPlate *self, PlDevice *absorber, GError **error)
{
  double mass = pl_plate_get_own_mass (self), frequency = pl_plate_get_omega_scale (self) / (2 * G_PI);

  absorber->law = PL_LAW_ABSORBER;
  if (is_auto (self->document, absorber->id, "ratio"))
    absorber->ratio = PL_AUTO_RATIO;
  if (absorber->mode == 0 && pl_device_is_automatic (absorber))
    absorber->mode = pl_plate_get_watched_mode (self) + 1;
  return check_range (self, absorber->id, "mass", absorber->mass,
                      (double[]){ MIN_MASS * mass, MAX_MASS * mass }, PL_MASS, error)
         && (absorber->frequency == 0
             || check_range (self, absorber->id, "frequency", absorber->frequency,
                             (double[]){ MIN_OMEGA * frequency, MAX_OMEGA * frequency }, PL_FREQUENCY,
                             error));
}

/* A run has columns in the name of each device. */
static gboolean
check_actuator (PlPlate *self, const PlDevice *actuator, GError **error)
{
  double max_gain = get_max_gain (actuator, self);

  for (int k = 0; k < self->n_absorbers; k++)
    if (g_str_equal (self->absorbers[k].name, actuator->name))
      return PL_REFUSE (error, pl_document_locate (self->document, actuator->id, "x"),
                        _ ("[%s] has the name of an absorber; give each device its own"), actuator->id);
  if (fabs (actuator->gain) <= max_gain)
    return TRUE;

  g_autofree char *gain =
      pl_quantity_show (copysign (max_gain, actuator->gain),
                        actuator->law == PL_LAW_POSITION ? PL_STIFFNESS : PL_DAMPING, NULL, 3);

  pl_plate_warn (self, actuator->id, "gain",
                 _ ("so high a gain just holds the plate still at the sensor; it is taken as %s"), gain);
  return TRUE;
}

gboolean
pl_plate_check_devices (PlPlate *self, GError **error)
{
  for (int k = 0; k < self->n_absorbers; k++)
    if (!check_absorber (self, &self->absorbers[k], error))
      return FALSE;
  for (int k = 0; k < self->n_actuators; k++)
    if (!check_actuator (self, &self->actuators[k], error))
      return FALSE;
  return TRUE;
}

PlController *
pl_plate_list_controllers (const PlPlate *plate)
{
  PlController *controllers = g_new0 (PlController, pl_plate_count_devices (plate) + 1);

  for (int k = 0; k < pl_plate_count_devices (plate); k++)
    controllers[k] = pl_device_get_controller (pl_plate_get_device (plate, k), plate);
  return controllers;
}
