/* Loads, dampers, probes and signals, as the window adds them. */
#include "check.h"
#include "model/edit/attachments.h"
#include "model/edit/edit.h"
#include "model/edit/excitation-presets.h"
#include "model/formula.h"
#include "model/waveform.h"

#define CANTILEVER                                                                                           \
  "[plate]\nwidth = 1\nheight = 0.5\nthickness = 0.05\n[material]\nname = steel\n[edges]\nleft = clamped\n"

static double
evaluate (int kind, const char *const *texts, double time)
{
  g_autofree char *signal = pl_waveform_write (kind, texts, NULL);
  g_autoptr (PlFormula) formula = pl_formula_new (signal, PL_FORMULA_TIME, NULL);

  return pl_formula_at_time (formula, time, 0.5);
}

/* A sweep from 10 to 30 Hz over 2 s has made 10 t + 5 t² cycles. The period is half a second. */
static void
test_each_waveform_has_its_shape (void)
{
  const char *const step[] = { "2 ms" }, *const pulse[] = { "period + period" }, *const sine[] = { "1 kHz" };
  const char *const sweep[] = { "10", "15/period", "2 s" };

  g_assert_cmpfloat (evaluate (PL_WAVEFORM_STEP, step, 0.0019), ==, 0);
  g_assert_cmpfloat (evaluate (PL_WAVEFORM_STEP, step, 0.0021), ==, 1);
  assert_relative (evaluate (PL_WAVEFORM_PULSE, pulse, 0.25), 0.5, 1e-12);
  g_assert_cmpfloat (evaluate (PL_WAVEFORM_PULSE, pulse, 1.5), ==, 0);
  assert_relative (evaluate (PL_WAVEFORM_SINE, sine, 0.75e-3), -1, 1e-12);
  assert_relative (evaluate (PL_WAVEFORM_SWEEP, sweep, 1.1), sin (2 * G_PI * 17.05), 1e-10);
  g_assert_cmpfloat (evaluate (PL_WAVEFORM_SWEEP, sweep, 2.1), ==, 0);
}

static void
test_a_waveform_reads_back_as_typed (void)
{
  const char *const typed[] = { "12.5 Hz", "(1 + 2)/period", "40 ms", NULL };
  g_autofree char *signal = pl_waveform_write (PL_WAVEFORM_SWEEP, typed, NULL);
  g_auto (GStrv) texts = NULL;

  g_assert_cmpint (pl_waveform_read (signal, &texts), ==, PL_WAVEFORM_SWEEP);
  g_assert_cmpstrv (texts, typed);
  for (int kind = 0; kind < PL_N_WAVEFORMS; kind++)
    {
      g_autofree char *plain = pl_waveform_write (kind, NULL, NULL);

      g_assert_cmpint (pl_waveform_read (plain, NULL), ==, kind);
    }
}

static void
test_a_parameter_may_name_the_period_in_capitals (void)
{
  const char *const typed[] = { "PERIOD/4", NULL };
  g_auto (GStrv) texts = NULL;

  g_assert_cmpint (pl_waveform_read ("t >= (PERIOD/4)", &texts), ==, PL_WAVEFORM_STEP);
  g_assert_true (g_strv_equal ((const char *const *) texts, typed));
  g_assert_cmpfloat (evaluate (PL_WAVEFORM_STEP, typed, 0.124), ==, 0);
  g_assert_cmpfloat (evaluate (PL_WAVEFORM_STEP, typed, 0.126), ==, 1);
}

static void
test_what_only_looks_like_a_waveform_is_a_formula (void)
{
  static const char *const signals[] = { "sin(2*pi*(t)*t)", "(t < 1) * sin(pi*t/2)^2", "sin(2*pi*5*t) + 1",
                                         "t >= (", "" };
  static const char *const parameters[] = { "0", "-1 s", "3 kg", "t*period", "period)*(2", "period/0" };

  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    g_assert_cmpint (pl_waveform_read (signals[i], NULL), ==, PL_WAVEFORM_FORMULA);
  for (gsize i = 0; i < G_N_ELEMENTS (parameters); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (pl_waveform_write (PL_WAVEFORM_PULSE, &parameters[i], &error));
      g_assert_nonnull (error);
    }
}

