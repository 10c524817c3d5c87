#include "model/edit/excitation-presets.h"

#include "error.h"
#include "model/devices.h"
#include "model/edit/attachments.h"
#include "model/edit/edit.h"
#include "model/file/plate-read.h"
#include "model/file/sections.h"
#include "model/waveform.h"

#include <glib/gi18n.h>

/* A strike with no net impulse, for an unsupported plate, whose rigid drift would otherwise swamp its
 * vibration. */
#define ZERO_IMPULSE_SIGNAL "(t < period/3) * sin(6*pi*t/period)^3"
#define PULSE_FACTOR 10 /* a short pulse is this much stronger than a sustained load */

#define BUMP_RADIUS 0.15 /* of the plate's extent */
#define N_CANDIDATES 32  /* positions that are tried for the centre of the bump */

/* A preset that is a load is recognised by that load's name and type. */
static const struct
{
  const char *label, *id;
  PlLoadType type;
  PlWaveformKind waveform;
} presets[] = {
  [PL_PRESET_MODE] = { .label = N_ ("A mode") },
  [PL_PRESET_STRIKE] = { N_ ("A strike"), "load strike", PL_LOAD_POINT, PL_WAVEFORM_PULSE },
  [PL_PRESET_GRAVITY] = { N_ ("Gravity"), "load weight", PL_LOAD_GRAVITY, PL_WAVEFORM_STEP },
  [PL_PRESET_EDGE_SHEAR] = { N_ ("An edge shear"), "load push", PL_LOAD_EDGE_SHEAR, PL_WAVEFORM_PULSE },
  [PL_PRESET_SHAKE] = { N_ ("A shaken support"), "load shaker", PL_LOAD_EDGE_VELOCITY, PL_WAVEFORM_SINE },
  [PL_PRESET_FORMULA] = { .label = N_ ("A formula") },
  [PL_PRESET_REST] = { .label = N_ ("Rest") },
};

const char *
pl_excitation_preset_get_label (PlExcitationPreset preset)
{
  return presets[preset].label;
}

PlExcitationPreset
pl_plate_get_preset (const PlPlate *self)
{
  if (self->initial_mode > 0)
    return PL_PRESET_MODE;
  if (pl_plate_has_initial_formula (self))
    return PL_PRESET_FORMULA;
  for (PlExcitationPreset preset = 0; preset < PL_N_PRESETS; preset++)
    {
      const PlLoad *load =
          presets[preset].id != NULL ? pl_plate_find_record (self, presets[preset].id) : NULL;

      if (load != NULL && load->type == (int) presets[preset].type)
        return preset;
    }
  return PL_PRESET_REST;
}

/* Another start must not tune the absorbers again. */
static PlDocument *
copy_tuned (const PlPlate *self)
{
  PlDocument *document = pl_document_copy (self->document);

  pl_document_fix_tuning (document);
  return document;
}

static PlDocument *
copy_at_rest (const PlPlate *self)
{
  PlDocument *document = copy_tuned (self);
  const char *id = presets[pl_plate_get_preset (self)].id;

  pl_document_remove (document, "initial");
  if (id != NULL)
    pl_document_remove (document, id);
  return document;
}

PlPlate *
pl_plate_start_from_mode (const PlPlate *self, int mode, GError **error)
{
  PlDocument *document =
      pl_plate_get_preset (self) == PL_PRESET_MODE ? copy_tuned (self) : copy_at_rest (self);
  g_autofree char *number = g_strdup_printf ("%d", mode);

  pl_document_set (document, "initial", "mode", number);
  if (pl_plate_get_preset (self) != PL_PRESET_MODE)
    pl_document_set (document, "initial", "watch", pl_watch_keyword (PL_WATCH_INITIAL)->name);
  return pl_plate_new (document, error);
}

static gboolean
is_supported (const PlPlate *self)
{
  for (int tag = 0; tag < self->n_supports; tag++)
    if (pl_support_resists (&self->supports[tag], PL_DEFLECTION))
      return TRUE;
  return FALSE;
}

/* Takes ownership of the document. */
static PlPlate *
add_preset_load (PlDocument *document, PlExcitationPreset preset, PlLocation location, GError **error)
{
  g_autoptr (PlPlate) at_rest = pl_plate_new (document, error);

  if (at_rest == NULL)
    return NULL;

  g_autofree char *signal = preset == PL_PRESET_STRIKE && !is_supported (at_rest)
                                ? g_strdup (ZERO_IMPULSE_SIGNAL)
                                : pl_waveform_write (presets[preset].waveform, NULL, NULL);
  g_autoptr (PlPlate) loaded =
      pl_plate_with_load (at_rest, presets[preset].id, presets[preset].type, location, signal, error);

  if (loaded == NULL || presets[preset].waveform != PL_WAVEFORM_PULSE)
    return g_steal_pointer (&loaded);

  const PlLoad *load = pl_plate_find_record (loaded, presets[preset].id);
  g_autofree char *value =
      pl_quantity_format (PULSE_FACTOR * load->value, pl_load_kind_get (load->type)->dimension, NULL, 1);
  const PlSetting settings[] = { { "value", value },
                                 { "analysis", pl_load_analysis_keyword (PL_ANALYSIS_RUN)->name } };

  return pl_plate_with_keys (loaded, load->id, settings, G_N_ELEMENTS (settings), error);
}

