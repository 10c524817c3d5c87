#include "text/mode-captions.h"

#include "study/simulation/basis-choice.h"
#include "text/body-captions.h"
#include "text/numbers.h"

#include <glib/gi18n.h>

#define MAX_NAMED_MODES 4

/* The thin-plate frequencies are no more accurate than this. */
#define MIN_EXCESS 1e-4
#define STIFF_EXCESS (-5e-3)

static gboolean
is_rigid (const PlPlateModes *modes, int index)
{
  return index < pl_plate_modes_count_rigid (modes);
}

char *
pl_caption_frequency (const PlPlateModes *modes, int index, gboolean is_preview)
{
  gboolean approximate = is_preview && !is_rigid (modes, index);
  g_autofree char *frequency =
      pl_format_frequency (pl_plate_modes_get_frequency (modes, index), approximate ? 3 : 5);

  return g_strconcat (approximate ? "≈ " : "", frequency, NULL);
}

char *
pl_caption_mode (const PlPlateModes *modes, int index)
{
  return g_strdup_printf (is_rigid (modes, index) ? _ ("Rigid %d") : _ ("Mode %d"), index + 1);
}

static char *
describe_superposition (const PlScene *scene)
{
  g_autoptr (GString) names = g_string_new (NULL);
  int count = 0, last = 0;

  for (int k = 0; k < scene->n_modes; k++)
    if (scene->weights[k] != 0)
      {
        if (count++ > 0 || scene->weights[k] < 0)
          g_string_append (names, count == 1 ? "−" : scene->weights[k] < 0 ? " − " : " + ");
        g_string_append_printf (names, "%d", k + 1);
        last = k;
      }
  if (count == 0 || count > MAX_NAMED_MODES)
    return count == 0 ? g_strdup (_ ("No mode")) : g_strdup_printf (_ ("A mix of %d modes"), count);

  g_autofree char *frequency = pl_caption_frequency (scene->modes, last, scene->is_preview);

  if (!pl_scene_is_standing_wave (scene))
    return g_strdup_printf (_ ("Modes %s"), names->str);
  return g_strdup_printf (count > 1 ? _ ("Modes %s · %s") : _ ("Mode %s · %s"), names->str, frequency);
}

char *
pl_caption_mode_heading (const PlScene *scene)
{
  g_autofree char *frequency = pl_caption_frequency (scene->modes, scene->mode, scene->is_preview);

  if (scene->weights != NULL)
    return describe_superposition (scene);
  return g_strdup_printf (is_rigid (scene->modes, scene->mode) ? _ ("Mode %d · %s · rigid motion")
                                                               : _ ("Mode %d · %s"),
                          scene->mode + 1, frequency);
}

char *
pl_caption_mode_label (const PlModePropertyRow *row)
{
  const int *counts = row->label.counts;
  g_autofree char *diameters =
      g_strdup_printf (ngettext ("%d diameter", "%d diameters", counts[0]), counts[0]);

  switch (row->label.kind)
    {
    case PL_MODE_LABEL_GRID:
      return g_strdup_printf (_ ("%d × %d half-waves"), counts[0], counts[1]);
    case PL_MODE_LABEL_BEAM:
      return g_strdup_printf (ngettext ("%d half-wave", "%d half-waves", counts[0]), counts[0]);
    case PL_MODE_LABEL_ROUND:
      return g_strdup_printf (ngettext ("%s, %d circle", "%s, %d circles", counts[1]), diameters, counts[1]);
    default:
      return g_strdup (row->label.kind == PL_MODE_LABEL_SHEAR ? _ ("thickness shear") : "");
    }
}

const char *
pl_caption_multiplicity (const PlModePropertyRow *row)
{
  if (row->multiplicity < 2)
    return "";
  return row->multiplicity == 2 ? _ ("double") : _ ("multiple");
}

static char *
describe_shape (const PlModePropertyRow *row)
{
  g_autofree char *label = pl_caption_mode_label (row);
  const char *multiplicity = pl_caption_multiplicity (row);

  return g_strconcat (label, *label != '\0' && *multiplicity != '\0' ? " · " : "", multiplicity, NULL);
}

static char *
format_percent (double fraction, gboolean with_sign)
{
  g_autofree char *number =
      pl_format_fixed (fabs (fraction) < MIN_EXCESS ? 0 : 100 * fraction, fabs (fraction) < 0.00995 ? 2 : 1);

  g_autofree char *percent = pl_format_percent (number);

  return g_strconcat (with_sign && fraction >= MIN_EXCESS ? "+" : "", percent, NULL);
}

char *
pl_caption_error (double error)
{
  if (error >= 1e-3)
    return format_percent (error, FALSE);
  return error < 1e-8 ? g_strdup ("< 1e-08") : g_strdup_printf ("%.0e", error);
}

