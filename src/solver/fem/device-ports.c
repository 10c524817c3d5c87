#include "fem/device-ports.h"

#include "analysis/modal/eigenproblem.h"
#include "fem/sampler.h"
#include "linalg/dense.h"
#include "model/devices.h"
#include "model/regions.h"

#include <string.h>

/* Over the root mean square of a mode's deflection, which is 1 / √mass. */
#define NODAL_FRACTION 1e-3

/* The automatic cost gives the fundamental this damping ratio, from an actuator at which its deflection is
 * the root mean square. */
#define AUTO_DAMPING_RATIO 0.03

double *
pl_assemble_sensors (const PlPlate *plate, const PlDofMap *dofs, const double *spots)
{
  int n = dofs->n_unknowns, count = pl_plate_count_devices (plate);
  double *sensors = pl_dense_copy (n, count, spots);

  for (int k = 0; k < count; k++)
    {
      const PlProbe *probe = pl_device_get_sensor (pl_plate_get_device (plate, k), plate);
      g_autoptr (PlSampler) sampler = probe != NULL ? pl_sampler_new (dofs, &probe->point, 1) : NULL;

      if (sampler != NULL)
        pl_sampler_add_force (sampler, 0, 1, memset (PL_COLUMN (sensors, n, k), 0, sizeof (double) * n));
    }
  return sensors;
}

double
pl_plate_get_nodal_amplitude (const PlPlate *plate)
{
  return NODAL_FRACTION / sqrt (pl_plate_get_own_mass (plate));
}

/* A weak regulator makes a mode decay at the rate |bᵀφ| / √(2 cost). */
PlLqrRequest
pl_plate_get_lqr_request (const PlPlate *plate, const PlModes *modes)
{
  double rate = AUTO_DAMPING_RATIO * modes->omegas[modes->system->n_rigid];

  return (PlLqrRequest){ plate->lqr_modes,
                         plate->lqr_cost > 0 ? plate->lqr_cost
                                             : 1 / (2 * pl_plate_get_own_mass (plate) * rate * rate),
                         pl_plate_get_nodal_amplitude (plate) };
}

static gboolean
design_regulator (const PlPlate *plate, PlPorts *ports, const PlModes *modes, GCancellable *cancellable,
                  GError **error)
{
  const PlSystem *system = ports->system;
  int count = MIN (pl_lqr_count_modes (plate->lqr_modes), pl_system_count_modes (system));
  g_autoptr (PlModes) own = NULL;

  if ((modes == NULL || modes->count < plate->lqr_modes)
      && (modes = own = pl_eigenproblem_solve (system, MAX (count - system->n_rigid, 1), cancellable, error))
             == NULL)
    return FALSE;
  return pl_lqr_design (ports, modes, pl_plate_get_lqr_request (plate, modes), NULL, error);
}

gboolean
pl_assemble_loop (const PlDiscretisation *discretisation, PlPorts *ports, const PlModes *modes,
                  GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = discretisation->plate;
  const PlDofMap *dofs = ports->constraints != NULL ? discretisation->all_dofs : discretisation->dofs;
  int count = pl_plate_count_devices (plate);

  if (count == 0)
    return TRUE;

  g_autofree double *spots = pl_assemble_spots (plate, dofs, count);
  g_autofree double *sensors = pl_assemble_sensors (plate, dofs, spots);
  g_autoptr (PlFeedbackLoop) loop = pl_feedback_loop_new (dofs->n_unknowns, ports->count,
                                                          discretisation->controllers, count, spots, sensors);

  ports->loop = ports->constraints != NULL ? pl_feedback_loop_restrict (
                    loop, ports->constraints, ports->prescribed != NULL ? ports->prescribed->lifting : NULL)
                                           : g_steal_pointer (&loop);
  return !pl_plate_has_law (plate, PL_LAW_LQR) || design_regulator (plate, ports, modes, cancellable, error);
}
