#include "text/pair-captions.h"

#include "scene/viewports.h"
#include "text/captions.h"
#include "text/mode-captions.h"
#include "text/numbers.h"
#include "text/plate-names.h"

#include <glib/gi18n.h>

/* In periods. Each run has its own thread, so one is often a frame behind the other. */
#define MAX_LAG 0.5

#define MIN_ENLARGEMENT 1.05

/* NULL if the two are alike. */
static GStrv
name_by_differences (const PlScene *scene)
{
  return pl_name_plates ((const PlPlate *[]){ scene->pinned->plate, scene->plate }, 2);
}

static GStrv
name_by_roles (void)
{
  return g_strdupv ((char *[]){ _ ("Pinned plate"), _ ("This plate"), NULL });
}

GStrv
pl_caption_pair_names (const PlScene *scene)
{
  GStrv names = name_by_differences (scene);

  return names != NULL ? names : name_by_roles ();
}

char *
pl_caption_probe_of (const PlScene *half, int index, const char *name)
{
  int count = half->kind == PL_SCENE_RUN ? half->history->n_probes : half->bode->response->n_probes;
  g_autofree char *probe = pl_caption_probe (half, index);

  return count > 1 || pl_scene_probe_is_on_node (half, index) ? g_strdup_printf ("%s: %s", name, probe)
                                                              : g_strdup (name);
}

char *
pl_caption_change (double change)
{
  if (!isfinite (change))
    return g_strdup ("–");

  int decimals = fabs (change) < 0.00995 ? 2 : fabs (change) < 9.995;
  double rounded = round (change * pow (10, 2 + decimals)) / pow (10, decimals);
  g_autofree char *number = pl_format_fixed (rounded + 0.0, decimals);
  g_autofree char *percent = pl_format_percent (number);

  return g_strconcat (rounded > 0 ? "+" : "", percent, NULL);
}

/* A weak pair's is rounded down, so that it never reads as that of a strong one. */
char *
pl_caption_mac (const PlModePairing *pairing, int index)
{
  if (pl_mode_pairing_get_partner (pairing, index) == PL_UNPAIRED)
    return g_strdup ("–");

  double hundredths = 100 * pairing->macs[index];

  return pl_format_fixed (
      (pl_mode_pairing_is_weak (pairing, index) ? floor (hundredths) : round (hundredths)) / 100, 2);
}

char *
pl_caption_pairing (const PlModePairing *pairing, int index)
{
  if (pairing == NULL || !pl_mode_pairing_is_weak (pairing, index))
    return pl_caption_change (pairing != NULL ? pl_mode_pairing_get_change (pairing, index) : NAN);

  g_autofree char *mac = pl_caption_mac (pairing, index);

  return g_strdup_printf (_ ("MAC %s"), mac);
}

static char *
explain_missing_change (const PlScene *scene)
{
  if (scene->weights != NULL || scene->pairing == NULL || scene->pairing->modes != scene->modes
      || scene->mode < pl_plate_modes_count_rigid (scene->modes))
    return g_strdup ("");
  if (scene->mode >= PL_MAX_PAIRED_MODES)
    return g_strdup_printf (_ ("Only the first %d modes are paired by shape"), PL_MAX_PAIRED_MODES);
  return g_strdup_printf (_ ("None of the pinned plate’s first %d modes has this shape"),
                          scene->pairing->n_pinned);
}

static void
describe_modes (PlPairCaptions *self, const PlScene *scene)
{
  double change = scene->weights == NULL ? pl_scene_get_change (scene, scene->mode) : NAN;
  gboolean is_rough = scene->is_preview || scene->pinned->is_preview;
  g_autofree char *mode = pl_caption_mode (scene->modes, scene->mode);
  g_autofree char *percent = pl_caption_change (change);

  if (isnan (change))
    {
      self->above[0] = scene->weights != NULL ? pl_caption_heading (scene) : g_steal_pointer (&mode);
      self->above[1] = explain_missing_change (scene);
      return;
    }
  if (pl_mode_pairing_is_weak (scene->pairing, scene->mode))
    {
      g_autofree char *mac = pl_caption_mac (scene->pairing, scene->mode);

      self->above[0] = g_strdup_printf (_ ("%s · weak pair, MAC %s"), mode, mac);
      self->above[1] = g_strdup_printf (
          _ ("The shapes are only partly alike, so %s is not the change of one mode"), percent);
      return;
    }
  self->above[0] = g_strdup_printf ("%s · %s%s", mode, is_rough ? "≈ " : "", percent);
  self->above[1] = g_strdup (_ ("Change in frequency from left to right, for the same shape"));
}

static void
describe_statics (PlPairCaptions *self, const PlScene *scene)
{
  int quantity = scene->view.quantity;
  g_autofree char *field = pl_caption_field (quantity);
  double change = pl_static_study_get_change (scene->statics, scene->pinned->statics, quantity);
  g_autofree char *percent = pl_caption_change (change);

  self->above[0] = isnan (change) ? g_strdup (field) : g_strdup_printf ("%s · %s", field, percent);
  self->above[1] = g_strdup (isnan (change) ? "" : _ ("Change in the size of the peak from left to right"));
}

