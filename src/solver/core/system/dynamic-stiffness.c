#include "system/dynamic-stiffness.h"

#include "linalg/cholesky.h"
#include "linalg/dense.h"
#include "linalg/sparse-lu.h"

#include <math.h>
#include <string.h>

struct PlDynamicStiffness
{
  int n;
  PlCholesky *cholesky; /* or else the LU factors */
  PlSparseLu *lu;
  double *scale;           /* makes the diagonals of the mass matrices 1 */
  double *rhs, *solution;  /* of the scaled equations */
  double stiffness_factor; /* which the matrix was divided by */
  const PlSpdMatrix *mass;
  PlWoodbury *mass_term, *coupling; /* for the parts of M and of C that have a low rank; nullable */
};

/* The sparse part of the matrix is K + mass × M + damping × C. */
typedef struct
{
  double mass, damping;
} Factors;

/* K + z C + z² M if K is sparse. Otherwise the stresses stay among the unknowns:
 *
 *     ⎡ z C + z² M    Dᵀ  ⎤
 *     ⎣     D       −M_s  ⎦ */
static PlSparse *
build_matrix (const PlSystem *system, int size, Factors factors)
{
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (size, size);
  int n = system->n_velocities;

  pl_system_assemble_mass_damping (system, factors.mass, factors.damping, entries);
  if (system->stress_mass == NULL)
    {
      g_autoptr (PlSparse) stiffness = pl_sparse_multiply (system->gradient_transposed, system->gradient);

      pl_sparse_add_block (entries, 0, 0, 1, stiffness);
    }
  else
    {
      pl_sparse_add_block (entries, 0, n, 1, system->gradient_transposed);
      pl_sparse_add_block (entries, n, 0, 1, system->gradient);
      pl_sparse_add_block (entries, n, n, -1, pl_spd_matrix_get_matrix (system->stress_mass));
    }
  return pl_sparse_compress (entries);
}

/* With a diagonal M and no M_s, and S = (z C + z² M)^−½, the scaled matrix is I + (S Dᵀ)(S Dᵀ)ᵀ. */
static PlCholesky *
factor_by_cholesky (const PlSystem *system, Factors factors, double *scale)
{
  const double *mass = pl_spd_matrix_get_diagonal (system->mass);

  for (int i = 0; i < system->n_velocities; i++)
    scale[i] =
        1
        / sqrt (factors.mass * mass[i] + factors.damping * (system->viscous * mass[i] + system->dampers[i]));

  g_autoptr (PlSparse) root = pl_sparse_scale_rows (system->gradient_transposed, scale);

  return pl_cholesky_new (root, system->cliques != NULL ? system->cliques : root);
}

static gboolean
factorise (PlDynamicStiffness *self, const PlSystem *system, Factors factors, GCancellable *cancellable,
           GError **error)
{
  int n = system->n_velocities, size = n + (system->stress_mass != NULL ? system->n_stresses : 0);

  self->n = n;
  self->scale = pl_dense_new (size, 1);
  if (system->stress_mass == NULL && pl_spd_matrix_is_diagonal (system->mass)
      && !g_cancellable_is_cancelled (cancellable))
    self->cholesky = factor_by_cholesky (system, factors, self->scale);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (self->cholesky != NULL)
    return TRUE;

  /* LU also copes with a plate so thin that round-off has made K indefinite. */
  g_autoptr (PlSparse) matrix = build_matrix (system, size, factors);
  self->rhs = pl_dense_new (size, 1);
  self->solution = pl_dense_new (size, 1);
  for (int i = 0; i < size; i++)
    self->scale[i] = 1
                     / sqrt (i < n ? factors.mass * pl_spd_matrix_get_diagonal (system->mass)[i]
                                   : pl_spd_matrix_get_diagonal (system->stress_mass)[i - n]);
  pl_sparse_scale (matrix, self->scale);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  self->lu = pl_sparse_lu_new (matrix, error);
  return self->lu != NULL;
}

static gboolean
apply_inverse (gpointer data, const double *x, double *y, GError **error)
{
  PlDynamicStiffness *self = data;

  return pl_dynamic_stiffness_solve (self, memcpy (y, x, sizeof (double) * self->n), error);
}

PlDynamicStiffness *
pl_dynamic_stiffness_new (const PlSystem *system, double z, PlStiffnessTerms terms, GCancellable *cancellable,
                          GError **error)
{
  g_autoptr (PlDynamicStiffness) self = g_new0 (PlDynamicStiffness, 1);
  double damping = terms == PL_UNDAMPED ? 0 : z;
  double stiffness = (terms != PL_DAMPING_ONLY) + damping * system->beta;

  self->stiffness_factor = stiffness;
  if (!factorise (self, system, (Factors){ z * z / stiffness, damping / stiffness }, cancellable, error))
    return NULL;

  const PlLowRank *mass_term = pl_spd_matrix_get_low_rank (system->mass);

  if (mass_term->rank > 0
      && (self->mass_term = pl_woodbury_new (&(PlOperator){ self->n, apply_inverse, self }, mass_term,
                                             z * z + damping * system->viscous, error))
             == NULL)
    return NULL;
  self->mass = system->mass;
  if (terms == PL_UNDAMPED || system->coupling.rank == 0)
    return g_steal_pointer (&self);

  self->coupling =
      pl_woodbury_new (&(PlOperator){ self->n, apply_inverse, self }, &system->coupling, z, error);
  return self->coupling != NULL ? g_steal_pointer (&self) : NULL;
}

void
pl_dynamic_stiffness_free (PlDynamicStiffness *self)
{
  g_clear_pointer (&self->cholesky, pl_cholesky_free);
  g_clear_pointer (&self->lu, pl_sparse_lu_free);
  g_clear_pointer (&self->mass_term, pl_woodbury_free);
  g_clear_pointer (&self->coupling, pl_woodbury_free);
  g_free (self->scale);
  g_free (self->rhs);
  g_free (self->solution);
  g_free (self);
}

gboolean
pl_dynamic_stiffness_solve (PlDynamicStiffness *self, double *x, GError **error)
{
  double *rhs = self->cholesky != NULL ? x : self->rhs,
         *solution = self->cholesky != NULL ? x : self->solution;

  /* Round-off in the constraints, before or after, would do work against their large reactions. */
  if (self->mass != NULL)
    pl_spd_matrix_constrain_force (self->mass, x);
  for (int i = 0; i < self->n; i++)
    rhs[i] = self->scale[i] * x[i];
  if (self->cholesky != NULL)
    pl_cholesky_solve (self->cholesky, x);
  else if (!pl_sparse_lu_solve (self->lu, rhs, solution, error))
    return FALSE;
  for (int i = 0; i < self->n; i++)
    x[i] = self->scale[i] * solution[i];
  if (self->stiffness_factor != 1)
    pl_vector_scale (self->n, 1 / self->stiffness_factor, x);
  if (self->mass_term != NULL)
    pl_woodbury_correct (self->mass_term, x);
  if (self->coupling != NULL)
    pl_woodbury_correct (self->coupling, x);
  if (self->mass != NULL)
    pl_spd_matrix_constrain (self->mass, x);
  return TRUE;
}
