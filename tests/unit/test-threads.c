/* The window solves on several threads at once, and no solve may disturb another. */
#include "check.h"
#include "error.h"
#include "linalg/blas.h"
#include "linalg/dense.h"
#include "linalg/eigensolver.h"
#include "linalg/sparse-lu.h"
#include "study/modal-study.h"

#include <dlfcn.h>
#include <string.h>

#define N_THREADS 3
#define N_SOLVES 6
#define N_PRODUCTS 6000
#define SIDE 128

static void
run_together (GThreadFunc count_wrong, gpointer data)
{
  GThread *threads[N_THREADS];

  for (int i = 0; i < N_THREADS; i++)
    threads[i] = g_thread_new ("test", count_wrong, data);
  for (int i = 0; i < N_THREADS; i++)
    g_assert_cmpint (GPOINTER_TO_INT (g_thread_join (threads[i])), ==, 0);
}

/* Every entry of XᵀX is SIDE c², if all of X is c. A serial OpenBLAS mixes up the buffers of two threads. */
static gpointer
count_wrong_products (G_GNUC_UNUSED gpointer data)
{
  g_autofree double *x = pl_dense_new (SIDE, SIDE);
  int n_wrong = 0;

  for (int k = 0; k < N_PRODUCTS; k++)
    {
      double c = g_random_int_range (1, 1000);

      for (int i = 0; i < SIDE * SIDE; i++)
        x[i] = c;

      g_autofree double *gram = pl_dense_gram (SIDE, SIDE, x);

      n_wrong += gram[0] != SIDE * c * c || gram[SIDE * SIDE - 1] != SIDE * c * c;
    }
  return GINT_TO_POINTER (n_wrong);
}

static void
test_products_on_several_threads (void)
{
  run_together (count_wrong_products, NULL);
}

static gpointer
count_wrong_solves (gpointer plate)
{
  int n_wrong = 0;

  for (int k = 0; k < N_SOLVES; k++)
    {
      g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, 12, NULL, NULL);

      n_wrong += modes == NULL || fabs (pl_plate_modes_get_frequency (modes, 0) / THICK_SQUARE_HZ - 1) > 1e-8;
    }
  return GINT_TO_POINTER (n_wrong);
}

static void
test_solves_on_several_threads (void)
{
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  run_together (count_wrong_solves, plate);
}

/* The second and the third frequency of exact-frequencies.csv are degenerate, which is hardest for a Krylov
 * method. */
static gboolean
solve_plate_meanwhile (gpointer data, const double *x, double *y, GError **error)
{
  gboolean *is_done = data;

  for (int i = 0; i < SIDE; i++)
    y[i] = (i + 1) * x[i];
  if (*is_done)
    return TRUE;

  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, 12, NULL, error);

  g_assert_nonnull (modes);
  assert_relative (pl_plate_modes_get_frequency (modes, 0), THICK_SQUARE_HZ, 1e-8);
  for (int k = 1; k <= 2; k++)
    assert_relative (pl_plate_modes_get_frequency (modes, k), THICK_SQUARE_SECOND_HZ, 1e-7);
  *is_done = TRUE;
  return TRUE;
}

/* The plate is solved from within the operator diag (1, 2, …), which has ARPACK all that while. */
static void
test_a_solve_does_not_wait_for_a_long_one (void)
{
  gboolean is_done = FALSE;
  double value, vector[SIDE];

  g_assert_true (pl_eigensolver_solve (&(PlOperator){ SIDE, solve_plate_meanwhile, &is_done },
                                       (PlEigenRequest){ 1, 1e-9, 1 }, &value, vector, NULL, NULL));
  g_assert_true (is_done);
  assert_relative (value, SIDE, 1e-9);
}

static gboolean
overflow (G_GNUC_UNUSED gpointer data, const double *x, double *y, G_GNUC_UNUSED GError **error)
{
  for (int i = 0; i < SIDE; i++)
    y[i] = x[i] * INFINITY;
  return TRUE;
}

