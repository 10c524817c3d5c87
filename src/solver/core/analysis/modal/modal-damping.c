#include "analysis/modal/modal-damping.h"

#include "analysis/static/statics.h"
#include "linalg/dense.h"

/* C = αM + βK + Σ (2ζω − α − βω²) Mφ (Mφ)ᵀ, with none of the system's own damping. */
static PlSystem *
make_damping (const PlModes *modes, double span)
{
  const PlSystem *system = modes->system;
  PlSystem *damped = pl_system_new_undamped (system);
  double omega = modes->omegas[modes->count - 1], rate = 2 * system->damping_ratio;

  damped->viscous = span > 0 ? rate * omega * span / (1 + span) : rate * omega;
  damped->beta = span > 0 ? rate / (omega * (1 + span)) : 0;
  damped->coupling = pl_low_rank_make (system->n_velocities, modes->count);
  for (int k = 0; k < modes->count; k++)
    {
      pl_system_apply_mass (system, pl_modes_get_shape (modes, k),
                            PL_COLUMN (damped->coupling.columns, system->n_velocities, k));
      damped->coupling.weights[k] =
          (rate - damped->beta * modes->omegas[k]) * modes->omegas[k] - damped->viscous;
    }
  return damped;
}

/* The damping acts on the velocity v − A u, relative to the static shapes A of the moving supports. */
static gboolean
damp_relative_motion (PlPorts *ports, const PlSystem *damping, GCancellable *cancellable, GError **error)
{
  int n = damping->n_velocities, count = ports->count;
  g_autofree double *shapes = pl_dense_new (n, count);
  g_autofree double *s = pl_dense_new (damping->n_stresses, 1);

  for (int k = 0; k < count; k++)
    if (ports->kinds[k] == PL_PORT_VELOCITY
        && !pl_statics_solve_for_support (ports, k, PL_COLUMN (shapes, n, k), s, cancellable, error))
      return FALSE;
  for (int k = 0; k < count; k++)
    {
      g_autofree double *force = pl_dense_new (n, 1);

      pl_system_apply_damping (damping, 1, PL_COLUMN (shapes, n, k), force);
      pl_vector_add (n, 1, force, PL_COLUMN (ports->columns, n, k));
      for (int j = 0; j < count; j++)
        PL_COLUMN (ports->prescribed->damping, count, k)
      [j] += pl_vector_dot (n, PL_COLUMN (shapes, n, j), force);
    }
  return TRUE;
}

PlPorts *
pl_ports_new_with_modal_damping (const PlPorts *ports, const PlModes *modes, double span,
                                 GCancellable *cancellable, GError **error)
{
  const PlSystem *system = ports->system;

  if (system->damping_ratio == 0)
    return pl_ports_ref (ports);

  g_autoptr (PlSystem) damped = make_damping (modes, span);
  g_autoptr (PlPorts) copy = pl_ports_copy_onto (ports, damped);

  if (ports->prescribed != NULL && !damp_relative_motion (copy, damped, cancellable, error))
    return NULL;
  pl_system_set_damping (damped, damped->viscous + system->viscous, system->dampers);
  damped->beta += system->beta;
  return g_steal_pointer (&copy);
}
