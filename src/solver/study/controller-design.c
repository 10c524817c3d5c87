#include "study/controller-design.h"

#include "analysis/control/den-hartog.h"
#include "analysis/modal/eigenproblem.h"
#include "fem/device-ports.h"
#include "model/devices.h"
#include "model/regions.h"

/* The automatic cost gives the fundamental this damping ratio, from an actuator at which its deflection is
 * the root mean square. */
#define AUTO_DAMPING_RATIO 0.03

static gboolean
tune_absorbers (PlDiscretisation *self, const double *spots, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = self->system;
  int count = pl_den_hartog_count_modes (self->controllers, self->plate->n_absorbers, system->n_rigid);

  if (count == 0)
    return TRUE;

  g_autoptr (PlModes) modes = pl_eigenproblem_solve (
      system, MIN (count, pl_system_count_modes (system)) - system->n_rigid, cancellable, error);

  if (modes != NULL)
    pl_den_hartog_tune (self->controllers, self->plate->n_absorbers, spots, modes);
  return modes != NULL;
}

PlDiscretisation *
pl_discretisation_new (const PlPlate *plate, const PlMesh *mesh, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlDiscretisation) self = pl_discretisation_new_without_absorbers (plate, mesh);
  g_autofree double *spots = pl_assemble_spots (plate, self->dofs, plate->n_absorbers);

  if (!tune_absorbers (self, spots, cancellable, error))
    return NULL;
  pl_discretisation_join_absorbers (self, spots);
  return g_steal_pointer (&self);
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

  if (modes != NULL && modes->count >= plate->lqr_modes)
    return pl_lqr_design (ports, modes, pl_plate_get_lqr_request (plate, modes), NULL, error);

  g_autoptr (PlModes) own =
      pl_eigenproblem_solve (system, MAX (count - system->n_rigid, 1), cancellable, error);

  return own != NULL && pl_lqr_design (ports, own, pl_plate_get_lqr_request (plate, own), NULL, error);
}

gboolean
pl_design_loop (const PlDiscretisation *discretisation, PlPorts *ports, const PlModes *modes,
                GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = discretisation->plate;

  pl_assemble_loop (discretisation, ports);
  return !pl_plate_has_law (plate, PL_LAW_LQR) || design_regulator (plate, ports, modes, cancellable, error);
}
