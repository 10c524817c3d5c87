#include "analysis/modal/eigenproblem.h"

#include "linalg/dense.h"
#include "linalg/eigensolver.h"
#include "system/dynamic-stiffness.h"

#include <math.h>
#include <string.h>

/* Relative residuals: of the modes, of the search for a missed one, and of ω_max. */
#define TOLERANCE 1e-9
#define SEARCH_TOLERANCE 1e-3
#define MAX_OMEGA_TOLERANCE 1e-4

/* Extra modes are solved, so that a repeated frequency at the end nearly always has all of its modes. */
#define EXTRA_MODES 3

/* The relative gap in ω² below which the next mode counts as a repetition of the last one wanted. */
#define CLUSTER_GAP 1e-4

/* The dimensionless shift-invert operator ω₀² U (K + ω₀²M)⁻¹ Uᵀ, with M = UᵀU, deflated by the modes found so
 * far. The shift keeps it regular where there are rigid modes. */
typedef struct
{
  int n;
  const PlSpdMatrix *mass;
  double omega;
  PlDynamicStiffness *stiffness;
  GArray *basis;  /* orthonormal columns: the rigid modes, then the elastic ones */
  GArray *values; /* eigenvalues of the operator, for the elastic modes */
} ShiftInvert;

static int
count_deflated (const ShiftInvert *op)
{
  return (int) (op->basis->len / op->n);
}

static gboolean
apply_shift_invert (gpointer data, const double *x, double *y, GError **error)
{
  ShiftInvert *op = data;
  const double *basis = &g_array_index (op->basis, double, 0);

  memcpy (y, x, sizeof (double) * op->n);
  pl_dense_project_out (op->n, count_deflated (op), basis, y);
  pl_spd_matrix_apply_root (op->mass, PL_ROOT_TRANSPOSED, y);
  if (!pl_dynamic_stiffness_solve (op->stiffness, y, error))
    return FALSE;
  pl_spd_matrix_apply_root (op->mass, PL_ROOT, y);
  pl_vector_scale (op->n, op->omega * op->omega, y);
  pl_dense_project_out (op->n, count_deflated (op), basis, y);
  return TRUE;
}

/* Multiplies each column by a root of M. */
static void
apply_mass_root (const PlSystem *system, PlRoot root, int count, double *columns)
{
  for (int k = 0; k < count; k++)
    pl_spd_matrix_apply_root (system->mass, root, PL_COLUMN (columns, system->n_velocities, k));
}

/* Solves for `request.count` more modes. Reports the operator's largest eigenvalue, and keeps the modes if
 * `keep`. */
