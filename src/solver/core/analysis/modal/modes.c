#include "analysis/modal/modes.h"

#include "linalg/dense.h"
#include "linalg/eigensolver.h"
#include "mesh/dispersion.h"
#include "system/dynamic-stiffness.h"

#include <string.h>

#define TOLERANCE 1e-9
#define SEARCH_TOLERANCE 1e-3
#define HIGHEST_TOLERANCE 1e-4

/* Past the modes asked for, so that a twin of the last one is nearly always among those found. */
#define SPARE_MODES 3

/* The relative gap in ω² below which the next mode counts as a twin of the last one wanted. */
#define TWIN_GAP 1e-4

/* The dimensionless operator ω₀² R (K + ω₀²M)⁻¹ Rᵀ, with M = RᵀR, on the complement of the modes already
 * known. The shift keeps it regular for a free plate. */
typedef struct
{
  int n;
  const PlSpdMatrix *mass;
  double omega;
  PlDynamicStiffness *stiffness;
  GArray *known;  /* orthonormal columns: the rigid modes, then the elastic ones */
  GArray *values; /* of the operator, for each elastic one */
} Inverse;

static int
count_known (const Inverse *inverse)
{
  return (int) (inverse->known->len / inverse->n);
}

static gboolean
apply_inverse (gpointer data, const double *x, double *y, GError **error)
{
  Inverse *inverse = data;
  const double *known = &g_array_index (inverse->known, double, 0);

  memcpy (y, x, sizeof (double) * inverse->n);
  pl_dense_project_out (inverse->n, count_known (inverse), known, y);
  pl_spd_matrix_apply_root (inverse->mass, PL_ROOT_TRANSPOSED, y);
  if (!pl_dynamic_stiffness_solve (inverse->stiffness, y, error))
    return FALSE;
  pl_spd_matrix_apply_root (inverse->mass, PL_ROOT, y);
  pl_vector_scale (inverse->n, inverse->omega * inverse->omega, y);
  pl_dense_project_out (inverse->n, count_known (inverse), known, y);
  return TRUE;
}

/* Multiplies each column by a root of M. */
static void
weigh (const PlSystem *system, PlRoot root, int count, double *columns)
{
  for (int k = 0; k < count; k++)
    pl_spd_matrix_apply_root (system->mass, root, PL_COLUMN (columns, system->n_velocities, k));
}

/* Looks for `count` more modes. It reports the operator's largest value, and keeps the modes if `keep`. */
static gboolean
search (Inverse *inverse, PlEigenRequest request, gboolean keep, double *largest, GCancellable *cancellable,
        GError **error)
{
  g_autofree double *values = pl_dense_new (request.count, 1);
  g_autofree double *vectors = pl_dense_new (inverse->n, request.count);

  if (!pl_eigensolver_solve (&(PlOperator){ inverse->n, apply_inverse, inverse }, request, values, vectors,
                             cancellable, error))
    return FALSE;

  *largest = values[request.count - 1];
  if (keep)
    {
      g_array_append_vals (inverse->known, vectors, inverse->n * request.count);
      g_array_append_vals (inverse->values, values, request.count);
    }
  return TRUE;
}

static int
count_above (const GArray *values, double bound)
{
  int count = 0;

  for (guint i = 0; i < values->len; i++)
    count += g_array_index (values, double, i) > bound;
  return count;
}

/* Lanczos can miss one of a double pair. So search again from another start, with all that is known
 * projected out, until the lowest mode that is left lies above the `count` lowest known ones. */
static gboolean
find_all (Inverse *inverse, int count, GCancellable *cancellable, GError **error)
{
  int batch = count + SPARE_MODES;

  for (guint32 seed = 1;; seed++)
    {
      double next;

      batch = MIN (batch, inverse->n - count_known (inverse));
      if (!search (inverse, (PlEigenRequest){ batch, TOLERANCE, seed }, TRUE, &next, cancellable, error))
        return FALSE;
      if (count_known (inverse) == inverse->n
          || count_above (inverse->values, next * (1 + TWIN_GAP)) >= count)
        return TRUE;

      /* A rough search is enough whenever there is a clear gap. */
      if (!search (inverse, (PlEigenRequest){ 1, SEARCH_TOLERANCE, seed + 1 }, FALSE, &next, cancellable,
                   error))
        return FALSE;
      if (count_above (inverse->values, next * (1 + 2 * SEARCH_TOLERANCE)) >= count)
        return TRUE;
      batch = SPARE_MODES;
    }
}