static PlDocument *
copy_flat (const PlPlate *self)
{
  PlDocument *document = copy_tuned (self);

  pl_document_remove (document, "initial");
  return document;
}

PlPlate *
pl_plate_start_from_strike (const PlPlate *self, PlVec2 point, GError **error)
{
  return add_preset_load (copy_flat (self), PL_PRESET_STRIKE, (PlLocation){ PL_NO_TAG, point }, error);
}

PlPlate *
pl_plate_start_from_same_strike (const PlPlate *self, const PlPlate *struck, double period, GError **error)
{
  const PlLoad *load = pl_plate_find_record (struck, presets[PL_PRESET_STRIKE].id);
  g_autoptr (PlPlate) plate =
      pl_plate_start_from_strike (self, pl_plate_map_point (struck, self, load->point), error);
  g_autoptr (GString) signal = g_string_new (load->signal);
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_replace (signal, "period", g_ascii_formatd (digits, sizeof digits, "%.12g", period), 0);

  const PlSetting settings[] = { { "value", pl_document_get (struck->document, load->id, "value") },
                                 { "signal", signal->str } };

  return plate != NULL ? pl_plate_with_keys (plate, load->id, settings, G_N_ELEMENTS (settings), error)
                       : NULL;
}

static double
get_support_distance (const PlPlate *self, PlVec2 point)
{
  double distance = INFINITY;

  for (int k = 0; k < self->geometry->n_curves + self->geometry->n_walls; k++)
    if (pl_plate_get_support (self, self->geometry->curves[k].support) != PL_FREE)
      distance = fmin (distance, pl_curve_get_distance (&self->geometry->curves[k], point));
  for (int k = 0; k < self->n_local_supports; k++)
    if (self->local_supports[k].place == PL_SUPPORT_POST)
      distance = fmin (distance, pl_vec2_distance (self->local_supports[k].point, point));
  return distance;
}

/* A Gaussian bump, as far as possible from the supports, and narrow enough to vanish there. */
static char *
write_bump (const PlPlate *self)
{
  gboolean is_mapped = pl_plate_is_mapped (self);
  g_autoptr (GArray) points = pl_geometry_spread_points (self->geometry, N_CANDIDATES * N_CANDIDATES);
  PlVec2 centre =
      is_mapped ? pl_block_structure_map (&self->blocks, 0, (PlVec2){ 0.5, 0.5 })
                : pl_geometry_find_interior_point (self->geometry, pl_geometry_get_centre (self->geometry));

  for (int k = 1; k < (is_mapped ? N_CANDIDATES : (int) points->len); k++)
    {
      PlVec2 point =
          is_mapped ? pl_block_structure_map (&self->blocks, 0, (PlVec2){ (double) k / N_CANDIDATES, 0.5 })
                    : g_array_index (points, PlVec2, k);

      if (get_support_distance (self, point) > 1.5 * get_support_distance (self, centre))
        centre = point;
    }
  centre = pl_geometry_round (self->geometry, centre);

  double radius =
      fmin (BUMP_RADIUS * pl_geometry_get_extent (self->geometry), get_support_distance (self, centre) / 2.5);
  char height[32], x[32], y[32], width[32];

  return g_strdup_printf (
      "%s * exp(-((x%s)^2 + (y%s)^2) / %s^2)",
      g_ascii_formatd (height, sizeof height, "%.1g", PL_AUTO_AMPLITUDE * self->thickness),
      g_ascii_formatd (x, sizeof x, "%+.6g", 0 - centre.x),
      g_ascii_formatd (y, sizeof y, "%+.6g", 0 - centre.y),
      g_ascii_formatd (width, sizeof width, "%.2g", radius));
}

PlPlate *
pl_plate_with_preset (const PlPlate *self, PlExcitationPreset preset, GError **error)
{
  g_assert (preset != PL_PRESET_MODE);
  if (presets[preset].id != NULL)
    return add_preset_load (copy_at_rest (self), preset, pl_plate_get_default_location (self), error);

  PlDocument *document = copy_at_rest (self);
  g_autofree char *bump = preset == PL_PRESET_FORMULA ? write_bump (self) : NULL;

  if (bump != NULL)
    pl_document_set (document, "initial", "displacement", bump);

  g_autoptr (PlPlate) plate = pl_plate_new (document, error);

  if (plate == NULL || !pl_plate_is_at_rest (plate))
    return g_steal_pointer (&plate);
  pl_error_set_input (error, NULL, _ ("nothing would move the plate; add a load first"));
  return NULL;
}
