/* Thick-restart Lanczos. With an orthonormal basis V and H = VᵀA V, it keeps A V = V H + β v eᵀ. */
#include "linalg/lanczos.h"

#include "error.h"
#include "linalg/dense.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Breakdown: a residual below this fraction of the diagonal of H is round-off. */
#define BREAKDOWN_TOLERANCE 1e-14

typedef struct
{
  int n, m;
  double *basis; /* V, and then v */
  double *h;
  double beta;
  GRand *random;
} Krylov;

/* Orthonormalises column j against those before it, in two passes, and returns its norm before scaling. */
static double
orthonormalise (const Krylov *krylov, int j)
{
  double *v = PL_COLUMN (krylov->basis, krylov->n, j);

  for (int pass = 0; pass < 2; pass++)
    pl_dense_project_out (krylov->n, j, krylov->basis, v);

  double norm = sqrt (pl_vector_dot (krylov->n, v, v));

  pl_vector_scale (krylov->n, norm > 0 ? 1 / norm : 0, v);
  return norm;
}

static void
randomise_column (const Krylov *krylov, int j)
{
  for (int i = 0; i < krylov->n; i++)
    PL_COLUMN (krylov->basis, krylov->n, j)[i] = g_rand_double_range (krylov->random, -1, 1);
  orthonormalise (krylov, j);
}

static gboolean
expand (Krylov *krylov, const PlOperator *op, int first, GCancellable *cancellable, GError **error)
{
  for (int j = first; j < krylov->m; j++)
    {
      double *next = PL_COLUMN (krylov->basis, krylov->n, j + 1),
             *column = PL_COLUMN (krylov->h, krylov->m, j);

      if (!pl_operator_apply (op, next - krylov->n, next, cancellable, error))
        return FALSE;
      pl_dense_apply_transposed (krylov->n, j + 1, krylov->basis, next, column);
      for (int i = 0; i < j; i++)
        PL_COLUMN (krylov->h, krylov->m, i)[j] = column[i];
      krylov->beta = orthonormalise (krylov, j + 1);
      if (krylov->beta <= BREAKDOWN_TOLERANCE * fabs (column[j]))
        randomise_column (krylov, j + 1);
    }
  return TRUE;
}

/* H now holds its eigenvectors. The residual of a Ritz pair is β times the last entry of one. */
static gboolean
has_converged (const Krylov *krylov, const double *values, PlEigenRequest request)
{
  for (int j = krylov->m - request.count; j < krylov->m; j++)
    if (fabs (krylov->beta * PL_COLUMN (krylov->h, krylov->m, j)[krylov->m - 1])
        > request.tolerance * fabs (values[j]))
      return FALSE;
  return TRUE;
}

/* Keeps the last `count` Ritz vectors, and v after them. */
static void
restart (const Krylov *krylov, const double *values, int count)
{
  memmove (krylov->basis, PL_COLUMN (krylov->basis, krylov->n, krylov->m - count),
           sizeof (double) * krylov->n * (count + 1));
  memset (krylov->h, 0, sizeof (double) * krylov->m * krylov->m);
  for (int j = 0; j < count; j++)
    PL_COLUMN (krylov->h, krylov->m, j)[j] = values[krylov->m - count + j];
}

gboolean
pl_lanczos_solve (const PlOperator *op, PlEigenRequest request, int n_basis, double *values, double *vectors,
                  GCancellable *cancellable, GError **error)
{
  int n = op->n, first_wanted = n_basis - request.count, n_kept = (n_basis + request.count) / 2;
  g_autofree double *basis = pl_dense_new (n, n_basis + 1);
  g_autofree double *h = pl_dense_new (n_basis, n_basis);
  g_autofree double *ritz = pl_dense_new (n_basis, 1);
  g_autoptr (GRand) random = g_rand_new_with_seed (request.seed);
  Krylov krylov = { n, n_basis, basis, h, 0, random };

  randomise_column (&krylov, 0);
  for (int iteration = 0; iteration < PL_MAX_RESTARTS; iteration++)
    {
      if (!expand (&krylov, op, iteration > 0 ? n_kept : 0, cancellable, error)
          || !pl_dense_eigen (n_basis, h, ritz, error))
        return FALSE;
      pl_dense_rotate (n, n_basis, basis, h);
      if (has_converged (&krylov, ritz, request))
        {
          memcpy (values, ritz + first_wanted, sizeof (double) * request.count);
          memcpy (vectors, PL_COLUMN (basis, n, first_wanted), sizeof (double) * n * request.count);
          return TRUE;
        }
      restart (&krylov, ritz, n_kept);
    }
  g_set_error_literal (error, PL_ERROR, PL_ERROR_FAILED, _ ("the eigenvalues did not converge"));
  return FALSE;
}