/* Rayleigh–Ritz with (D X)ᵀ(D X). Forming DᵀD loses digits on a thin plate, since its shear terms nearly
 * cancel; this squares that error away, and it sorts the modes. */
static gboolean
refine (const PlSystem *system, PlModes *self, GError **error)
{
  g_autofree double *stresses = pl_dense_new (system->n_stresses, self->count);

  for (int k = 0; k < self->count; k++)
    pl_system_apply_gradient (system, 1, PL_COLUMN (self->shapes, system->n_velocities, k),
                              PL_COLUMN (stresses, system->n_stresses, k));

  g_autofree double *rotation = pl_dense_gram (system->n_stresses, self->count, stresses);

  if (!pl_dense_eigen (self->count, rotation, self->omegas, error))
    return FALSE;
  pl_dense_rotate (system->n_velocities, self->count, self->shapes, rotation);
  for (int k = 0; k < self->count; k++)
    self->omegas[k] = sqrt (fabs (self->omegas[k]));
  return TRUE;
}

PlModes *
pl_modes_solve (const PlSystem *system, int count, GCancellable *cancellable, GError **error)
{
  int n = system->n_velocities;
  double omega = pl_typical_omega (system->plate);
  g_autoptr (PlDynamicStiffness) stiffness =
      pl_dynamic_stiffness_new (system, omega, FALSE, cancellable, error);
  g_autoptr (GArray) known = g_array_sized_new (FALSE, FALSE, sizeof (double), n);
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (PlModes) self = g_new0 (PlModes, 1);
  Inverse inverse = { n, system->mass, omega, stiffness, known, values };

  g_array_append_vals (known, system->rigid, n * system->n_rigid);
  weigh (system, PL_ROOT, system->n_rigid, &g_array_index (known, double, 0));
  if (stiffness == NULL || !find_all (&inverse, count, cancellable, error))
    return NULL;

  self->count = (int) values->len;
  self->omegas = pl_dense_new (self->count, 1);
  self->shapes = g_memdup2 (&g_array_index (known, double, (gsize) n * system->n_rigid),
                            sizeof (double) * n * self->count);
  weigh (system, PL_ROOT_INVERSE, self->count, self->shapes);
  if (!refine (system, self, error))
    return NULL;

  /* Above the last twin, the search has proved nothing. */
  double bound = self->omegas[count - 1] * (1 + TWIN_GAP / 4);

  while (self->omegas[self->count - 1] > bound)
    self->count--;
  return g_steal_pointer (&self);
}

void
pl_modes_free (PlModes *self)
{
  g_free (self->omegas);
  g_free (self->shapes);
  g_free (self);
}

/* The operator R⁻ᵀK R⁻¹ / ω₀², with M = RᵀR. */
typedef struct
{
  const PlSystem *system;
  double omega;
  double *x, *work;
} Forward;

static gboolean
apply_forward (gpointer data, const double *x, double *y, G_GNUC_UNUSED GError **error)
{
  const Forward *forward = data;
  const PlSystem *system = forward->system;

  memcpy (forward->x, x, sizeof (double) * system->n_velocities);
  weigh (system, PL_ROOT_INVERSE, 1, forward->x);
  pl_system_apply_stiffness (system, forward->x, y, forward->work);
  pl_vector_scale (system->n_velocities, -1 / (forward->omega * forward->omega), y);
  weigh (system, PL_ROOT_INVERSE_TRANSPOSED, 1, y);
  return TRUE;
}

gboolean
pl_modes_find_highest (const PlSystem *system, double *omega, GCancellable *cancellable, GError **error)
{
  int n = system->n_velocities;
  double typical = pl_typical_omega (system->plate), value;
  g_autofree double *vector = pl_dense_new (n, 1);
  g_autofree double *x = pl_dense_new (n, 1);
  g_autofree double *work = pl_system_new_work (system);
  Forward forward = { system, typical, x, work };

  if (!pl_eigensolver_solve (&(PlOperator){ n, apply_forward, &forward },
                             (PlEigenRequest){ 1, HIGHEST_TOLERANCE, 1 }, &value, vector, cancellable, error))
    return FALSE;

  /* Lanczos approaches from below, and stops within its tolerance. */
  *omega = typical * sqrt (value * (1 + 2 * HIGHEST_TOLERANCE));
  return TRUE;
}
