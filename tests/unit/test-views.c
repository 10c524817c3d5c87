/* What a picture is made of: superpositions of modes, sections, sand, and the [view] of a file. */
#include "check.h"
#include "linalg/dense.h"
#include "model/edit/edit.h"
#include "model/file/plate-read.h"
#include "plots/section-plot.h"
#include "study/modal-study.h"

#include <string.h>

static PlPlateModes *
solve (const char *text)
{
  g_autoptr (PlPlate) plate = plate_from (text);

  return pl_plate_solve_modes (plate, 6, NULL, NULL);
}

/* sin 2πx sin πy and sin πx sin 2πy, weighted by a and b, sum to zero where a cos πx = ∓b cos πy. */
static void
test_superposing_degenerate_modes_rotates_the_nodal_line (void)
{
  g_autoptr (PlPlateModes) modes = solve (THICK_SQUARE);

  for (int k = 1; k <= 4; k++)
    {
      double weight = k / 4.0, x = acos (weight * cos (G_PI / 4)) / G_PI;
      g_autoptr (PlHarmonicField) harmonic_field =
          pl_harmonic_field_of_modes (modes, (double[]){ 0, 1, weight }, 3);
      double on = pl_field_snapshot_evaluate (harmonic_field->peak_snapshot, (PlVec2){ x, 0.25 }).w,
             mirrored = pl_field_snapshot_evaluate (harmonic_field->peak_snapshot, (PlVec2){ x, 0.75 }).w;

      g_assert_cmpuint (harmonic_field->phasors->len, ==, 1);
      g_assert_cmpfloat (fmin (fabs (on), fabs (mirrored)), <, 2e-3); /* the grid's interpolation */
      g_assert_cmpfloat (fmax (fabs (on), fabs (mirrored)), >, 0.3);
    }
}

/* Mode 4 is 1680.7 Hz, and its peaks are at the quarters, where mode 1 has half its height. */
static void
test_superposed_modes_keep_their_own_frequencies (void)
{
  g_autoptr (PlPlateModes) modes = solve (THICK_SQUARE);
  g_autoptr (PlHarmonicField) harmonic_field =
      pl_harmonic_field_of_modes (modes, (double[]){ 1, 0, 0, 0.5 }, 4);
  double ratio = 1680.7 / THICK_SQUARE_HZ, angle = 1.3;

  pl_harmonic_field_set_phase (harmonic_field, angle);

  PlFieldValues values = pl_field_snapshot_get_values (harmonic_field->snapshot, (PlVec2){ 0.75, 0.25 });

  assert_relative (values.displacement.w, (cos (angle) + cos (ratio * angle)) / 2, 1e-3);
  assert_relative (values.velocity.w, -G_PI * THICK_SQUARE_HZ * (sin (angle) + ratio * sin (ratio * angle)),
                   1e-3);
}

/* The slope is found from θ + q / kGh, and must be that of w itself. Across the washer the section has a
 * gap. */
static void
test_a_section_has_the_slope_of_its_mid_surface (void)
{
  g_autoptr (PlPlateModes) modes =
      solve ("[plate]\nshape = annulus\nradius = 1\ninner-radius = 0.3\nthickness = "
             "0.2\n[material]\nname = steel\n[edges]\ninner = clamped\n");
  g_autoptr (PlHarmonicField) harmonic_field = pl_harmonic_field_of_mode (modes, 0);
  PlSectionLine section_line = pl_section_line_between ((PlVec2){ 0, 0.1 }, (PlVec2){ 1, 0.6 });
  g_autofree double *table = pl_section_plot_tabulate (harmonic_field->peak_snapshot, &section_line);
  double offset = 0.1 / hypot (1, 0.5), max_error = 0, shear = 0;
  int n_gaps = 0;

  for (int i = 2; i < PL_N_SECTION_ROWS - 2; i++)
    {
      const double *row = PL_COLUMN (table, PL_N_SECTION_COLUMNS, i),
                   *before = PL_COLUMN (table, PL_N_SECTION_COLUMNS, i - 2),
                   *after = PL_COLUMN (table, PL_N_SECTION_COLUMNS, i + 2);

      n_gaps += isnan (row[PL_SECTION_W]) != 0;
      shear = fmax (shear, fabs (row[PL_SECTION_SHEAR]));
      max_error = fmax (max_error, fabs (row[PL_SECTION_SLOPE]
                                         - (after[PL_SECTION_W] - before[PL_SECTION_W])
                                               / (after[PL_SECTION_DISTANCE] - before[PL_SECTION_DISTANCE])));
    }
  assert_relative (n_gaps / (PL_N_SECTION_ROWS - 1.0),
                   sqrt ((0.09 - offset * offset) / (1 - offset * offset)), 0.03);
  g_assert_cmpfloat (max_error, <, 0.05 * shear);
}

