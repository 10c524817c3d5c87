#include "linalg/spd-matrix.h"

#include "linalg/dense.h"
#include "linalg/simd.h"

#include <cs.h>
#include <math.h>
#include <string.h>

/* A column is dependent on earlier ones if orthogonalisation leaves less than this fraction of it. */
#define MIN_INDEPENDENCE 1e-7

/* With P A Pᵀ = L Lᵀ, the root is U = PᵀLᵀP. A diagonal Λ with a term of low rank is Λ^½ (I + Q W Qᵀ) Λ^½ for
 * orthonormal Q, and has the root (I + Q ((I + W)^½ − I) Qᵀ) Λ^½. */
struct PlSpdMatrix
{
  PlSparse *matrix;
  double *diagonal, *reciprocal;
  cs_dis *ordering; /* these two are NULL if it is diagonal */
  cs_din *cholesky;
  PlLowRank term, scaled; /* as it was added; and Q with W */
  int n_constraints;
};

PlSpdMatrix *
pl_spd_matrix_new (const PlSparse *entries)
{
  PlSpdMatrix *self = g_new0 (PlSpdMatrix, 1);
  PlSparse *a = self->matrix = pl_sparse_compress (entries);

  self->diagonal = pl_dense_new (a->n, 1);
  self->reciprocal = pl_dense_new (a->n, 1);
  for (int j = 0; j < a->n; j++)
    for (int k = a->p[j]; k < a->p[j + 1]; k++)
      if (a->i[k] == j)
        {
          self->diagonal[j] = a->x[k];
          self->reciprocal[j] = 1 / a->x[k];
        }
  if (a->p[a->n] == a->n)
    return self;

  self->ordering = cs_di_schol (1, a);
  self->cholesky = cs_di_chol (a, self->ordering);
  if (self->cholesky == NULL)
    g_error ("a mass matrix is not definite, or there is no memory to factor it");
  return self;
}

void
pl_spd_matrix_free (PlSpdMatrix *self)
{
  pl_sparse_free (self->matrix);
  cs_di_sfree (self->ordering);
  cs_di_nfree (self->cholesky);
  g_free (self->diagonal);
  g_free (self->reciprocal);
  pl_low_rank_clear (&self->term);
  pl_low_rank_clear (&self->scaled);
  g_free (self);
}

static void
multiply_by_roots (int n, const double *squares, double *x)
{
  for (int i = 0; i < n; i++)
    x[i] *= sqrt (squares[i]);
}

/* Gram–Schmidt: appends to Q what is new in Λ^−½ c, if anything. */
static gboolean
extend_basis (PlSpdMatrix *self, const double *column)
{
  int n = self->matrix->n;
  double *q = memcpy (PL_COLUMN (self->scaled.columns, n, self->scaled.rank), column, sizeof (double) * n);

  multiply_by_roots (n, self->reciprocal, q);

  double before = pl_vector_dot (n, q, q);

  for (int pass = 0; pass < 2 && self->scaled.rank > 0; pass++)
    pl_dense_project_out (n, self->scaled.rank, self->scaled.columns, q);
  if (!(pl_vector_dot (n, q, q) > MIN_INDEPENDENCE * MIN_INDEPENDENCE * before))
    return FALSE;
  pl_vector_scale (n, 1 / sqrt (pl_vector_dot (n, q, q)), q);
  self->scaled.weights[self->scaled.rank++] = INFINITY;
  return TRUE;
}

/* Rotates the columns of Q after the constraints, so that the finite part of the term is diagonal in them. */
static void
diagonalise (PlSpdMatrix *self)
{
  int n = self->matrix->n, first = self->n_constraints, count = self->scaled.rank - first;
  double *q = PL_COLUMN (self->scaled.columns, n, first);
  g_autofree double *form = pl_dense_new (count, count);
  g_autofree double *coordinates = pl_dense_new (count, 1);

  for (int k = first; k < self->term.rank; k++)
    {
      g_autofree double *column = pl_dense_copy (n, 1, PL_COLUMN (self->term.columns, n, k));

      multiply_by_roots (n, self->reciprocal, column);
      pl_dense_apply_transposed (n, count, q, column, coordinates);
      for (int j = 0; j < count; j++)
        pl_vector_add (count, self->term.weights[k] * coordinates[j], coordinates,
                       PL_COLUMN (form, count, j));
    }
  if (!pl_dense_eigen (count, form, self->scaled.weights + first, NULL))
    g_error ("a mass matrix is not finite");
  pl_dense_rotate (n, count, q, form);
}

