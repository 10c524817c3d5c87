#include "text/captions.h"

#include "model/file/keys.h"
#include "model/locale.h"
#include "post/singular-corners.h"
#include "text/body-captions.h"
#include "text/load-captions.h"
#include "text/material-captions.h"
#include "text/mode-captions.h"
#include "text/numbers.h"

#include <glib/gi18n.h>

/* Bending below this fraction of the largest displacement is round-off. */
#define ROUND_OFF 1e-4

const char *
pl_caption_integrator (const PlPlate *plate)
{
  static const char *const names[] = { [PL_VERLET] = N_ ("Verlet"),
                                       [PL_MIDPOINT] = N_ ("Midpoint"),
                                       [PL_RK4] = N_ ("RK4"),
                                       [PL_EULER] = N_ ("Euler") };

  return _ (names[plate->integrator]);
}

char *
pl_caption_field (int quantity)
{
  return g_strdup_printf ("%s %s", _ (pl_field_keyword (quantity)->label),
                          pl_field_quantity_get (quantity)->symbol);
}

static char *
describe_quantity (const PlScene *scene)
{
  int quantity = scene->view.quantity;
  g_autofree char *name = pl_caption_field (quantity);
  g_autofree char *largest = pl_format_si (pl_static_study_get_largest (scene->statics, quantity),
                                           pl_field_quantity_get (quantity)->unit, 4);

  return g_strdup_printf (_ ("%s · peak %s"), name, largest);
}

char *
pl_caption_heading (const PlScene *scene)
{
  if (scene->kind == PL_SCENE_FLAT)
    return g_strdup ("");
  if (scene->kind == PL_SCENE_STATIC)
    return describe_quantity (scene);
  if (scene->kind == PL_SCENE_HARMONIC)
    {
      g_autofree char *driving = pl_format_frequency (scene->operating_shape->frequency, 5);

      return g_strdup_printf (scene->operating_shape->resonant ? _ ("Driven at %s · undamped resonance")
                                                               : _ ("Driven at %s"),
                              driving);
    }
  if (scene->kind == PL_SCENE_RUN)
    {
      g_autofree char *time = pl_format_si (scene->snapshot->time, "s", 4);

      return g_strdup_printf ("t = %s", time);
    }

  return pl_caption_mode_heading (scene);
}

/* Of its bounding box. */
static char *
describe_outline (const PlPlate *plate)
{
  PlVec2 size = pl_vec2_sub (plate->outline->high, plate->outline->low);
  g_autofree char *like = pl_document_get (plate->document, "plate", "unit") != NULL
                              ? g_strconcat ("1 ", plate->unit_name, NULL)
                              : NULL;
  g_autofree char *width = pl_quantity_show (size.x, PL_LENGTH, like, 4);
  g_autofree char *height = pl_quantity_show (size.y, PL_LENGTH, like, 4);

  return g_strconcat (width, " × ", height, NULL);
}

char *
pl_caption_sizes (const PlPlate *plate)
{
  const PlShape *shape = pl_shape_get (plate->shape);

  if (shape == &pl_shape_outline)
    return describe_outline (plate);

  gboolean is_round = pl_geometry_get_circle (plate->outline, 0) != NULL;
  GString *text = g_string_new (is_round ? "R = " : "");

  for (int i = 0; shape->sizes[i] != NULL; i++)
    {
      const PlKey *key = pl_key_find ("plate", shape->sizes[i]);
      g_autofree char *size = pl_quantity_show (*(double *) pl_key_locate (key, plate, plate), PL_LENGTH,
                                                pl_key_get_text (key, plate, "plate"), 4);

      if (i > 0)
        g_string_append (text, is_round ? ", r = " : " × ");
      g_string_append (text, size);
    }
  return g_string_free (text, FALSE);
}

char *
pl_caption_plate (const PlPlate *plate)
{
  g_autofree char *sizes = pl_caption_sizes (plate);
  g_autofree char *material = pl_caption_material (plate);
  g_autofree char *thickness = pl_quantity_show (plate->thickness, PL_LENGTH,
                                                 pl_document_get (plate->document, "plate", "thickness"), 4);
  g_autofree char *ratio = pl_format_number (plate->thickness / plate->reference_length, 2);
  g_autofree char *parts = pl_caption_parts (plate);
  g_autofree char *regions = pl_caption_regions (plate);
  GString *text = g_string_new (sizes);

  g_string_append_printf (text, " · h = %s · h/%s = %s · %s", thickness, pl_caption_length_symbol (plate),
                          ratio, material);
  if (*regions != '\0')
    g_string_append_printf (text, " · %s", regions);
  if (*parts != '\0')
    g_string_append_printf (text, " · %s", parts);
  if (plate->scheme == PL_SCHEME_LAGRANGE)
    g_string_append_printf (text, _ (" · P%d triangles"),
                            plate->order > 0 ? plate->order : PL_MAX_LAGRANGE_ORDER);
  if (plate->form == PL_FORM_VELOCITY)
    g_string_append (text, _ (" · velocity form"));
  return g_string_free (text, FALSE);
}

static char *
describe_deflection (const PlScene *scene, double deflection)
{
  g_autofree char *size = pl_format_si (deflection, "m", 3);
  g_autofree char *factor = pl_format_number (scene->magnification, 2);

  return scene->camera.is_plan ? g_steal_pointer (&size)
                               : g_strdup_printf (_ ("%s, drawn × %s"), size, factor);
}

char *
pl_caption_static_deflection (const PlScene *scene)
{
  g_autofree char *peak =
      describe_deflection (scene, fabs (pl_static_study_get_largest (scene->statics, PL_FIELD_W)));

  return g_strdup_printf (_ ("Deflection %s"), peak);
}

