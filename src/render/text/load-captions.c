#include "text/load-captions.h"

#include "model/file/sections.h"
#include "model/locale.h"
#include "text/body-captions.h"

#include <glib/gi18n.h>

#define MAX_NAMED_LOADS 3
#define MAX_PROFILE_LENGTH 24

/* The arrow is that of the value alone, since the profile is stated beside it. */
char *
pl_caption_load_value (const PlPlate *plate, const PlLoad *load)
{
  gboolean has_arrow = pl_load_type_has_direction (load->type) && load->value != 0;
  g_autofree char *value = pl_quantity_show (has_arrow ? fabs (load->value) : load->value,
                                             pl_load_kind_get (load->type)->dimension,
                                             pl_document_get (plate->document, load->id, "value"), 4);

  if (!has_arrow)
    return g_steal_pointer (&value);
  return g_strconcat (value, load->value * pl_load_type_get_upward_sign (load->type) > 0 ? " ↑" : " ↓", NULL);
}

static char *
describe_place (const PlPlate *plate, const PlLoad *load)
{
  PlLoadPlace place = pl_load_kind_get (load->type)->place;

  if (place == PL_ON_EDGE)
    {
      g_autofree char *edge = pl_plate_describe_tag (plate, load->edge);

      return g_strdup_printf (" (%s)", edge);
    }
  if (place != PL_AT_POINT)
    return g_strdup (load->type == PL_LOAD_PRESSURE && load->extent != PL_EXTENT_WHOLE ? _ (" on a patch")
                                                                                       : "");

  g_autofree char *x = pl_quantity_show (load->point.x, PL_LENGTH, NULL,
                                         pl_count_coordinate_digits (plate->geometry, load->point.x, 4));
  g_autofree char *y = pl_quantity_show (load->point.y, PL_LENGTH, NULL,
                                         pl_count_coordinate_digits (plate->geometry, load->point.y, 4));

  return pl_plate_is_beam (plate) ? g_strdup_printf (_ (" at x = %s"), x)
                                  : g_strdup_printf (_ (" at x = %s, y = %s"), x, y);
}

static void
append_load (GString *text, const PlPlate *plate, const PlLoad *load)
{
  g_autofree char *value = pl_caption_load_value (plate, load);
  g_autofree char *place = describe_place (plate, load);

  g_string_append_printf (text, "%s%s %s", text->len > 0 ? " · " : "",
                          _ (pl_load_kind_keyword (load->type)->label), value);
  if (!g_str_equal (load->profile, "1"))
    g_string_append_printf (text, " × (%s)",
                            g_utf8_strlen (load->profile, -1) <= MAX_PROFILE_LENGTH ? load->profile
                                                                                    : _ ("profile"));
  g_string_append (text, place);
}

char *
pl_caption_loads (const PlPlate *plate)
{
  GString *text = g_string_new (NULL);
  int count = 0;

  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (!pl_load_kind_get (load->type)->is_prescribed && count++ < MAX_NAMED_LOADS)
      append_load (text, plate, load);
  if (count > MAX_NAMED_LOADS)
    g_string_append_printf (text,
                            ngettext (" · and %d more load", " · and %d more loads", count - MAX_NAMED_LOADS),
                            count - MAX_NAMED_LOADS);
  if (count == 0)
    g_string_append (text, _ ("No load"));
  return g_string_free (text, FALSE);
}

char *
pl_caption_attachment (const PlPlate *plate, const char *id)
{
  const char *name = strchr (id, ' ');
  gconstpointer record = name != NULL ? pl_plate_find_record (plate, id) : NULL;
  const char *kind = g_str_has_prefix (id, "probe ") ? _ ("Probe") : _ ("Edge damper");

  if (record == NULL)
    return NULL;
  if (g_str_has_prefix (id, "load "))
    kind = _ (pl_load_kind_keyword (((const PlLoad *) record)->type)->label);
  else if (g_str_has_prefix (id, "hole "))
    kind = _ ("Hole");
  else if (g_str_has_prefix (id, "region "))
    kind = _ ("Region");
  else if (g_str_has_prefix (id, "support "))
    kind = _ ("Support");
  else if (g_str_has_prefix (id, "mass "))
    kind = _ ("Mass");
  else if (g_str_has_prefix (id, "absorber "))
    kind = _ ("Absorber");
  else if (g_str_has_prefix (id, "actuator "))
    kind = _ ("Actuator");
  return g_strdup_printf (_ ("%s “%s”"), kind, name + 1);
}
