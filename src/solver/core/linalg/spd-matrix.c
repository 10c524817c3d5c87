#include "linalg/spd-matrix.h"

#include "linalg/dense.h"
#include "linalg/simd.h"

#include <cs.h>
#include <math.h>

/* With P A Pᵀ = L Lᵀ, the root is U = PᵀLᵀP. */
struct PlSpdMatrix
{
  PlSparse *matrix;
  double *diagonal, *reciprocal;
  cs_dis *ordering; /* these two are NULL if it is diagonal */
  cs_din *cholesky;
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
  g_free (self);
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
      const double *square =
          root == PL_ROOT || root == PL_ROOT_TRANSPOSED ? self->diagonal : self->reciprocal;

      for (int i = 0; i < n; i++)
        x[i] *= sqrt (square[i]);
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
  if (self->cholesky == NULL)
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

double
pl_spd_matrix_dot (const PlSpdMatrix *self, const double *a, const double *b)
{
  g_autofree double *product = pl_dense_new (self->matrix->n, 1);

  pl_sparse_apply_transposed (self->matrix, 1, b, product);
  return pl_vector_dot (self->matrix->n, a, product);
}
