#include "state/device-placement.h"

#include "model/devices.h"
#include "model/edit/attachments.h"
#include "model/edit/device-edits.h"

#define ENOUGH_SWING 0.5 /* of the mode's peak */
#define CLEARANCE 0.12   /* of the plate's extent */

/* From 0 to 1. `mode` is nullable, and `peak` is its largest deflection. */
static double
rate_spot (const PlPlate *plate, const PlFieldSnapshot *mode, double peak, PlVec2 point)
{
  double swing = mode != NULL ? fabs (pl_field_snapshot_evaluate (mode, point).w / peak) : 1;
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
  g_autoptr (GArray) candidates = pl_geometry_spread_interior_points (plate->geometry);
  double peak = mode != NULL ? pl_field_snapshot_get_deflection (mode) : 1;
  double best = rate_spot (plate, mode, peak, preferred);

  for (guint k = 0; k < candidates->len && best < 1; k++)
    {
      PlVec2 point = g_array_index (candidates, PlVec2, k);
      double rating = rate_spot (plate, mode, peak, point);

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