void
pl_spd_matrix_add_low_rank (PlSpdMatrix *self, const PlLowRank *term, double factor)
{
  int n = self->matrix->n;

  if (term->rank == 0)
    return;
  g_assert (self->cholesky == NULL);
  self->term = pl_low_rank_make (n, term->rank);
  self->scaled = pl_low_rank_make (n, term->rank);
  self->term.rank = self->scaled.rank = 0;
  for (int k = 0; k < 2 * term->rank; k++)
    {
      const double *column = PL_COLUMN (term->columns, n, k % term->rank);
      double weight = term->weights[k % term->rank];
      gboolean is_constraint = k < term->rank;

      if ((weight == INFINITY) != is_constraint || weight == 0
          || (!extend_basis (self, column) && is_constraint))
        continue;
      memcpy (PL_COLUMN (self->term.columns, n, self->term.rank), column, sizeof (double) * n);
      self->term.weights[self->term.rank++] = factor * weight;
      self->n_constraints += is_constraint;
    }
  if (self->scaled.rank > self->n_constraints)
    diagonalise (self);
}

const PlLowRank *
pl_spd_matrix_get_low_rank (const PlSpdMatrix *self)
{
  return &self->term;
}

int
pl_spd_matrix_count_constraints (const PlSpdMatrix *self)
{
  return self->n_constraints;
}

/* x ← (I + Q W Qᵀ)^power x for the first `rank` columns of Q, with 0 for an infinite weight. */
static void
apply_scaled_term (const PlSpdMatrix *self, int rank, double power, double *x)
{
  int n = self->matrix->n;

  for (int k = 0; k < rank; k++)
    {
      const double *q = PL_COLUMN (self->scaled.columns, n, k);
      double factor = k < self->n_constraints ? 0 : pow (1 + fmax (self->scaled.weights[k], 0), power);

      pl_vector_add (n, (factor - 1) * pl_vector_dot (n, q, x), q, x);
    }
}

static void
project (const PlSpdMatrix *self, const double *before, const double *after, double *x)
{
  if (self->n_constraints == 0)
    return;
  multiply_by_roots (self->matrix->n, before, x);
  apply_scaled_term (self, self->n_constraints, 0, x);
  multiply_by_roots (self->matrix->n, after, x);
}

void
pl_spd_matrix_constrain (const PlSpdMatrix *self, double *x)
{
  project (self, self->diagonal, self->reciprocal, x);
}

void
pl_spd_matrix_constrain_force (const PlSpdMatrix *self, double *force)
{
  project (self, self->reciprocal, self->diagonal, force);
}

const PlSparse *
pl_spd_matrix_get_matrix (const PlSpdMatrix *self)
{
  return self->matrix;
}

const double *
pl_spd_matrix_get_diagonal (const PlSpdMatrix *self)
{
  return self->diagonal;
}

gboolean
pl_spd_matrix_is_diagonal (const PlSpdMatrix *self)
{
  return self->cholesky == NULL;
}

