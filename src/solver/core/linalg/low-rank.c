#include "linalg/low-rank.h"

#include "linalg/dense.h"

#include <math.h>

/* With V = U √|factor W| and J = sign W, the capacitance matrix is J + VᵀA⁻¹V = E Λ Eᵀ, and
 *
 *     (A + V J Vᵀ)⁻¹b = x − (A⁻¹V E) Λ⁻¹ (V E)ᵀx    for  x = A⁻¹b.
 *
 * A column of infinite weight has J = 0. The columns are scaled so that none dwarfs the others. */
struct PlWoodbury
{
  int n, rank;
  double *columns, *solved, *values; /* V E, A⁻¹V E and Λ */
};

PlLowRank
pl_low_rank_make (int n, int rank)
{
  return (PlLowRank){ rank, pl_dense_new (n, rank), pl_dense_new (rank, 1) };
}

PlLowRank
pl_low_rank_extend (const PlLowRank *self, int n, int n_rows)
{
  PlLowRank extended = pl_low_rank_make (n_rows, self->rank);

  for (int k = 0; k < self->rank; k++)
    {
      pl_vector_add (n, 1, PL_COLUMN (self->columns, n, k), PL_COLUMN (extended.columns, n_rows, k));
      extended.weights[k] = self->weights[k];
    }
  return extended;
}

void
pl_low_rank_clear (PlLowRank *self)
{
  g_free (self->columns);
  g_free (self->weights);
}

void
pl_low_rank_apply (const PlLowRank *self, int n, double factor, const double *x, double *y)
{
  for (int k = 0; k < self->rank; k++)
    {
      const double *column = PL_COLUMN (self->columns, n, k);

      pl_vector_add (n, factor * self->weights[k] * pl_vector_dot (n, column, x), column, y);
    }
}

double
pl_low_rank_get_quadratic_form (const PlLowRank *self, int n, const double *x)
{
  double sum = 0;

  for (int k = 0; k < self->rank; k++)
    sum += self->weights[k] * pow (pl_vector_dot (n, PL_COLUMN (self->columns, n, k), x), 2);
  return sum;
}

static gboolean
factorise (PlWoodbury *self, const PlOperator *inverse, const PlLowRank *update, double factor,
           GError **error)
{
  int n = self->n, rank = self->rank;
  g_autofree double *capacitance = pl_dense_new (rank, rank);

  for (int k = 0; k < rank; k++)
    {
      double *column = PL_COLUMN (self->columns, n, k), *solved = PL_COLUMN (self->solved, n, k),
             weight = update->weights[k];

      pl_vector_add (n, isinf (weight) ? 1 : sqrt (fabs (factor * weight)), PL_COLUMN (update->columns, n, k),
                     column);
      if (!inverse->apply (inverse->data, column, solved, error))
        return FALSE;

      double square = 1 / (fabs (pl_vector_dot (n, column, solved)) + !isinf (weight));

      pl_vector_scale (n, sqrt (square), column);
      pl_vector_scale (n, sqrt (square), solved);
      self->values[k] = isinf (weight) ? 0 : weight < 0 ? -square : square;
    }
  for (int k = 0; k < rank; k++)
    {
      pl_dense_apply_transposed (n, rank, self->columns, PL_COLUMN (self->solved, n, k),
                                 PL_COLUMN (capacitance, rank, k));
      PL_COLUMN (capacitance, rank, k)[k] += self->values[k];
    }
  if (!pl_dense_eigen (rank, capacitance, self->values, error))
    return FALSE;
  pl_dense_rotate (n, rank, self->columns, capacitance);
  pl_dense_rotate (n, rank, self->solved, capacitance);
  return TRUE;
}

PlWoodbury *
pl_woodbury_new (const PlOperator *inverse, const PlLowRank *update, double factor, GError **error)
{
  PlWoodbury *self = g_new0 (PlWoodbury, 1);
  int n = inverse->n, rank = update->rank;

  *self = (PlWoodbury){ n, rank, pl_dense_new (n, rank), pl_dense_new (n, rank), pl_dense_new (rank, 1) };
  if (!factorise (self, inverse, update, factor, error))
    g_clear_pointer (&self, pl_woodbury_free);
  return self;
}

void
pl_woodbury_free (PlWoodbury *self)
{
  g_free (self->columns);
  g_free (self->solved);
  g_free (self->values);
  g_free (self);
}

void
pl_woodbury_correct (const PlWoodbury *self, double *x)
{
  int n = self->n;
  g_autofree double *coefficients = pl_dense_new (self->rank, 1);

  for (int k = 0; k < self->rank; k++)
    coefficients[k] = -pl_vector_dot (n, PL_COLUMN (self->columns, n, k), x) / self->values[k];
  for (int k = 0; k < self->rank; k++)
    pl_vector_add (n, coefficients[k], PL_COLUMN (self->solved, n, k), x);
}
