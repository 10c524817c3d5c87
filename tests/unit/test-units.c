/* Quantities as engineers type them. The factors are those of NIST's Guide for the Use of the SI, to its
 * seven digits. */
#include "check.h"
#include "model/units.h"

#include <string.h>

typedef struct
{
  PlDimension dimension;
  double value;
  const char *spellings; /* with | between them */
} Case;

static void
check_cases (const Case *cases, gsize count, double tolerance)
{
  for (const Case *row = cases; row < cases + count; row++)
    {
      g_auto (GStrv) texts = g_strsplit (row->spellings, "|", -1);

      for (char **text = texts; *text != NULL; text++)
        {
          g_autoptr (GError) error = NULL;
          double value = 0;

          g_test_message ("%s", *text);
          pl_quantity_parse (*text, row->dimension, &value, &error);
          g_assert_no_error (error);
          assert_relative (value, row->value, tolerance);
        }
    }
}

static void
test_a_number_has_many_forms (void)
{
  static const Case cases[] = {
    { PL_PRESSURE, 2.1e11,
      "2.1*10^11|2.1 x 10^5 MPa|2,1·10¹¹|2.1 × 10**11 Pa|2.1X10^(+2) GPa|21E10|0.21 TPa|21000 kN/cm2" },
    { PL_LENGTH, -1e-3, "-10^-3|−1 mm|-10⁻³ m|-1/1000|-1 / 10 cm|-0.01 dm|-1000 microns|-1 millimetre" },
    { PL_LENGTH, 0.0381, "1 1/2 in|1-1/2\"|1½ in|1 ½″|3/2 inches|1.5 in.|1.5''|1500 mil|1/8'" },
    { PL_LENGTH, 1.0668, "3 ft 6 in|3'6\"|3' 6\"|3'-6\"|3′ - 6″|3ft6in|3 feet 6 inches|3’6”|1 yd 6 in" },
    { PL_LENGTH, -0.9779, "-3 ft 2 1/2 in|-3'2.5\"|-3ft2½in" },
    { PL_TIME, 90, "1 min 30 s|1.5 minutes|90 sec|90000 msec" },
    { PL_NUMBER, 0.02, "2%|2 %|2 percent|1/50|0,02|2*10^-2" },
    { PL_RATE, 5, "5/s|5 1/s|5 s^-1|5 s-1|5 per second|0.005/ms|300 /min|5 rad/s" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), 1e-15);
}

static void
test_units_are_built_from_parts (void)
{
  static const Case cases[] = {
    { PL_LENGTH, 7.62, "25'|25 FT|300 inches|300000 thou|0.00762 km" },
    { PL_PRESSURE, 47.88026,
      "1 psf|1 PSF|0.001 ksf|1 lb/ft2|1 lbf/ft²|1 lb per sq ft|1 lb/ft/ft|1 lbs/sq. ft.|1 lb/sqft" },
    { PL_PRESSURE, 6.894757e9, "1 Msi|1 msi|1e6 lbf/in^2|1e6 lb/in^2|1000 kips/in**2|1e6 lbf in-2" },
    { PL_PRESSURE, 101325, "1 atm|1013.25 hPa|1013.25 mbar|760 Torr|760 mmHg|101325 kg/(m s^2)" },
    { PL_PRESSURE, 98066.5, "1 kgf/cm2|1 kp/cm²|10 tf/m2|0.980665 daN/cm2|0.0980665 MN/m2" },
    { PL_DENSITY, 16.01846, "1 pcf|1 lb/ft3|1 lbm/cu ft|1 lbf/ft^3" },
    { PL_DENSITY, 7850, "7.85e-9 t/mm3|7.85 g/cc|7.85 Mg/m3|7.85 kg/dm³|7.85 kg/L|7850 kg m-3|7850 Kg/M3" },
    { PL_DENSITY, 515.3788, "1 slug/ft3|1 lbf s^2/ft^4|1 lb-s2/ft4" },
    { PL_DENSITY, 2500, "24.516625 kN/m3" },
    { PL_FORCE, 4448.222, "1 kip|1 kips|1000 lb|1000 lbs|1000 pounds|1 klbf|453.59237 kgf" },
    { PL_LINE_FORCE, 14.59390, "1 plf|0.001 klf|1 lb/ft|0.001 kip/ft" },
    { PL_LINE_MOMENT, 4448.222, "1 kip-ft/ft|1000 in·lb/in|4.448222 kNm/m|4448.222 Nmm/mm|4448.222 N.m/m" },
    { PL_ACCELERATION, 0.0254, "1 in/s2|1 in/s/s|1 in/sec^2|25.4 mm s⁻²" },
    { PL_ACCELERATION, 9.80665, "1 g|1 G|1000 mg" },
    { PL_VELOCITY, 0.44704, "1 mph|1.609344 km/h|17.6 ips" },
    { PL_ANGULAR_VELOCITY, 0.1047198, "1 rpm|6 °/s|104.7198 mrad/s" },
    { PL_FREQUENCY, 50, "3000 rpm|50 cps|50 cycles/s|314.1593 rad/s|5e-8 GHz" },
    { PL_LINE_DAMPING, 6894.757, "1 lbf·s/in²|1 psi s|6.894757e-3 Ns/mm2|6894757 mPa·s" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), 5e-7);
}