static gboolean
search (ShiftInvert *op, PlEigenRequest request, gboolean keep, double *largest, GCancellable *cancellable,
        GError **error)
{
  g_autofree double *values = pl_dense_new (request.count, 1);
  g_autofree double *vectors = pl_dense_new (op->n, request.count);

  if (!pl_eigensolver_solve (&(PlOperator){ op->n, apply_shift_invert, op }, request, values, vectors,
                             cancellable, error))
    return FALSE;

  *largest = values[request.count - 1];
  if (keep)
    {
      g_array_append_vals (op->basis, vectors, op->n * request.count);
      g_array_append_vals (op->values, values, request.count);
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

/* Lanczos can miss one mode of a repeated frequency. So search again from another start, with all that is
 * known projected out, until the lowest mode that is left lies above the `count` lowest known ones. */
static gboolean
find_all (ShiftInvert *op, int count, GCancellable *cancellable, GError **error)
{
  int batch = count + EXTRA_MODES, n_modes = op->n - pl_spd_matrix_count_constraints (op->mass);

  for (guint32 seed = 1;; seed++)
    {
      double next;

      batch = MIN (batch, n_modes - count_deflated (op));
      if (!search (op, (PlEigenRequest){ batch, TOLERANCE, seed }, TRUE, &next, cancellable, error))
        return FALSE;
      if (count_deflated (op) == n_modes || count_above (op->values, next * (1 + CLUSTER_GAP)) >= count)
        return TRUE;

      /* A rough search is enough whenever there is a clear gap. */
      if (!search (op, (PlEigenRequest){ 1, SEARCH_TOLERANCE, seed + 1 }, FALSE, &next, cancellable, error))
        return FALSE;
      if (count_above (op->values, next * (1 + 2 * SEARCH_TOLERANCE)) >= count)
        return TRUE;
      batch = EXTRA_MODES;
    }
}

PlModes *
pl_eigenproblem_solve (const PlSystem *system, int n_elastic, GCancellable *cancellable, GError **error)
{
  int n = system->n_velocities, n_rigid = system->n_rigid;
  g_autoptr (PlDynamicStiffness) stiffness =
      pl_dynamic_stiffness_new (system, system->typical_omega, PL_UNDAMPED, cancellable, error);
  g_autoptr (GArray) basis = g_array_sized_new (FALSE, FALSE, sizeof (double), n);
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));
  ShiftInvert op = { n, system->mass, system->typical_omega, stiffness, basis, values };

  g_array_append_vals (basis, system->rigid_modes, n * n_rigid);
  apply_mass_root (system, PL_ROOT, n_rigid, &g_array_index (basis, double, 0));
  if (stiffness == NULL || !find_all (&op, n_elastic, cancellable, error))
    return NULL;

  g_autoptr (PlModes) modes = pl_modes_new (system, (int) values->len);
  double *elastic = pl_modes_get_shape (modes, n_rigid);

  memcpy (elastic, &g_array_index (basis, double, (gsize) n *n_rigid), sizeof (double) * n * values->len);
  apply_mass_root (system, PL_ROOT_INVERSE, (int) values->len, elastic);
  if (!pl_modes_apply_rayleigh_ritz (modes, n_rigid, error))
    return NULL;

  /* Above the last cluster, the search has proved nothing. */
  double bound = modes->omegas[n_rigid + n_elastic - 1] * (1 + CLUSTER_GAP / 4);

  while (modes->omegas[modes->count - 1] > bound)
    modes->count--;
  return g_steal_pointer (&modes);
}

/* The operator U⁻ᵀK U⁻¹ / ω₀², with M = UᵀU. */
typedef struct
{
  const PlSystem *system;
  double omega;
  double *x, *work;
} MassScaledStiffness;

static gboolean
apply_scaled_stiffness (gpointer data, const double *x, double *y, G_GNUC_UNUSED GError **error)
{
  const MassScaledStiffness *op = data;
  const PlSystem *system = op->system;

  memcpy (op->x, x, sizeof (double) * system->n_velocities);
  apply_mass_root (system, PL_ROOT_INVERSE, 1, op->x);
  pl_system_apply_stiffness (system, op->x, y, op->work);
  pl_vector_scale (system->n_velocities, -1 / (op->omega * op->omega), y);
  apply_mass_root (system, PL_ROOT_INVERSE_TRANSPOSED, 1, y);
  return TRUE;
}

gboolean
pl_eigenproblem_find_max_omega (const PlSystem *system, double *omega, GCancellable *cancellable,
                                GError **error)
{
  int n = system->n_velocities;
  double typical = system->typical_omega, value;
  g_autofree double *vector = pl_dense_new (n, 1);
  g_autofree double *x = pl_dense_new (n, 1);
  g_autofree double *work = pl_system_new_work (system);
  MassScaledStiffness op = { system, typical, x, work };

  if (!pl_eigensolver_solve (&(PlOperator){ n, apply_scaled_stiffness, &op },
                             (PlEigenRequest){ 1, MAX_OMEGA_TOLERANCE, 1 }, &value, vector, cancellable,
                             error))
    return FALSE;

  /* Lanczos approaches from below, and stops within its tolerance. */
  *omega = typical * sqrt (value * (1 + 2 * MAX_OMEGA_TOLERANCE));
  return TRUE;
}
