/* The window solves on several threads at once, and no solve may disturb another. */
#include "analysis/plate-modes.h"
#include "check.h"
#include "linalg/dense.h"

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
      g_autoptr (PlModes) modes = pl_plate_solve_modes (plate, 12, NULL, NULL);

      n_wrong += modes == NULL || fabs (pl_modes_get_frequency (modes, 0) / THICK_SQUARE_HZ - 1) > 1e-8;
    }
  return GINT_TO_POINTER (n_wrong);
}

static void
test_solves_on_several_threads (void)
{
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE);

  run_together (count_wrong_solves, plate);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/threads/products", test_products_on_several_threads);
  g_test_add_func ("/threads/solves", test_solves_on_several_threads);
  return g_test_run ();
}