static void
test_letter_case_is_free_in_the_common_units (void)
{
  static const Case cases[] = {
    { PL_PRESSURE, 1e6, "1 MPa|1 mpa|1 mPa|1 MPA|1 n/mm2|1e9 millipascal|1 MN/M2" },
    { PL_LENGTH, 1e-3, "1 MM|1 Mm|1e6 NM|1000 UM" },
    { PL_FORCE, 1e-3, "1 mN|1 mn" },
    { PL_FORCE, 1e6, "1 MN|1 Mn|1000 KN" },
    { PL_LINE_FORCE, 1e-3, "1 mN/m" },
    { PL_LINE_FORCE, 1e6, "1 MN/m|1 KN/MM" },
  };

  check_cases (cases, G_N_ELEMENTS (cases), 1e-15);
}

static void
test_what_is_wrong_or_ambiguous_is_refused (void)
{
  static const struct
  {
    PlDimension dimension;
    const char *text, *reason;
  } cases[] = {
    { PL_LENGTH, "3'6", "not a unit" },
    { PL_LENGTH, "6 in 3 ft", "not a unit" },
    { PL_LENGTH, "1 m - 5 cm", "not a unit" },
    { PL_LENGTH, "3 m2", "not a unit" },
    { PL_LENGTH, "1 3/2 in", "not a number" },
    { PL_LENGTH, "1-1/2", "not a number" },
    { PL_LENGTH, "1/1,000 in", "thousands" },
    { PL_LENGTH, "2 700 mm", "not a number" },
    { PL_LENGTH, "0x10", "not a number" },
    { PL_LENGTH, "--1", "not a number" },
    { PL_LENGTH, "5%", "not a unit" },
    { PL_LENGTH, "1/0", "not a finite" },
    { PL_PRESSURE, "2.1x105", "not a number" },
    { PL_PRESSURE, "10^2.5", "not a number" },
    { PL_PRESSURE, "1 mn/m2", "not a unit" },
    { PL_PRESSURE, "2 kg/cm2", "kgf" },
    { PL_FORCE, "5 t", "kgf and tf" },
    { PL_FORCE, "5 ton", "not a unit" },
    { PL_ACCELERATION, "5 kg", "not a unit" },
    { PL_LINE_MOMENT, "5 kNm", "not a unit" },
    { PL_FREQUENCY, "5 1/s", "not a unit" },
    { PL_RATE, "5 Hz", "not a unit" },
    { PL_RATE, "2%", "“ratio”" },
    { PL_NUMBER, "30 deg", "no unit" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      double value;

      g_test_message ("%s", cases[i].text);
      g_assert_false (pl_quantity_parse (cases[i].text, cases[i].dimension, &value, &error));
      g_test_message ("%s", error->message);
      g_assert_nonnull (strstr (error->message, cases[i].reason));
    }
}

static void
test_a_new_value_keeps_the_unit (void)
{
  static const struct
  {
    PlDimension dimension;
    double value;
    const char *like, *expected;
  } cases[] = {
    { PL_LENGTH, 0.762, "25'", "2.5'" },
    { PL_LENGTH, 0.762, "3 ft 6 in", "30 in" },
    { PL_LENGTH, 0.00127, "63 mil", "50 mil" },
    { PL_LENGTH, 0.0127, "1/4\"", "0.5\"" },
    { PL_LENGTH, 0.5, "63 mil", "500 mm" },
    { PL_PRESSURE, 2e11, "1 n/mm2", "200 GPa" },
    { PL_PRESSURE, 2e7, "1 kN/cm2", "2 kN/cm2" },
    { PL_FORCE, -44.48222, "1 lb", "-10 lb" },
    { PL_NUMBER, 0.05, "2%", "5%" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = pl_quantity_format (cases[i].value, cases[i].dimension, cases[i].like, 6);

      g_assert_cmpstr (text, ==, cases[i].expected);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/units/numbers", test_a_number_has_many_forms);
  g_test_add_func ("/units/parts", test_units_are_built_from_parts);
  g_test_add_func ("/units/case", test_letter_case_is_free_in_the_common_units);
  g_test_add_func ("/units/refused", test_what_is_wrong_or_ambiguous_is_refused);
  g_test_add_func ("/units/format", test_a_new_value_keeps_the_unit);
  return g_test_run ();
}
