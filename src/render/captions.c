#include "captions.h"

#include "model/keys.h"
#include "numbers.h"

#include <glib/gi18n.h>

/* Bending below this share of the colour bar is round-off. */
#define UNSEEN 1e-4

static gboolean
is_rigid (const PlModes *modes, int index)
{
  return index < pl_modes_get_system (modes)->n_rigid;
}

char *
pl_caption_frequency (const PlModes *modes, int index, gboolean rough)
{
  gboolean approximate = rough && !is_rigid (modes, index);
  g_autofree char *frequency =
      pl_format_frequency (pl_modes_get_frequency (modes, index), approximate ? 3 : 5);

  return g_strconcat (approximate ? "≈ " : "", frequency, NULL);
}

char *
pl_caption_mode (const PlModes *modes, int index)
{
  return g_strdup_printf (is_rigid (modes, index) ? _ ("Rigid %d") : _ ("Mode %d"), index + 1);
}

const char *
pl_caption_integrator (const PlPlate *plate)
{
  static const char *const names[] = { [PL_VERLET] = N_ ("Verlet"),
                                       [PL_MIDPOINT] = N_ ("Midpoint"),
                                       [PL_RK4] = N_ ("RK4"),
                                       [PL_EULER] = N_ ("Euler") };

  return _ (names[plate->integrator]);
}

static char *
describe_measure (const PlScene *scene)
{
  const PlMeasure *measure = pl_measure_get (scene->measure);
  g_autofree char *largest =
      pl_format_si (pl_statics_get_largest (scene->statics, scene->measure), measure->unit, 4);

  return g_strdup_printf (_ ("%s %s · peak %s"), _ (measure->word.label), measure->symbol, largest);
}

char *
pl_caption_heading (const PlScene *scene)
{
  if (scene->kind == PL_SCENE_FLAT)
    return g_strdup ("");
  if (scene->kind == PL_SCENE_STATIC)
    return describe_measure (scene);
  if (scene->kind == PL_SCENE_STEADY)
    {
      g_autofree char *driving = pl_format_frequency (scene->steady->frequency, 5);

      return g_strdup_printf (
          scene->steady->resonant ? _ ("Driven at %s · undamped resonance") : _ ("Driven at %s"), driving);
    }
  if (scene->kind == PL_SCENE_RUN)
    {
      g_autofree char *time = pl_format_si (scene->frame->time, "s", 4);

      return g_strdup_printf ("t = %s", time);
    }

  g_autofree char *frequency = pl_caption_frequency (scene->modes, scene->mode, scene->rough);

  return g_strdup_printf (is_rigid (scene->modes, scene->mode) ? _ ("Mode %d · %s · rigid motion")
                                                               : _ ("Mode %d · %s"),
                          scene->mode + 1, frequency);
}

static char *
describe_material (const PlPlate *plate)
{
  const char *young = pl_document_get (plate->document, "material", "young");

  if (pl_plate_count_own_constants (plate) == 0)
    return g_strdup (_ (pl_material_word (plate->material.name)->label));

  g_autofree char *modulus = pl_quantity_format (plate->material.young, PL_PRESSURE, young, 4);

  return g_strdup_printf ("E = %s", modulus);
}

char *
pl_caption_plate (const PlPlate *plate)
{
  const PlShape *shape = pl_shape_get (plate->outline.shape);
  g_autofree char *material = describe_material (plate);
  g_autofree char *thickness = pl_quantity_format (
      plate->thickness, PL_LENGTH, pl_document_get (plate->document, "plate", "thickness"), 4);
  g_autofree char *ratio = pl_format_number (plate->thickness / plate->outline.length, 2);
  GString *text = g_string_new (plate->outline.radius > 0 ? "R = " : "");

  for (int i = 0; shape->sizes[i] != NULL; i++)
    {
      const PlKey *key = pl_key_find ("plate", shape->sizes[i]);
      g_autofree char *size = pl_quantity_format (*(double *) pl_key_locate (key, plate, plate), PL_LENGTH,
                                                  pl_key_get_text (key, plate, "plate"), 4);

      if (i > 0)
        g_string_append (text, plate->outline.radius > 0 ? ", r = " : " × ");
      g_string_append (text, size);
    }
  g_string_append_printf (text, " · h = %s · h/%s = %s · %s", thickness,
                          plate->outline.radius > 0 ? "R" : "L", ratio, material);
  if (plate->scheme == PL_SCHEME_LAGRANGE)
    g_string_append_printf (text, _ (" · P%d triangles"),
                            plate->order > 0 ? plate->order : PL_MAX_LAGRANGE_ORDER);
  if (plate->form == PL_FORM_VELOCITY)
    g_string_append (text, _ (" · velocity form"));
  return g_string_free (text, FALSE);
}