static char *
describe_result (const PlScene *half, const PlScene *current)
{
  if (half->kind == PL_SCENE_FLAT)
    return g_strdup (current->kind > PL_SCENE_RUN && current->kind != PL_SCENE_FLAT
                             && half->plate->n_loads == 0
                         ? _ ("No loads")
                         : _ ("No result"));
  if (half->kind == PL_SCENE_MODE)
    return half->weights == current->weights ? pl_caption_heading (half)
                                             : g_strdup (_ ("The same mix of shapes"));
  if (half->kind == PL_SCENE_RUN
      && (half->history->blew_up
          || (current->kind == PL_SCENE_RUN
              && fabs (half->snapshot->time - current->snapshot->time)
                     > MAX_LAG * current->history->time_grid.reference_period)))
    {
      g_autofree char *time = pl_format_si (half->snapshot->time, "s", 4);

      return g_strdup_printf (
          half->history->blew_up ? _ ("It blew up, and is shown at t = %s") : _ ("Shown at t = %s"), time);
    }
  if (half->kind != PL_SCENE_STATIC)
    return pl_caption_scale (half);
  if (half->view.quantity == PL_FIELD_W)
    return pl_caption_static_deflection (half);

  g_autofree char *peak = pl_format_si (pl_static_study_get_largest (half->statics, half->view.quantity),
                                        pl_field_quantity_get (half->view.quantity)->unit, 4);

  return g_strdup_printf (pl_static_study_is_singular (half->statics, half->view.quantity)
                              ? _ ("Peak %s, set by the mesh")
                              : _ ("Peak %s"),
                          peak);
}

/* A plate that starts at rest may look dead beside one that is released from a mode. */
static char *
describe_start (const PlScene *half, const PlScene *other)
{
  if (half->kind != PL_SCENE_RUN || other->kind != PL_SCENE_RUN
      || (half->history->plate->initial_mode > 0) == (other->history->plate->initial_mode > 0))
    return g_strdup ("");
  if (half->history->plate->initial_mode > 0)
    return g_strdup_printf (_ ("Starts from mode %d"), half->history->plate->initial_mode);
  return g_strdup (pl_plate_has_initial_formula (half->history->plate) ? _ ("Starts from a formula")
                                                                       : _ ("Starts from rest"));
}

static void
append_part (char **line, const char *part)
{
  g_autofree char *before = *line;

  *line = g_strconcat (before, *before != '\0' && *part != '\0' ? " · " : "", part, NULL);
}

/* What the two plates share is said once, above them. */
static void
share_out (PlPairCaptions *self, const char *left, const char *right)
{
  g_auto (GStrv) lefts = g_strsplit (left != NULL ? left : "", " · ", -1);
  g_auto (GStrv) rights = g_strsplit (right != NULL ? right : "", " · ", -1);

  for (int k = 0; k < 2; k++)
    for (char **part = k == 0 ? lefts : rights; *part != NULL; part++)
      if (!g_strv_contains ((const char *const *) (k == 0 ? rights : lefts), *part))
        {
          if (strstr (self->below[k][0], *part) == NULL)
            append_part (&self->below[k][2], *part);
        }
      else if (k == 0)
        append_part (&self->above[2], *part);
}

/* For the starred peaks of the table. Any other quantity says so beside its own peak. */
static const char *
explain_stars (const PlScene *half)
{
  return half->kind == PL_SCENE_STATIC && half->view.quantity == PL_FIELD_W
             ? pl_caption_singularity (half->statics, TRUE)
             : "";
}

PlPairCaptions
pl_pair_captions_new (const PlScene *scene)
{
  PlPairCaptions self = { .above[2] = g_strdup ("") };
  g_auto (GStrv) names = name_by_differences (scene);
  char *plates[2], *details[2];
  PlScene halves[2];

  pl_scene_split (scene, halves);
  if (scene->kind == PL_SCENE_MODE)
    describe_modes (&self, scene);
  else if (scene->kind == PL_SCENE_STATIC && scene->pinned->kind == PL_SCENE_STATIC)
    describe_statics (&self, scene);
  else
    {
      self.above[0] = pl_caption_heading (scene);
      self.above[1] = g_strdup ("");
    }
  if (names == NULL)
    {
      names = name_by_roles ();
      g_free (self.above[1]);
      self.above[1] = g_strdup (_ ("The two are alike so far. Edits change the right one"));
    }
  for (int k = 0; k < 2; k++)
    {
      self.below[k][0] = g_strdup (names[k]);
      self.below[k][1] = describe_result (&halves[k], scene);
      self.below[k][2] = describe_start (&halves[k], &halves[1 - k]);
      plates[k] = pl_caption_plate (halves[k].plate);
      details[k] = pl_caption_detail (&halves[k]);
    }
  share_out (&self, plates[0], plates[1]);
  share_out (&self, details[0], details[1]);
  share_out (&self, explain_stars (&halves[0]), explain_stars (&halves[1]));
  for (int k = 0; k < 2; k++)
    {
      g_free (plates[k]);
      g_free (details[k]);
    }
  return self;
}

void
pl_pair_captions_add_enlargement (PlPairCaptions *self, const PlViewport viewports[2])
{
  double scales[2];

  for (int k = 0; k < 2; k++)
    scales[k] = viewports[k].projection.focal_length / viewports[k].projection.distance
                / pl_geometry_get_extent (viewports[k].scene.plate->geometry);

  int larger = scales[1] > scales[0];
  double ratio = scales[larger] / scales[1 - larger];
  g_autofree char *number = pl_format_number (ratio, 2);
  g_autofree char *part = g_strdup_printf (_ ("Enlarged × %s"), number);

  if (ratio >= MIN_ENLARGEMENT)
    append_part (&self->below[larger][2], part);
}

void
pl_pair_captions_clear (PlPairCaptions *self)
{
  for (int i = 0; i < PL_N_PAIR_LINES; i++)
    {
      g_free (self->above[i]);
      g_free (self->below[0][i]);
      g_free (self->below[1][i]);
    }
}
