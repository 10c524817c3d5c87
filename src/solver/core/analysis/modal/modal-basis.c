#include "analysis/modal/modal-basis.h"

#include "analysis/modal/static-vectors.h"
#include "analysis/static/statics.h"
#include "linalg/dense.h"

#include <math.h>
#include <string.h>

#define MAX_OMEGA_RATIO 2     /* of a static vector's frequency to the last mode's */
#define MIN_INDEPENDENCE 1e-6 /* of a damper's stresses from those before them */

/* The static displacements and stresses of the moving supports. */
typedef struct
{
  int count;
  double *shapes, *stresses;
} Supports;

static void
supports_clear (Supports *self)
{
  g_free (self->shapes);
  g_free (self->stresses);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Supports, supports_clear)

static gboolean
solve_supports (PlModalBasis *self, Supports *supports, GCancellable *cancellable, GError **error)
{
  const PlPorts *ports = self->full;
  int n = ports->system->n_velocities, m = ports->system->n_stresses;

  self->support_ports = g_new0 (int, ports->count + 1);
  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] == PL_PORT_VELOCITY)
      self->support_ports[supports->count++] = k;
  supports->shapes = pl_dense_new (n, supports->count);
  supports->stresses = pl_dense_new (m, supports->count);
  for (int k = 0; k < supports->count; k++)
    if (!pl_statics_solve_for_support (ports, self->support_ports[k], PL_COLUMN (supports->shapes, n, k),
                                       PL_COLUMN (supports->stresses, m, k), cancellable, error))
      return FALSE;
  return TRUE;
}

static gboolean
add_forces (PlStaticVectors *vectors, const PlPorts *ports, GCancellable *cancellable, GError **error)
{
  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] != PL_PORT_VELOCITY
        && !pl_static_vectors_add_force (vectors, pl_ports_get_column (ports, k), cancellable, error))
      return FALSE;
  for (int k = 0; k < pl_ports_count_controllers (ports); k++)
    if (!pl_static_vectors_add_force (vectors, pl_feedback_loop_get_column (ports->loop, PL_LOOP_PORT, k),
                                      cancellable, error))
      return FALSE;
  return pl_static_vectors_add_dampers (vectors, cancellable, error);
}

static void
take_vectors (PlModalBasis *self, PlModes *extended, const Supports *supports)
{
  int n = self->full->system->n_velocities;
  double max_omega = MAX_OMEGA_RATIO * extended->omegas[self->n_modes - 1];

  self->count = extended->count;
  self->size = self->count + supports->count;
  self->vectors = g_renew (double, g_steal_pointer (&extended->shapes), (gsize) n * self->size);
  memcpy (PL_COLUMN (self->vectors, n, self->count), supports->shapes, sizeof (double) * n * supports->count);
  self->omegas = pl_dense_new (self->count, 1);
  self->scales = pl_dense_new (self->count, 1);
  for (int j = 0; j < self->count; j++)
    {
      self->omegas[j] = fmin (extended->omegas[j], max_omega);
      self->scales[j] = extended->omegas[j] > max_omega ? max_omega / extended->omegas[j] : 1;
    }
}

/* coordinates = xᵀM a */
static void
project (const PlModalBasis *self, const double *a, double *coordinates)
{
  const PlSystem *system = self->full->system;
  g_autofree double *momentum = pl_dense_new (system->n_velocities, 1);

  pl_system_apply_mass (system, a, momentum);
  pl_dense_apply_transposed (system->n_velocities, self->count, self->vectors, momentum, coordinates);
}

/* The Gram matrix of the rotations' rows of U [x, S], with M = UᵀU. */
static double *
make_rotation_form (const PlModalBasis *self)
{
  const PlSystem *system = pl_ports_get_total_system (self->full);
  int n_rows = 1;

  for (int i = 0; i < system->n_velocities; i++)
    n_rows += system->is_rotation[i] != FALSE;

  g_autofree double *rows = pl_dense_new (n_rows, self->size);

  for (int j = 0; j < self->size; j++)
    {
      g_autofree double *total = pl_modal_basis_get_total_vector (self, j);
      double *column = PL_COLUMN (rows, n_rows, j);

      pl_spd_matrix_apply_root (system->mass, PL_ROOT, total);
      for (int i = 0; i < system->n_velocities; i++)
        if (system->is_rotation[i])
          *column++ = total[i];
    }
  return pl_dense_gram (n_rows, self->size, rows);
}