static char *
describe_statics (const PlScene *scene)
{
  g_autofree char *peak = pl_format_si (fabs (pl_statics_get_largest (scene->statics, PL_MEASURE_W)), "m", 3);
  g_autofree char *factor = pl_format_number (scene->magnification, 2);
  GString *text = g_string_new (NULL);

  for (int k = 0; k < PL_N_MEASURES && text->len == 0; k++)
    if (pl_statics_is_singular (scene->statics, k))
      g_string_append (text, _ ("* At a corner where the theory has no bound, so set by the mesh · "));
  g_string_append_printf (text, _ ("Deflection %s, drawn × %s"), peak, factor);
  return g_string_free (text, FALSE);
}

static char *
describe_steady (const PlScene *scene)
{
  g_autofree char *peak = pl_format_si (scene->steady->amplitude, "m", 3);
  g_autofree char *factor = pl_format_number (scene->magnification, 2);

  if (scene->steady->resonant)
    return g_strdup (_ ("With no damping the swing grows without bound, in this shape"));
  return g_strdup_printf (scene->bode->response->system->n_rigid > 0 ? _ (
                              "Amplitude %s, drawn × %s, without the rigid motion that the plots include")
                                                                     : _ ("Amplitude %s, drawn × %s"),
                          peak, factor);
}

char *
pl_caption_scale (const PlScene *scene)
{
  if (scene->kind != PL_SCENE_RUN)
    return scene->kind == PL_SCENE_STATIC ? describe_statics (scene) : describe_steady (scene);

  double deflection = pl_frame_get_deflection (scene->frame);

  if (scene->history->plan.floats && scene->frame->time > 0 && deflection < UNSEEN * scene->range)
    return g_strdup (_ ("It moves as a rigid body, which the plots show and the picture leaves out"));

  g_autofree char *peak = pl_format_si (deflection, "m", 3);
  g_autofree char *factor = pl_format_number (scene->magnification, 2);

  return g_strdup_printf (scene->history->plan.floats
                              ? _ ("Peak now %s, drawn × %s, without the rigid motion that the plots include")
                              : _ ("Peak now %s, drawn × %s"),
                          peak, factor);
}

char *
pl_caption_omega_hat (const PlScene *scene)
{
  g_autofree char *number = pl_format_number (
      pl_plate_get_omega_hat (scene->plate, pl_modes_get_omega (scene->modes, scene->mode)), 5);

  return g_strdup_printf ("ω%s√(ρ/G) = %s", scene->plate->outline.radius > 0 ? "R" : "L", number);
}

char *
pl_caption_probe (const PlScene *scene, int index)
{
  const PlProbe *probe = scene->kind == PL_SCENE_RUN ? pl_history_get_probe (scene->history, index)
                                                     : &scene->bode->response->probes[index];

  return g_strdup_printf (pl_scene_probe_is_still (scene, index) ? _ ("%s (on a nodal line)") : "%s",
                          probe->name);
}

/* The first key, other than the integrator, that `plate` sets and `other` has otherwise. */
static const PlEntry *
find_change (const PlPlate *plate, const PlPlate *other, const char **id)
{
  for (guint s = 0; s < plate->document->sections->len; s++)
    {
      const PlSection *section = plate->document->sections->pdata[s];

      *id = section->id;
      for (guint e = 0; e < section->entries->len; e++)
        {
          const PlEntry *entry = section->entries->pdata[e];

          if (!g_str_equal (entry->key, "integrator")
              && g_strcmp0 (entry->value, pl_document_get (other->document, *id, entry->key)) != 0)
            return entry;
        }
    }
  return NULL;
}

char *
pl_caption_run (const PlScene *scene, const PlHistory *history)
{
  const PlPlate *plate = history->plate, *latest = scene->history->plate;
  const PlEntry *change = NULL;
  const char *id = NULL;

  for (guint i = 0; scene->kept != NULL && i < scene->kept->len; i++)
    {
      const PlPlate *kept = ((const PlHistory *) scene->kept->pdata[i])->plate;

      if (kept->integrator != latest->integrator)
        return g_strdup (pl_caption_integrator (plate));
      change = change != NULL ? change : find_change (latest, kept, &id);
      change = change != NULL ? change : find_change (kept, latest, &id);
    }
  if (change == NULL)
    return g_strdup (pl_caption_integrator (plate));

  const char *value = pl_key_get_text (pl_key_find (id, change->key), plate, id);

  return g_strdup_printf ("%s %s", change->key, value != NULL && *value != '\0' ? value : "–");
}