/* A warning would mean that it went onto an edge where it does nothing. */
/* A new load pushes down: gravity is positive that way, and a twist has no such direction. */
static void
test_every_load_fits_every_shape_or_says_why_not (void)
{
  g_autoptr (PlPlate) cantilever = plate_from (CANTILEVER);

  for (int shape = 0; pl_shape_keyword (shape) != NULL; shape++)
    for (int type = 0; pl_load_kind_keyword (type) != NULL; type++)
      {
        g_autoptr (PlPlate) body = pl_plate_with_shape (cantilever, shape, NULL);
        g_autoptr (GError) error = NULL;
        g_autoptr (PlPlate) loaded =
            pl_plate_with_load (body, NULL, type, pl_plate_get_default_location (body), NULL, &error);
        gboolean is_beam = pl_plate_is_beam (body),
                 is_constrained =
                     is_beam || shape == cantilever->shape || pl_shape_get (shape) == &pl_shape_outline;

        if ((pl_load_kind_get (type)->is_prescribed && !is_constrained)
            || (is_beam && type == PL_LOAD_EDGE_TWIST))
          g_assert_true (loaded == NULL && error != NULL);
        else
          g_assert_true (loaded != NULL && loaded->warnings->len == 0
                         && (loaded->loads[0].value > 0)
                                == (type == PL_LOAD_GRAVITY || type == PL_LOAD_EDGE_TWIST));
      }
}

static void
test_probes_get_free_names_and_stay_on_the_plate (void)
{
  g_autoptr (PlPlate) bare = plate_from (CANTILEVER);
  g_autoptr (PlPlate) one = pl_plate_with_probe (bare, (PlVec2){ 0.25012, 0.1 }, NULL);
  g_autoptr (PlPlate) two = pl_plate_with_probe (one, (PlVec2){ 7, 7 }, NULL);
  g_autoptr (PlPlate) last = pl_plate_without (two, "probe probe", NULL);

  g_assert_cmpfloat (two->probes[0].point.x, ==, 0.25);
  g_assert_cmpint (last->n_probes, ==, 1);
  g_assert_cmpstr (last->probes[0].name, ==, "probe2");
  g_assert_cmpfloat (last->probes[0].point.y, ==, 0.5);
}

static void
test_a_preset_keeps_the_users_own_loads (void)
{
  g_autoptr (PlPlate) bare = plate_from (CANTILEVER);
  g_autoptr (PlPlate) plate = plate_from (CANTILEVER "[load mine]\ntype = point\nvalue = 5\nx = 1\ny = 0\n");

  g_assert_null (pl_plate_with_preset (bare, PL_PRESET_REST, NULL));
  for (PlExcitationPreset preset = PL_PRESET_STRIKE; preset < PL_N_PRESETS; preset++)
    {
      g_autoptr (PlPlate) before = plate;

      plate = pl_plate_with_preset (before, preset, NULL);
      g_assert_cmpint (pl_plate_get_preset (plate), ==, preset);
      g_assert_cmpint (plate->n_loads, ==, preset < PL_PRESET_FORMULA ? 2 : 1);
      g_assert_cmpfloat (plate->loads[0].value, ==, 5);
    }
}

/* The plate warns of a starting deflection that lifts a support. */
static void
test_the_first_formula_leaves_the_supports_alone (void)
{
  g_autoptr (PlPlate) square = plate_from (THICK_SQUARE);

  for (int shape = 0; pl_shape_keyword (shape) != NULL; shape++)
    {
      g_autoptr (PlPlate) body = pl_plate_with_shape (square, shape, NULL);
      g_autoptr (PlPlate) bent = pl_plate_with_preset (body, PL_PRESET_FORMULA, NULL);

      g_assert_cmpint (bent->warnings->len, ==, body->warnings->len);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/attachments/waveforms", test_each_waveform_has_its_shape);
  g_test_add_func ("/attachments/read-back", test_a_waveform_reads_back_as_typed);
  g_test_add_func ("/attachments/capitals", test_a_parameter_may_name_the_period_in_capitals);
  g_test_add_func ("/attachments/formulas", test_what_only_looks_like_a_waveform_is_a_formula);
  g_test_add_func ("/attachments/loads", test_every_load_fits_every_shape_or_says_why_not);
  g_test_add_func ("/attachments/probes", test_probes_get_free_names_and_stay_on_the_plate);
  g_test_add_func ("/attachments/presets", test_a_preset_keeps_the_users_own_loads);
  g_test_add_func ("/attachments/initial-formula", test_the_first_formula_leaves_the_supports_alone);
  return g_test_run ();
}
