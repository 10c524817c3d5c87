#include "text/body-captions.h"

#include "draw/body-symbols.h"
#include "model/locale.h"

#include <glib/gi18n.h>

#define MAX_NAMED_EDGES 6

static void
append_count (GString *text, const char *format, int count)
{
  if (count == 0)
    return;
  g_string_append (text, text->len > 0 ? ", " : "");
  g_string_append_printf (text, format, count);
}

char *
pl_caption_parts (const PlPlate *plate)
{
  GString *text = g_string_new (NULL);
  int bolts = 0, springs = 0, places[PL_SUPPORT_WALL + 1] = { 0 };
  double mass = 0;

  for (int k = 0; k < plate->n_holes; k++)
    bolts += pl_hole_is_bolt (&plate->holes[k], plate);
  for (int k = 0; k < plate->n_local_supports; k++)
    if (plate->local_supports[k].stiffness > 0)
      springs++;
    else
      places[plate->local_supports[k].place]++;
  for (int k = 0; k < plate->n_masses; k++)
    mass += plate->masses[k].mass;

  int holes = plate->n_holes - bolts, posts = places[PL_SUPPORT_POST], walls = places[PL_SUPPORT_WALL],
      stretches = places[PL_SUPPORT_ON_EDGE];

  append_count (text, ngettext ("%d hole", "%d holes", holes), holes);
  append_count (text, ngettext ("%d bolt", "%d bolts", bolts), bolts);
  append_count (text, ngettext ("%d post", "%d posts", posts), posts);
  append_count (text, ngettext ("%d wall", "%d walls", walls), walls);
  append_count (text, ngettext ("%d edge support", "%d edge supports", stretches), stretches);
  append_count (text, ngettext ("%d spring", "%d springs", springs), springs);
  append_count (text, ngettext ("%d mass", "%d masses", plate->n_masses), plate->n_masses);
  if (plate->n_masses > 0)
    {
      g_autofree char *total = pl_quantity_show (mass, PL_MASS, NULL, 4);

      g_string_append_printf (text, " (%s)", total);
    }
  append_count (text, ngettext ("%d absorber", "%d absorbers", plate->n_absorbers), plate->n_absorbers);
  return g_string_free (text, FALSE);
}

char *
pl_caption_region_label (const PlPlate *plate, const PlRegion *region)
{
  double thickness = plate->sections[region->section].thickness;
  gboolean has_angle = region->has_own_angle && region->material.is_orthotropic;
  g_autoptr (GPtrArray) parts = g_ptr_array_new_null_terminated (3, g_free, TRUE);

  if (region->choice != 0)
    g_ptr_array_add (parts, g_strdup (_ (pl_region_material_keyword (region->choice)->label)));
  if (thickness != plate->thickness || (region->choice == 0 && !has_angle))
    g_ptr_array_add (parts, pl_quantity_show (thickness, PL_LENGTH,
                                              pl_document_get (plate->document, region->id, "thickness"), 4));
  if (has_angle)
    g_ptr_array_add (parts, pl_caption_grain_angle (region->angle));
  return g_strjoinv (", ", (char **) parts->pdata);
}

char *
pl_caption_grain_angle (double angle)
{
  double degrees = remainder (round (1800 * angle / G_PI) / 10, 180);
  g_autofree char *number = pl_quantity_show (fabs (degrees), PL_NUMBER, NULL, 3);

  return g_strconcat (degrees < 0 && degrees > -90 ? "−" : "", number, "°", NULL);
}

/* The edges of an outline go by their numbers, unless they are too many. */
static char *
list_edges (const PlPlate *plate, int type)
{
  gboolean is_outline = pl_shape_get (plate->shape) == &pl_shape_outline;
  g_autoptr (GString) edges = g_string_new (NULL);
  int count = 0;

  for (int e = 0; e < plate->n_shape_edges; e++)
    if (pl_plate_get_support (plate, e) == type)
      g_string_append_printf (edges, "%s%s", count++ > 0 ? ", " : "",
                              is_outline ? pl_plate_get_tag_name (plate, e)
                                         : _ (pl_plate_get_edge (plate, e)->label));
  if (count > MAX_NAMED_EDGES)
    return g_strdup_printf (ngettext ("%d edge", "%d edges", count), count);
  if (is_outline && count > 0)
    return g_strdup_printf (ngettext ("edge %s", "edges %s", count), edges->str);
  return g_utf8_strdown (edges->str, -1);
}

char *
pl_caption_edge_supports (const PlPlate *plate)
{
  int common = pl_plate_get_common_support (plate);

  if (common >= 0)
    return g_strdup (_ (pl_support_keyword (common)->label));

  GString *text = g_string_new (NULL);

  for (int type = PL_CLAMPED; pl_support_keyword (type) != NULL; type++)
    {
      g_autofree char *edges = list_edges (plate, type);

      if (*edges != '\0')
        g_string_append_printf (text, "%s%s (%s)", text->len > 0 ? ", " : "",
                                _ (pl_support_keyword (type)->label), edges);
    }
  return g_string_free (text, FALSE);
}

const char *
pl_caption_length_symbol (const PlPlate *plate)
{
  return pl_shape_get (plate->shape) != &pl_shape_outline
                 && pl_geometry_get_circle (plate->outline, 0) != NULL
             ? "R"
             : "L";
}

int
pl_count_coordinate_digits (const PlGeometry *geometry, double coordinate, int digits)
{
  return digits
         + (int) CLAMP (ceil (log10 (fabs (coordinate) / (2 * pl_geometry_get_extent (geometry)))), 0, 8);
}
