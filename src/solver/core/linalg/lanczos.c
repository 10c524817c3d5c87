/* Thick-restart Lanczos. With an orthonormal basis V and H = VᵀA V, it keeps A V = V H + β v eᵀ. */
#include "linalg/lanczos.h"

#include "error.h"
#include "linalg/dense.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* A remainder this small, beside the diagonal of H, is round-off. */
#define EXHAUSTED 1e-14

typedef struct
{
  int n, m;
  double *basis; /* V, and then v */
  double *h;
  double beta;
  GRand *random;
} Space;

/* Makes column j orthonormal to those before it, and returns the length that it had left. Twice is enough. */
static double
orthonormalise (const Space *space, int j)
{
  double *v = PL_COLUMN (space->basis, space->n, j);

  for (int pass = 0; pass < 2; pass++)
    pl_dense_project_out (space->n, j, space->basis, v);

  double length = sqrt (pl_vector_dot (space->n, v, v));

  pl_vector_scale (space->n, length > 0 ? 1 / length : 0, v);
  return length;
}

static void
draw_column (const Space *space, int j)
{
  for (int i = 0; i < space->n; i++)
    PL_COLUMN (space->basis, space->n, j)[i] = g_rand_double_range (space->random, -1, 1);
  orthonormalise (space, j);
}

static gboolean
expand (Space *space, const PlOperator *op, int first, GCancellable *cancellable, GError **error)
{
  for (int j = first; j < space->m; j++)
    {
      double *next = PL_COLUMN (space->basis, space->n, j + 1), *column = PL_COLUMN (space->h, space->m, j);

      if (!pl_operator_apply (op, next - space->n, next, cancellable, error))
        return FALSE;
      pl_dense_apply_transposed (space->n, j + 1, space->basis, next, column);
      for (int i = 0; i < j; i++)
        PL_COLUMN (space->h, space->m, i)[j] = column[i];
      space->beta = orthonormalise (space, j + 1);
      if (space->beta <= EXHAUSTED * fabs (column[j]))
        draw_column (space, j + 1);
    }
  return TRUE;
}

/* H now holds its eigenvectors. The residual of a Ritz pair is β times the last entry of one. */
static gboolean
has_converged (const Space *space, const double *values, PlEigenRequest request)
{
  for (int j = space->m - request.count; j < space->m; j++)
    if (fabs (space->beta * PL_COLUMN (space->h, space->m, j)[space->m - 1])
        > request.tolerance * fabs (values[j]))
      return FALSE;
  return TRUE;
}

/* Keeps the last `count` Ritz vectors, and v after them. */
static void
restart (const Space *space, const double *values, int count)
{
  memmove (space->basis, PL_COLUMN (space->basis, space->n, space->m - count),
           sizeof (double) * space->n * (count + 1));
  memset (space->h, 0, sizeof (double) * space->m * space->m);
  for (int j = 0; j < count; j++)
    PL_COLUMN (space->h, space->m, j)[j] = values[space->m - count + j];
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
  Space space = { n, n_basis, basis, h, 0, random };

  draw_column (&space, 0);
  for (int round = 0; round < PL_MAX_RESTARTS; round++)
    {
      if (!expand (&space, op, round > 0 ? n_kept : 0, cancellable, error)
          || !pl_dense_eigen (n_basis, h, ritz, error))
        return FALSE;
      pl_dense_rotate (n, n_basis, basis, h);
      if (has_converged (&space, ritz, request))
        {
          memcpy (values, ritz + first_wanted, sizeof (double) * request.count);
          memcpy (vectors, PL_COLUMN (basis, n, first_wanted), sizeof (double) * n * request.count);
          return TRUE;
        }
      restart (&space, ritz, n_kept);
    }
  g_set_error_literal (error, PL_ERROR, PL_ERROR_FAILED, _ ("the eigenvalues did not converge"));
  return FALSE;
}