static gboolean
find_largest (PlOperator op, double *value, GError **error)
{
  double vector[SIDE];

  return pl_eigensolver_solve (&op, (PlEigenRequest){ 1, 1e-9, 1 }, value, vector, NULL, error);
}

/* With the reference LAPACK, a NaN that reached ARPACK would end the process. */
static void
test_an_overflow_is_kept_from_arpack (void)
{
  g_autoptr (GError) error = NULL;
  double value;

  g_assert_false (find_largest ((PlOperator){ SIDE, overflow, NULL }, &value, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_FAILED);
  g_assert_nonnull (strstr (error->message, "overflowed"));
}

/* The largest eigenvalues lie 1e-13 of the whole spectrum apart, which takes Lanczos a million steps. */
static gboolean
apply_clustered_spectrum (G_GNUC_UNUSED gpointer data, const double *x, double *y,
                          G_GNUC_UNUSED GError **error)
{
  for (int i = 0; i < SIDE; i++)
    y[i] = -exp (-0.23 * i) * x[i];
  return TRUE;
}

/* Status 1 is ARPACK's for having used up its restarts. Its state must not spoil the next solve. */
static void
test_a_failure_of_arpack_is_an_error (void)
{
  g_autoptr (GError) error = NULL;
  double value;

  g_assert_false (find_largest ((PlOperator){ SIDE, apply_clustered_spectrum, NULL }, &value, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_FAILED);
  g_assert_cmpstr (error->message, ==, "ARPACK did not converge (status 1)");

  g_assert_true (
      find_largest ((PlOperator){ SIDE, solve_plate_meanwhile, &(gboolean){ TRUE } }, &value, NULL));
  assert_relative (value, SIDE, 1e-9);
}

static void
test_a_failure_of_umfpack_is_an_error (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlSparse) entries = pl_sparse_new_entries (2, 2);

  for (int k = 0; k < 4; k++)
    pl_sparse_add (entries, k / 2, k % 2, 1);

  g_autoptr (PlSparse) ones = pl_sparse_compress (entries);

  g_assert_null (pl_sparse_lu_new (ones, &error));
  g_assert_error (error, PL_ERROR, PL_ERROR_FAILED);
}

static gpointer
count_openmp_threads (gpointer function)
{
  int (*get_max_threads) (void) = function;

  pl_blas_enter ();

  int count = get_max_threads ();

  pl_blas_leave ();
  return GINT_TO_POINTER (count);
}

/* An OpenMP build of OpenBLAS, from 0.3.22 on, waits at each call for as many threads as this names. */
static void
test_openmp_offers_blas_one_thread_on_a_new_thread (void)
{
  if (!g_test_subprocess ())
    {
      g_setenv ("OMP_NUM_THREADS", "4", TRUE);
      g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
      g_test_trap_assert_passed ();
      return;
    }

  void *function = dlsym (dlopen ("libgomp.so.1", RTLD_NOW | RTLD_GLOBAL), "omp_get_max_threads");

  g_assert_nonnull (function);
  g_assert_cmpint (GPOINTER_TO_INT (g_thread_join (g_thread_new ("test", count_openmp_threads, function))),
                   ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/threads/products", test_products_on_several_threads);
  g_test_add_func ("/threads/solves", test_solves_on_several_threads);
  g_test_add_func ("/threads/beside-a-long-solve", test_a_solve_does_not_wait_for_a_long_one);
  g_test_add_func ("/threads/openmp", test_openmp_offers_blas_one_thread_on_a_new_thread);
  g_test_add_func ("/threads/overflow", test_an_overflow_is_kept_from_arpack);
  g_test_add_func ("/threads/arpack-failure", test_a_failure_of_arpack_is_an_error);
  g_test_add_func ("/threads/umfpack-failure", test_a_failure_of_umfpack_is_an_error);
  return g_test_run ();
}
