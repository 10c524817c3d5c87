#include "state/device-placement.h"

#include "model/devices.h"
#include "model/edit/attachments.h"
#include "model/edit/device-edits.h"

#define N_CANDIDATES 64
#define ENOUGH_SWING 0.5 /* of the mode's peak */
#define CLEARANCE 0.12   /* of the plate's extent */

/* The plastic number, whose powers step evenly through a square. */
#define PLASTIC_NUMBER 1.324717957244746

/* From 0 to 1. `mode` is nullable. */
static double
rate_spot (const PlPlate *plate, const PlFieldSnapshot *mode, PlVec2 point)
{
  double swing =
      mode != NULL
          ? fabs (pl_field_snapshot_evaluate (mode, point).w / pl_field_snapshot_get_deflection (mode))
          : 1;
  double room = 1;

  for (int k = 0; k < pl_plate_count_devices (plate); k++)
    room = fmin (room, pl_vec2_distance (point, pl_plate_get_device (plate, k)->point)
                           / (CLEARANCE * pl_geometry_get_extent (plate->geometry)));
  return fmin (swing / ENOUGH_SWING, 1) * room;
}

/* `preferred`, unless another spot is better. */
static PlVec2
choose_spot (const PlPlate *plate, const PlFieldSnapshot *mode, PlVec2 preferred)
{
  const PlGeometry *geometry = plate->geometry;
  double best = rate_spot (plate, mode, preferred);

  for (int k = 1; k <= N_CANDIDATES && best < 1; k++)
    {
      PlVec2 in_box = {
        pl_vec2_lerp (geometry->low, geometry->high, fmod (k / PLASTIC_NUMBER, 1)).x,
        pl_vec2_lerp (geometry->low, geometry->high, fmod (k / pow (PLASTIC_NUMBER, 2), 1)).y
      };
      PlVec2 point = pl_geometry_find_interior_point (geometry, in_box);
      double rating = rate_spot (plate, mode, point);

      preferred = rating > best ? point : preferred;
      best = fmax (best, rating);
    }
  return preferred;
}

/* Absorbers are tuned to the modes of the bare plate, and each adds a mode to those that are shown. Both
 * count from 1. */
static int
find_bare_mode (const PlPoleStudy *study, int mode, double omega)
{
  for (int k = 0; study != NULL && k < study->plate->n_absorbers; k++)
    mode -= study->controllers[k].omega < omega;
  return MAX (mode, 1);
}

/* An absorber does most at the peak of its mode. An actuator should move every mode, so it avoids the lines
 * of symmetry. */
PlPlate *
pl_place_device (PlSolvers solvers, gboolean is_absorber, const PlVec2 *point, GError **error)
{
  const PlPlate *plate = pl_editor_get_plate (pl_session_get_editor (solvers.session));
  const PlPlateModes *modes =
      pl_session_modes_are_current (solvers.session) ? pl_session_get_modes (solvers.session) : NULL;
  int mode = modes != NULL ? pl_session_get_starting_mode (solvers.session) : 0;
  gboolean is_known = mode > 0 && mode <= pl_plate_modes_get_count (modes);
  double omega = is_known ? pl_plate_modes_get_omega (modes, mode - 1) : 0;
  PlVec2 spot = point != NULL
                    ? *point
                    : choose_spot (plate, is_known ? pl_plate_modes_get_snapshot (modes, mode - 1) : NULL,
                                   is_absorber && is_known ? pl_plate_modes_find_peak (modes, mode - 1).point
                                                           : pl_plate_get_default_location (plate).point);

  if (!is_absorber)
    return pl_plate_with_actuator (plate, spot, omega, error);
  return pl_plate_with_absorber (
      plate, spot,
      is_known ? find_bare_mode (pl_pole_runner_get_study (solvers.pole_runner), mode, omega) : 0, error);
}