/* Mode 2 has its line at x = ½, and mode 3 at y = ½. The supported edges are at rest too. */
static void
test_sand_moves_on_to_the_lines_of_the_next_mode (void)
{
  g_autoptr (PlPlateModes) modes = solve (THICK_SQUARE);
  g_autoptr (PlSand) sand = pl_sand_new (pl_plate_modes_get_snapshot (modes, 0)->grid);

  for (int mode = 1; mode <= 2; mode++)
    {
      g_autoptr (PlHarmonicField) harmonic_field = pl_harmonic_field_of_mode (modes, mode);
      int n_at_rest = 0, n_on_line = 0;

      pl_sand_shake (sand, harmonic_field, PL_SETTLING_HOPS);
      for (int i = 0; i < PL_N_GRAINS; i++)
        {
          PlVec2 point = sand->grains[i].point;
          double across = mode == 1 ? point.x : point.y, along = mode == 1 ? point.y : point.x;

          n_at_rest += fabs (sin (2 * G_PI * across) * sin (G_PI * along)) < 0.05;
          n_on_line += fabs (across - 0.5) < 0.02;
        }
      g_assert_cmpint (n_at_rest, >, 0.98 * PL_N_GRAINS);
      g_assert_cmpint (n_on_line, >, 0.1 * PL_N_GRAINS);
    }
}

static void
test_a_remembered_view_comes_back (void)
{
  static const PlViewSettings views[] = {
    { .page = PL_PAGE_MODES,
      .mode = 7,
      .quantity = PL_FIELD_VON_MISES,
      .panel = PL_PANEL_MIXER,
      .nodal_lines = PL_YES,
      .sand = PL_YES },
    { .page = PL_PAGE_MOTION, .quantity = PL_FIELD_VELOCITY, .contours = PL_YES, .top = PL_YES },
    { .page = PL_PAGE_RESPONSE, .frequency = 123.5, .panel = PL_PANEL_SECTION },
  };
  g_autoptr (PlPlate) plate = plate_from (THICK_SQUARE "[view]\ncolor = Theta X\nsand = yes\n");

  g_assert_cmpint (pl_plate_read_view (plate).quantity, ==, PL_FIELD_THETA_X);
  for (const PlViewSettings *view = views; view < views + G_N_ELEMENTS (views); view++)
    {
      g_autoptr (PlPlate) saved = pl_plate_with_view (plate, view, NULL);
      PlViewSettings read =
          pl_view_settings_resolve (pl_plate_read_view (saved), pl_plate_read_view (saved).page);

      g_assert_true (read.page == view->page && read.mode == view->mode && read.frequency == view->frequency
                     && read.quantity == view->quantity && read.panel == view->panel);
      g_assert_true (read.contours == view->contours && read.nodal_lines == view->nodal_lines
                     && read.sand == view->sand && read.bars == view->bars && read.top == view->top);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/views/degenerate-modes", test_superposing_degenerate_modes_rotates_the_nodal_line);
  g_test_add_func ("/views/superposition", test_superposed_modes_keep_their_own_frequencies);
  g_test_add_func ("/views/section", test_a_section_has_the_slope_of_its_mid_surface);
  g_test_add_func ("/views/sand", test_sand_moves_on_to_the_lines_of_the_next_mode);
  g_test_add_func ("/views/remember", test_a_remembered_view_comes_back);
  return g_test_run ();
}