static double *
make_shear_form (const PlModalBasis *self, const Supports *supports)
{
  const PlSystem *system = self->full->system;
  int n_rows = system->shear.count + 1;
  g_autofree double *rows = pl_dense_new (n_rows, self->size);

  for (int j = system->n_rigid; j < self->size; j++)
    {
      g_autofree double *s = pl_dense_new (system->n_stresses, 1);

      if (j < self->count)
        pl_system_apply_gradient (system, 1, PL_COLUMN (self->vectors, system->n_velocities, j), s);
      else
        pl_vector_add (system->n_stresses, 1,
                       PL_COLUMN (supports->stresses, system->n_stresses, j - self->count), s);
      memcpy (PL_COLUMN (rows, n_rows, j), s + system->shear.first, sizeof (double) * system->shear.count);
    }
  return pl_dense_gram (n_rows, self->size, rows);
}

/* Orthonormal columns that span the static vectors' stresses under the forces of the dampers and of the
 * controllers. */
static double *
span_damper_stresses (const PlModalBasis *basis, int *rank)
{
  const PlLowRank *dampers = &basis->reduced->system->coupling;
  int n = basis->count - basis->n_modes;
  int count = dampers->rank + pl_ports_count_controllers (basis->reduced);
  double *columns = pl_dense_new (n, count);

  *rank = 0;
  for (int i = 0; i < count; i++)
    {
      const double *force = i < dampers->rank ? PL_COLUMN (dampers->columns, basis->count, i)
                                              : pl_feedback_loop_get_column (basis->reduced->loop,
                                                                             PL_LOOP_PORT, i - dampers->rank);
      double *column = PL_COLUMN (columns, n, *rank);

      for (int j = basis->n_modes; j < basis->count; j++)
        column[j - basis->n_modes] = force[j] / basis->omegas[j];

      double before = sqrt (pl_vector_dot (n, column, column));

      for (int pass = 0; pass < 2 && *rank > 0; pass++)
        pl_dense_project_out (n, *rank, columns, column);

      double after = sqrt (pl_vector_dot (n, column, column));

      if (after > MIN_INDEPENDENCE * before)
        pl_vector_scale (n, 1 / after, PL_COLUMN (columns, n, (*rank)++));
    }
  return columns;
}

static gboolean
choose_vectors (PlModalBasis *self, const PlModes *modes, const Supports *supports,
                const double *const initial[2], GCancellable *cancellable, GError **error)
{
  g_autoptr (PlStaticVectors) vectors = pl_static_vectors_new (modes);

  if (!add_forces (vectors, self->full, cancellable, error))
    return FALSE;
  for (int k = 0; k < supports->count; k++)
    pl_static_vectors_add_shape (vectors, PL_COLUMN (supports->shapes, modes->system->n_velocities, k));
  pl_static_vectors_add_shape (vectors, initial[0]);
  pl_static_vectors_add_shape (vectors, initial[1]);

  g_autoptr (PlModes) extended = pl_static_vectors_extend_modes (vectors, error);

  if (extended != NULL)
    take_vectors (self, extended, supports);
  return extended != NULL;
}

PlModalBasis *
pl_modal_basis_new (const PlPorts *ports, const PlModes *modes, const double *displacement,
                    const double *velocity, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlModalBasis) self = g_new0 (PlModalBasis, 1);
  g_auto (Supports) supports = { 0 };

  self->full = pl_ports_ref (ports);
  self->n_modes = modes->count;
  if (!solve_supports (self, &supports, cancellable, error)
      || !choose_vectors (self, modes, &supports, (const double *[]){ displacement, velocity }, cancellable,
                          error))
    return NULL;

  self->participation = pl_dense_new (self->count, supports.count);
  for (int k = 0; k < supports.count; k++)
    project (self, PL_COLUMN (supports.shapes, ports->system->n_velocities, k),
             PL_COLUMN (self->participation, self->count, k));
  project (self, displacement, self->displacement = pl_dense_new (self->count, 1));
  project (self, velocity, self->velocity = pl_dense_new (self->count, 1));
  for (int j = 0; j < self->count; j++)
    self->displacement[j] /= self->scales[j];
  self->rotation = make_rotation_form (self);
  self->shear = make_shear_form (self, &supports);
  self->reduced = pl_modal_basis_project_ports (self, supports.stresses, error);
  if (self->reduced == NULL)
    return NULL;
  self->damper_stresses = span_damper_stresses (self, &self->n_damper_stresses);
  return g_steal_pointer (&self);
}

void
pl_modal_basis_free (PlModalBasis *self)
{
  pl_ports_unref (self->full);
  g_clear_pointer (&self->reduced, pl_ports_unref);
  g_free (self->vectors);
  g_free (self->omegas);
  g_free (self->scales);
  g_free (self->support_ports);
  g_free (self->participation);
  g_free (self->rotation);
  g_free (self->shear);
  g_free (self->damper_stresses);
  g_free (self->displacement);
  g_free (self->velocity);
  g_free (self);
}
