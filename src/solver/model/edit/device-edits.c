#include "model/edit/device-edits.h"

#include "model/devices.h"
#include "model/edit/attachments.h"
#include "model/file/plate-read.h"
#include "model/regions.h"

#define MASS_FRACTION 0.02 /* of the plate's */

/* The gains over m ω and m ω², for the plate's mass m. */
#define VELOCITY_GAIN 0.03
#define POSITION_GAIN 0.1

#define TYPICAL_OMEGA 2 /* of a fundamental, over the plate's scale of frequency */

/* The absorbers and the actuators share their names. */
static char *
make_id (const PlPlate *self, const char *kind)
{
  for (int number = 1;; number++)
    {
      g_autofree char *name = number > 1 ? g_strdup_printf ("%s%d", kind, number) : g_strdup (kind);
      gboolean is_taken = FALSE;

      for (int k = 0; k < pl_plate_count_devices (self); k++)
        is_taken |= g_str_equal (pl_plate_get_device (self, k)->name, name);
      if (!is_taken)
        return g_strconcat (kind, " ", name, NULL);
    }
}

PlPlate *
pl_plate_with_absorber (const PlPlate *self, PlVec2 point, int mode, GError **error)
{
  PlDocument *document = pl_document_copy (self->document);
  g_autofree char *id = make_id (self, "absorber");
  g_autofree char *mass = pl_quantity_format (MASS_FRACTION * pl_plate_get_own_mass (self), PL_MASS, NULL, 1);
  g_autofree char *number = mode > 0 ? g_strdup_printf ("%d", mode) : NULL;

  pl_document_set (document, id, "mass", mass);
  pl_document_set (document, id, "mode", number);
  pl_document_set_rounded_point (document, self->geometry, id, point);
  return pl_plate_new (document, error);
}

static void
set_law (PlDocument *document, const PlPlate *plate, const char *id, int law, double omega)
{
  double mass = pl_plate_get_own_mass (plate),
         rate = omega > 0 ? omega : TYPICAL_OMEGA * pl_plate_get_omega_scale (plate);
  g_autofree char *gain = law == PL_LAW_VELOCITY
                              ? pl_quantity_format (VELOCITY_GAIN * mass * rate, PL_DAMPING, NULL, 1)
                          : law == PL_LAW_POSITION
                              ? pl_quantity_format (POSITION_GAIN * mass * rate * rate, PL_STIFFNESS, NULL, 1)
                              : NULL;

  pl_document_set (document, id, "law", pl_law_keyword (law)->name);
  pl_document_set (document, id, "gain", gain);
  if (law == PL_LAW_LQR)
    pl_document_set (document, id, "sensor", NULL);
}

PlPlate *
pl_plate_with_actuator (const PlPlate *self, PlVec2 point, double omega, GError **error)
{
  PlDocument *document = pl_document_copy (self->document);
  g_autofree char *id = make_id (self, "actuator");

  set_law (document, self, id, PL_LAW_VELOCITY, omega);
  pl_document_set_rounded_point (document, self->geometry, id, point);
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_with_law (const PlPlate *self, const char *id, int law, GError **error)
{
  if (pl_plate_find_device (self, id)->law == law)
    return pl_plate_ref (self);

  PlDocument *document = pl_document_copy (self->document);

  set_law (document, self, id, law, 0);
  return pl_plate_new (document, error);
}