void
pl_spd_matrix_apply_root (const PlSpdMatrix *self, PlRoot root, double *x)
{
  int n = self->matrix->n;

  if (self->cholesky == NULL)
    {
      gboolean is_inverse = root == PL_ROOT_INVERSE || root == PL_ROOT_INVERSE_TRANSPOSED;
      gboolean term_is_first = root == PL_ROOT_TRANSPOSED || root == PL_ROOT_INVERSE;

      apply_scaled_term (self, term_is_first ? self->scaled.rank : 0, is_inverse ? -0.5 : 0.5, x);
      multiply_by_roots (n, is_inverse ? self->reciprocal : self->diagonal, x);
      apply_scaled_term (self, term_is_first ? 0 : self->scaled.rank, is_inverse ? -0.5 : 0.5, x);
      return;
    }

  const cs_di *lower = self->cholesky->L;
  g_autofree double *work = pl_dense_new (n, 2);
  double *result = root == PL_ROOT || root == PL_ROOT_TRANSPOSED ? work + n : work;

  cs_di_ipvec (self->ordering->pinv, x, work, n);
  if (root == PL_ROOT)
    pl_sparse_apply_transposed (lower, 1, work, result);
  else if (root == PL_ROOT_TRANSPOSED)
    cs_di_gaxpy (lower, work, result);
  else
    (root == PL_ROOT_INVERSE ? cs_di_ltsolve : cs_di_lsolve) (lower, work);
  cs_di_pvec (self->ordering->pinv, result, x, n);
}

void
pl_spd_matrix_solve (const PlSpdMatrix *self, double *x)
{
  if (self->cholesky == NULL && self->scaled.rank == 0)
    pl_vector_multiply (self->matrix->n, self->reciprocal, x);
  else
    {
      pl_spd_matrix_apply_root (self, PL_ROOT_INVERSE_TRANSPOSED, x);
      pl_spd_matrix_apply_root (self, PL_ROOT_INVERSE, x);
    }
}

PL_INLINE void
substitute_body (const cs_di *lower, PlRhsBlock *x)
{
  for (int j = 0; j < lower->n; j++)
    {
      double pivot = 1 / lower->x[lower->p[j]], last = x[j].x[4] *= pivot;
      PlDouble4 first = PL_DOUBLE4 (x[j].x) *= pivot;

      for (int k = lower->p[j] + 1; k < lower->p[j + 1]; k++)
        {
          PL_DOUBLE4 (x[lower->i[k]].x) -= lower->x[k] * first;
          x[lower->i[k]].x[4] -= lower->x[k] * last;
        }
    }
  for (int j = lower->n - 1; j >= 0; j--)
    {
      double pivot = 1 / lower->x[lower->p[j]], last = x[j].x[4];
      PlDouble4 first = PL_DOUBLE4 (x[j].x);

      for (int k = lower->p[j + 1] - 1; k > lower->p[j]; k--)
        {
          first -= lower->x[k] * PL_DOUBLE4 (x[lower->i[k]].x);
          last -= lower->x[k] * x[lower->i[k]].x[4];
        }
      PL_DOUBLE4 (x[j].x) = pivot * first;
      x[j].x[4] = pivot * last;
    }
}

PL_DISPATCH (substitute, substitute_body, (const cs_di *lower, PlRhsBlock *x), (lower, x))

void
pl_spd_matrix_solve_block (const PlSpdMatrix *self, PlRhsBlock *x)
{
  int n = self->matrix->n;
  g_autofree PlRhsBlock *work = g_new0 (PlRhsBlock, n);

  for (int i = 0; i < n; i++)
    work[self->ordering->pinv[i]] = x[i];
  substitute (self->cholesky->L, work);
  for (int i = 0; i < n; i++)
    x[i] = work[self->ordering->pinv[i]];
}

void
pl_spd_matrix_apply (const PlSpdMatrix *self, double factor, const double *x, double *y)
{
  int n = self->matrix->n, first = self->n_constraints;

  pl_sparse_apply_transposed (self->matrix, factor, x, y);
  if (self->term.rank > first)
    pl_low_rank_apply (&(PlLowRank){ self->term.rank - first, PL_COLUMN (self->term.columns, n, first),
                                     self->term.weights + first },
                       n, factor, x, y);
}

double
pl_spd_matrix_dot (const PlSpdMatrix *self, const double *a, const double *b)
{
  g_autofree double *product = pl_dense_new (self->matrix->n, 1);

  pl_spd_matrix_apply (self, 1, b, product);
  return pl_vector_dot (self->matrix->n, a, product);
}
