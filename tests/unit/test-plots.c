/* Curves and their axes. */
#include "check.h"
#include "curve.h"

#define N_ROWS 1000000
#define N_PIXELS 300

static void
test_thinning_keeps_a_spike_of_one_row (void)
{
  g_autofree PlPoint *rows = g_new0 (PlPoint, N_ROWS);
  const PlAxis axes[] = { pl_axis_new (0, N_ROWS, 5, FALSE), pl_axis_new_log (1, N_ROWS, 5, FALSE) };

  for (int i = 0; i < N_ROWS; i++)
    rows[i] = (PlPoint){ i + 1, sin (i) };
  rows[765432].y = 7;
  rows[765433].y = -9;

  for (gsize k = 0; k < G_N_ELEMENTS (axes); k++)
    {
      g_autoptr (GArray) points =
          pl_curve_thin (&(PlCurve){ .numbers = &rows->x, .n_rows = N_ROWS, .n_columns = 2, .column = 1 },
                         &axes[k], N_PIXELS);
      int n_spikes = 0;

      g_assert_cmpint (points->len, <=, 2 * N_PIXELS + 2);
      for (guint i = 1; i < points->len; i++)
        {
          PlPoint before = g_array_index (points, PlPoint, i - 1), point = g_array_index (points, PlPoint, i);

          g_assert_cmpfloat (before.x, <, point.x);
          n_spikes += before.y == 7 && point.y == -9;
        }
      g_assert_cmpint (n_spikes, ==, 1);
    }
}

static void
test_a_band_stands_on_those_below_it (void)
{
  const double numbers[] = { 0, 100, 1, 2, 4, 1, 100, 10, 20, 40 };
  PlCurve band = { .numbers = numbers, .n_rows = 2, .n_columns = 5, .column = 4, .n_below = 2 };

  g_assert_cmpfloat (pl_curve_get_point (&band, pl_curve_find_row (&band, 0.4)).y, ==, 7);
  g_assert_cmpfloat (pl_curve_get_point (&band, pl_curve_find_row (&band, 0.6)).y, ==, 70);
  g_assert_cmpint (pl_curve_find_row (&band, 1.1), ==, -1);
}

static void
test_a_logarithmic_axis_has_its_ticks_at_the_decades (void)
{
  PlAxis axis = pl_axis_new_log (3e-9, 2e-6, 4, TRUE);
  g_autofree char *second = pl_axis_format_tick (&axis, 1, "m");

  g_assert_cmpint (axis.n_ticks, ==, 5);
  g_assert_cmpstr (second, ==, "10 nm");
  assert_relative (pl_axis_get_value (&axis, 0.5), 1e-7, 1e-12);
}

static void
test_a_signed_logarithm_tells_the_integrators_apart (void)
{
  static const double balances[] = { -1e-2, -1e-6, 1e-13, 1e-6, 50 };
  PlAxis axis = pl_axis_new_signed_log (1e-9, 50, 6);

  for (gsize i = 1; i < G_N_ELEMENTS (balances); i++)
    g_assert_cmpfloat (pl_axis_get_share (&axis, balances[i]) - pl_axis_get_share (&axis, balances[i - 1]), >,
                       0.1);
  assert_relative (pl_axis_get_share (&axis, 1e-13), 0.5, 1e-3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plots/thinning", test_thinning_keeps_a_spike_of_one_row);
  g_test_add_func ("/plots/bands", test_a_band_stands_on_those_below_it);
  g_test_add_func ("/plots/logarithm", test_a_logarithmic_axis_has_its_ticks_at_the_decades);
  g_test_add_func ("/plots/signed-logarithm", test_a_signed_logarithm_tells_the_integrators_apart);
  return g_test_run ();
}
