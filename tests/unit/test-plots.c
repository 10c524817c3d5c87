/* Curves, their axes and their names. */
#include "check.h"
#include "plots/data-series.h"
#include "text/plate-names.h"

#define N_ROWS 1000000
#define N_PIXELS 300

static void
test_decimation_keeps_a_spike_of_one_row (void)
{
  g_autofree PlVec2 *rows = g_new0 (PlVec2, N_ROWS);
  const PlAxis axes[] = { pl_axis_new (0, N_ROWS, 5, FALSE), pl_axis_new_log (1, N_ROWS, 5, FALSE) };

  for (int i = 0; i < N_ROWS; i++)
    rows[i] = (PlVec2){ i + 1, sin (i) };
  rows[765432].y = 7;
  rows[765433].y = -9;

  for (gsize k = 0; k < G_N_ELEMENTS (axes); k++)
    {
      g_autoptr (GArray) points = pl_data_series_decimate (
          &(PlDataSeries){ .numbers = &rows->x, .n_rows = N_ROWS, .n_columns = 2, .column = 1 }, &axes[k],
          N_PIXELS);
      int n_spikes = 0;

      g_assert_cmpint (points->len, <=, 2 * N_PIXELS + 2);
      for (guint i = 1; i < points->len; i++)
        {
          PlVec2 before = g_array_index (points, PlVec2, i - 1), point = g_array_index (points, PlVec2, i);

          g_assert_cmpfloat (before.x, <, point.x);
          n_spikes += before.y == 7 && point.y == -9;
        }
      g_assert_cmpint (n_spikes, ==, 1);
    }
}

static void
test_decimation_keeps_a_break_within_a_pixel (void)
{
  const PlVec2 rows[] = { { 0.1, -1 }, { 0.2, NAN }, { 0.3, 1 } };
  PlAxis axis = pl_axis_new (0, 10, 5, FALSE);
  g_autoptr (GArray) points = pl_data_series_decimate (
      &(PlDataSeries){ .numbers = &rows->x, .n_rows = 3, .n_columns = 2, .column = 1 }, &axis, 10);

  g_assert_cmpmem (points->data, points->len * sizeof (PlVec2), rows, sizeof rows);
}

static void
test_a_band_stands_on_those_below_it (void)
{
  const double numbers[] = { 0, 100, 1, 2, 4, 1, 100, 10, 20, 40 };
  PlDataSeries band = { .numbers = numbers, .n_rows = 2, .n_columns = 5, .column = 4, .n_below = 2 };

  g_assert_cmpfloat (pl_data_series_get_point (&band, pl_data_series_find_row (&band, 0.4)).y, ==, 7);
  g_assert_cmpfloat (pl_data_series_get_point (&band, pl_data_series_find_row (&band, 0.6)).y, ==, 70);
  g_assert_cmpint (pl_data_series_find_row (&band, 1.1), ==, -1);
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
    g_assert_cmpfloat (
        pl_axis_get_fraction (&axis, balances[i]) - pl_axis_get_fraction (&axis, balances[i - 1]), >, 0.1);
  assert_relative (pl_axis_get_fraction (&axis, 1e-13), 0.5, 1e-3);
}

static void
test_a_plate_is_named_by_what_differs (void)
{
  static const char *const rows[][5] = {
    { "time", "integrator", "euler", "Euler", "Verlet" },
    { "plate", "thickness", "5 mm", "h = 5 mm", "h = 100 mm" },
    { "edges", "all", "clamped", "Clamped", "Simply supported" },
    { "material", "name", "glass", "Glass", "Aluminium" },
  };
  g_autoptr (PlPlate) plate = plate_from (
      "[plate]\nwidth = 1 m\nheight = 1 m\nthickness = 100 mm\n[edges]\nall = simply-supported\n");

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (PlPlate) other = plate_with (plate, rows[i][0], rows[i][1], rows[i][2]);
      g_auto (GStrv) names = pl_name_plates ((const PlPlate *[]){ other, plate }, 2);

      g_assert_cmpstr (names[0], ==, rows[i][3]);
      g_assert_cmpstr (names[1], ==, rows[i][4]);
    }
  g_assert_null (pl_name_plates ((const PlPlate *[]){ plate, plate }, 2));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plots/decimation", test_decimation_keeps_a_spike_of_one_row);
  g_test_add_func ("/plots/breaks", test_decimation_keeps_a_break_within_a_pixel);
  g_test_add_func ("/plots/bands", test_a_band_stands_on_those_below_it);
  g_test_add_func ("/plots/logarithm", test_a_logarithmic_axis_has_its_ticks_at_the_decades);
  g_test_add_func ("/plots/signed-logarithm", test_a_signed_logarithm_tells_the_integrators_apart);
  g_test_add_func ("/plots/names", test_a_plate_is_named_by_what_differs);
  return g_test_run ();
}