const char *
pl_caption_singularity (const PlStaticStudy *statics, gboolean is_brief)
{
  for (int k = 0; k < PL_N_TABULATED_FIELDS; k++)
    if (pl_static_study_is_singular (statics, k))
      return statics->peaks[k] == PL_PEAK_AT_CORNER && !is_brief
                 ? _ ("* At a corner where the theory has no bound, so set by the mesh · ")
                 : _ ("* Set by the mesh · ");
  return "";
}

static char *
describe_statics (const PlScene *scene)
{
  g_autofree char *deflection = pl_caption_static_deflection (scene);

  return g_strconcat (pl_caption_singularity (scene->statics, FALSE), deflection, NULL);
}

static char *
describe_operating_shape (const PlScene *scene)
{
  g_autofree char *peak = describe_deflection (scene, scene->harmonic_field->amplitude);

  if (scene->operating_shape->resonant)
    return g_strdup (_ ("With no damping the swing grows without bound, in this shape"));
  return g_strdup_printf (scene->bode->response->modes->system->n_rigid > 0
                              ? _ ("Amplitude %s, without the rigid motion that the plots include")
                              : _ ("Amplitude %s"),
                          peak);
}

char *
pl_caption_scale (const PlScene *scene)
{
  if (scene->kind != PL_SCENE_RUN)
    return scene->kind == PL_SCENE_STATIC ? describe_statics (scene) : describe_operating_shape (scene);

  double deflection = pl_field_snapshot_get_deflection (scene->snapshot);

  if (scene->history->time_grid.has_rigid_modes && scene->snapshot->time > 0
      && deflection < ROUND_OFF * scene->max_displacement)
    return g_strdup (_ ("It moves as a rigid body, which the plots show and the picture leaves out"));

  g_autofree char *peak = describe_deflection (scene, deflection);

  return g_strdup_printf (scene->history->time_grid.has_rigid_modes
                              ? _ ("Peak now %s, without the rigid motion that the plots include")
                              : _ ("Peak now %s"),
                          peak);
}

char *
pl_caption_read_out (const PlScene *scene)
{
  const PlFieldQuantity *quantity = pl_field_quantity_get (scene->view.quantity);
  gboolean is_standing = pl_scene_is_standing_wave (scene);
  g_autoptr (PlFieldSnapshot) snapshot =
      is_standing && pl_field_is_rate (scene->view.quantity)
          ? pl_harmonic_field_capture (scene->harmonic_field, -G_PI_2)
          : pl_field_snapshot_ref (is_standing ? scene->harmonic_field->peak_snapshot : scene->snapshot);
  PlFieldValues values = pl_field_snapshot_get_values (snapshot, scene->hover_point);
  double value = scene->colour_range > 0 ? quantity->get (&values) : 0;
  PlVec2 point = pl_geometry_round (scene->plate->geometry, scene->hover_point);
  g_autofree char *x = pl_quantity_show (point.x, PL_LENGTH, NULL,
                                         pl_count_coordinate_digits (scene->plate->geometry, point.x, 4));
  g_autofree char *y = pl_quantity_show (point.y, PL_LENGTH, NULL,
                                         pl_count_coordinate_digits (scene->plate->geometry, point.y, 4));
  g_autofree char *number =
      pl_scene_has_absolute_scale (scene)
          ? pl_format_si (value, quantity->unit, 3)
          : pl_format_fixed (round (100 * value / fmax (scene->colour_range, G_MINDOUBLE)) / 100, 2);
  const char *format = !pl_scene_has_absolute_scale (scene) ? _ ("%s / peak = %s\nx = %s, y = %s")
                       : is_standing                        ? _ ("%s = %s at the crest\nx = %s, y = %s")
                                                            : _ ("%s = %s\nx = %s, y = %s");

  return g_strdup_printf (format, quantity->symbol, number, x, y);
}

char *
pl_caption_probe (const PlScene *scene, int index)
{
  const PlProbe *probe = scene->kind == PL_SCENE_RUN ? pl_time_history_get_probe (scene->history, index)
                                                     : &scene->bode->response->probes[index];

  return g_strdup_printf (pl_scene_probe_is_on_node (scene, index) ? _ ("%s (on a nodal line)") : "%s",
                          probe->name);
}

char *
pl_caption_detail (const PlScene *scene)
{
  if (scene->kind == PL_SCENE_STATIC)
    return pl_caption_loads (scene->statics->plate);
  if (scene->kind != PL_SCENE_HARMONIC || !pl_scene_has_absolute_scale (scene))
    return NULL;

  PlExtremum peak = scene->operating_shape->largest_stress;
  PlVec2 point = pl_geometry_round (scene->plate->geometry, peak.point);
  g_autofree char *stress = pl_format_si (peak.value, "Pa", 4);
  g_autofree char *x =
      pl_format_si (point.x, "m", pl_count_coordinate_digits (scene->plate->geometry, point.x, 3));
  g_autofree char *y =
      pl_format_si (point.y, "m", pl_count_coordinate_digits (scene->plate->geometry, point.y, 3));

  if (pl_plate_is_singular_at (scene->operating_shape->response->plate, PL_FIELD_STRESS, peak.point))
    return g_strdup_printf (_ ("Largest stress %s, at a corner where the theory has no bound"), stress);
  if (pl_plate_is_beam (scene->plate))
    return g_strdup_printf (_ ("Largest stress %s, at x = %s"), stress, x);
  return g_strdup_printf (_ ("Largest stress %s, at x = %s, y = %s"), stress, x, y);
}
