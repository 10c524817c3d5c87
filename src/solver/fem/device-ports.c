#include "fem/device-ports.h"

#include "fem/sampler.h"
#include "linalg/dense.h"
#include "model/devices.h"
#include "model/regions.h"

#include <string.h>

/* Over the root mean square of a mode's deflection, which is 1 / √mass. */
#define NODAL_FRACTION 1e-3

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

void
pl_assemble_loop (const PlDiscretisation *discretisation, PlPorts *ports)
{
  const PlPlate *plate = discretisation->plate;
  const PlDofMap *dofs = ports->constraints != NULL ? discretisation->all_dofs : discretisation->dofs;
  int count = pl_plate_count_devices (plate);

  if (count == 0)
    return;

  g_autofree double *spots = pl_assemble_spots (plate, dofs, count);
  g_autofree double *sensors = pl_assemble_sensors (plate, dofs, spots);
  g_autoptr (PlFeedbackLoop) loop = pl_feedback_loop_new (dofs->n_unknowns, ports->count,
                                                          discretisation->controllers, count, spots, sensors);

  ports->loop = ports->constraints != NULL ? pl_feedback_loop_restrict (
                    loop, ports->constraints, ports->prescribed != NULL ? ports->prescribed->lifting : NULL)
                                           : g_steal_pointer (&loop);
}
