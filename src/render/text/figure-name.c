#include "text/figure-name.h"

#include "model/locale.h"
#include "text/mode-captions.h"
#include "text/pair-captions.h"

#include <glib/gi18n.h>

#define MAX_PART_BYTES 48

/* Adds its letters and digits in lower case, with one hyphen for each run of anything else. */
static void
append_words (GString *name, const char *text)
{
  gsize limit = name->len + MAX_PART_BYTES;
  gboolean is_parted = TRUE;

  for (; *text != '\0' && name->len < limit; text = g_utf8_next_char (text))
    {
      gunichar letter = g_utf8_get_char (text);

      if (g_unichar_isalnum (letter) && is_parted && name->len > 0)
        g_string_append_c (name, '-');
      if (g_unichar_isalnum (letter))
        g_string_append_unichar (name, g_unichar_tolower (letter));
      is_parted = !g_unichar_isalnum (letter) && letter != 0x2019;
    }
}

static char *
describe_result (const PlScene *scene)
{
  if (scene->view.page == PL_PAGE_DRAW)
    return g_strdup (_ ("Drawing"));
  if (scene->kind == PL_SCENE_MODE)
    return scene->weights != NULL ? g_strdup (_ ("Modes")) : pl_caption_mode (scene->modes, scene->mode);
  if (scene->kind == PL_SCENE_HARMONIC)
    return g_strdup_printf ("%.4g Hz", scene->operating_shape->frequency);
  return g_strdup (scene->kind == PL_SCENE_RUN ? _ ("Motion") : _ ("Statics"));
}

char *
pl_name_figure (const PlScene *scene, const char *stem)
{
  const PlPlate *plate = scene->plate;
  g_autofree char *result = describe_result (scene);
  g_auto (GStrv) names = scene->pinned != NULL ? pl_caption_pair_names (scene) : NULL;
  GString *name = g_string_new (stem);

  if (stem == NULL)
    append_words (name, *plate->title != '\0' ? pl_locale_show_prose (plate->title)
                                              : _ (pl_shape_keyword (plate->shape)->label));
  for (int k = 0; k < 2 && names != NULL; k++)
    append_words (name, names[k]);
  append_words (name, result);
  if (scene->view.quantity != PL_FIELD_W)
    append_words (name, pl_field_keyword (scene->view.quantity)->name);
  return g_string_free (name, FALSE);
}