char *
pl_caption_column (const PlPlate *plate, PlPropertyColumn column)
{
  static const char *const titles[] = {
    [PL_PROPERTY_MODE] = N_ ("Mode"),     [PL_PROPERTY_FREQUENCY] = N_ ("Frequency"),
    [PL_PROPERTY_ERROR] = N_ ("Error"),   [PL_PROPERTY_OMEGA] = N_ ("ω (rad/s)"),
    [PL_PROPERTY_LABEL] = N_ ("Shape"),   [PL_PROPERTY_SHEAR] = N_ ("Shear"),
    [PL_PROPERTY_ROTARY] = N_ ("Rotary"), [PL_PROPERTY_THIN] = N_ ("Thin plate"),
    [PL_PROPERTY_EXCESS] = N_ ("Off by"),
  };
  const char *length = pl_caption_length_symbol (plate);

  if (column == PL_PROPERTY_OMEGA_HAT || column == PL_PROPERTY_LAMBDA)
    return g_strconcat ("ω", length, column == PL_PROPERTY_LAMBDA ? "²√(ρh/D)" : "√(ρ/G)", NULL);
  return g_strdup (_ (titles[column]));
}

static char *
describe_property (const PlModeProperties *properties, int index, PlPropertyColumn column)
{
  const PlModePropertyRow *row = &properties->rows[index];

  if (column == PL_PROPERTY_ERROR)
    return pl_caption_error (row->error);
  if (column == PL_PROPERTY_LABEL)
    return describe_shape (row);
  if (column == PL_PROPERTY_SHEAR || column == PL_PROPERTY_ROTARY)
    return format_percent (column == PL_PROPERTY_SHEAR ? row->shear_fraction : row->rotary_fraction, FALSE);
  if (isnan (row->thin_omega))
    return g_strdup (column == PL_PROPERTY_THIN ? _ ("none") : "");
  return column == PL_PROPERTY_THIN
             ? pl_format_frequency (row->thin_omega / (2 * G_PI), 5)
             : format_percent (pl_mode_properties_get_thin_excess (properties, index), TRUE);
}

char *
pl_caption_cell (const PlPlateModes *modes, const PlModeProperties *properties, int index,
                 PlPropertyColumn column)
{
  const PlPlate *plate = pl_plate_modes_get_plate (modes);
  double omega = pl_plate_modes_get_omega (modes, index);

  if (column <= PL_PROPERTY_FREQUENCY)
    return column == PL_PROPERTY_MODE ? g_strdup_printf ("%d", index + 1)
                                      : pl_caption_frequency (modes, index, FALSE);
  if (is_rigid (modes, index))
    return g_strdup (column == PL_PROPERTY_LABEL ? _ ("rigid motion") : "");
  if (column == PL_PROPERTY_OMEGA)
    return pl_format_number (omega, 5);
  if (column == PL_PROPERTY_OMEGA_HAT || column == PL_PROPERTY_LAMBDA)
    return pl_format_number (
        (column == PL_PROPERTY_LAMBDA ? pl_plate_get_lambda : pl_plate_get_omega_hat) (plate, omega), 5);
  if (properties == NULL || index >= properties->count
      || (properties->wanted & (column == PL_PROPERTY_ERROR ? PL_PROPERTIES_ERRORS : PL_PROPERTIES_DETAILS))
             == 0)
    return g_strdup ("…");
  return describe_property (properties, index, column);
}

gboolean
pl_mode_is_too_stiff (const PlModeProperties *properties, int index)
{
  return properties != NULL && index < properties->count && (properties->wanted & PL_PROPERTIES_DETAILS) != 0
         && pl_plate_has_own_mesh (pl_plate_modes_get_plate (properties->modes))
         && pl_mode_properties_get_thin_excess (properties, index) < STIFF_EXCESS;
}

GStrv
pl_caption_mode_lines (const PlScene *scene)
{
  GStrv lines = g_new0 (char *, 3);

  if (scene->weights != NULL || scene->is_preview || is_rigid (scene->modes, scene->mode))
    return lines;

  const PlModePropertyRow *row = scene->properties != NULL && scene->mode < scene->properties->count
                                     ? &scene->properties->rows[scene->mode]
                                     : NULL;
  g_autofree char *symbol = pl_caption_column (scene->plate, PL_PROPERTY_OMEGA_HAT);
  g_autofree char *number = pl_caption_cell (scene->modes, NULL, scene->mode, PL_PROPERTY_OMEGA_HAT);
  g_autofree char *shape = row != NULL ? describe_shape (row) : g_strdup ("");

  lines[0] = g_strconcat (symbol, " = ", number, *shape != '\0' ? " · " : "", shape, NULL);
  if (row == NULL)
    return lines;

  g_autofree char *thin = describe_property (scene->properties, scene->mode, PL_PROPERTY_THIN);
  g_autofree char *excess = describe_property (scene->properties, scene->mode, PL_PROPERTY_EXCESS);

  if (scene->layout != PL_LAYOUT_CLASSIC && pl_mode_is_too_stiff (scene->properties, scene->mode))
    {
      lines[1] = g_strdup_printf (_ ("The mesh is too stiff: even thin-plate theory gives only %s"), thin);
      return lines;
    }
  lines[1] = isnan (row->thin_omega)
                 ? g_strdup (_ ("No match in thin-plate theory"))
                 : g_strdup_printf (pl_plate_is_beam (scene->plate) ? _ ("Thin-beam theory: %s (%s)")
                                                                    : _ ("Thin-plate theory: %s (%s)"),
                                    thin, excess);
  return lines;
}
