#include "model/edit/places.h"

#include "geometry/path-data.h"
#include "model/devices.h"
#include "model/edge-positions.h"
#include "model/edit/lengths.h"
#include "model/file/keys.h"
#include "model/file/sections.h"

#include <string.h>

/* Significant digits: enough to keep a point of a curved edge on it, and a smooth vertex smooth. */
#define DIGITS 7
#define PATH_DIGITS 12

#define ROUND_OFF 1e-9

/* Edges, holes and supports share their names. */
static gboolean
is_taken (const PlDocument *self, const char *kind, const char *name)
{
  g_autofree char *folded = pl_keyword_fold (name);
  gboolean is_tag = g_str_equal (kind, "hole") || g_str_equal (kind, "support");

  for (guint i = 0; i < self->sections->len; i++)
    {
      const PlEntry *heading = ((const PlDocumentSection *) self->sections->pdata[i])->heading;
      gboolean competes = is_tag ? g_str_equal (heading->key, "hole") || g_str_equal (heading->key, "support")
                                 : g_str_equal (heading->key, kind);

      if (competes
          && (g_ascii_strcasecmp (heading->value, name) == 0 || g_str_equal (heading->value, folded)))
        return TRUE;
    }
  return is_tag && pl_key_find ("edges", folded) != NULL;
}

char *
pl_document_make_id (const PlDocument *self, const char *kind, const char *name)
{
  int length = (int) strlen (name);
  g_autofree char *unused = g_strdup (name);

  while (length > 1 && g_ascii_isdigit (name[length - 1]))
    length--;
  for (int number = 2; is_taken (self, kind, unused); number++)
    {
      g_free (unused);
      unused = g_strdup_printf ("%.*s%d", length, name, number);
    }
  return g_strconcat (kind, " ", unused, NULL);
}

const char *
pl_document_duplicate (PlDocument *self, const char *id)
{
  const PlDocumentSection *section = pl_document_find (self, id);
  g_autofree char *twin = pl_document_make_id (self, section->heading->key, section->heading->value);

  pl_document_add_section (self, twin, section);
  return pl_document_find (self, twin)->id;
}

void
pl_document_move_section (PlDocument *self, const char *id, const char *other, gboolean after)
{
  guint index = 0;

  g_ptr_array_find (self->sections, pl_document_find (self, id), &index);

  gpointer section = g_ptr_array_steal_index (self->sections, index);

  g_ptr_array_find (self->sections, pl_document_find (self, other), &index);
  g_ptr_array_insert (self->sections, (int) index + (after ? 1 : 0), section);
}

static void
update_length (PlDocument *self, const char *id, const char *key, double length, double noise, int digits)
{
  const char *text = pl_document_get (self, id, key);
  double old;

  if (text == NULL || !pl_quantity_parse (text, PL_LENGTH, &old, NULL) || fabs (old - length) > noise)
    pl_document_set_length (self, id, key, fabs (length) > noise ? length : 0, digits);
}

/* A plate that is far from the origin needs more digits. */
void
pl_document_set_point (PlDocument *self, const PlPlate *plate, const char *id, PlVec2 point)
{
  double extent = pl_geometry_get_extent (plate->outline);
  int digits = DIGITS + (int) log10 (fmax (pl_vec2_norm (point) / extent, 1));

  update_length (self, id, "x", point.x, ROUND_OFF * extent, digits);
  update_length (self, id, "y", point.y, ROUND_OFF * extent, digits);
}

void
pl_document_set_path (PlDocument *self, const PlPlate *plate, const char *id, const PlPath *path)
{
  const PlCurve *circle = path->curves;
  gboolean may_be_disc = g_str_has_prefix (id, "hole ") || g_str_has_prefix (id, "region ");

  if (may_be_disc && circle->kind == PL_CURVE_CIRCLE && pl_curve_is_closed (circle))
    {
      pl_document_set (self, id, "path", NULL);
      pl_document_set_point (self, plate, id, circle->centre);
      update_length (self, id, "radius", circle->radii.x, ROUND_OFF * circle->radii.x, DIGITS);
      return;
    }

  g_autofree char *data = pl_path_format (path, plate->unit, PATH_DIGITS);

  for (const char *const *key = (const char *[]){ "x", "y", "radius", NULL }; may_be_disc && *key != NULL;
       key++)
    pl_document_set (self, id, *key, NULL);
  pl_document_set (self, id, "path", data);
}

/* A percentage stays one. */
static void
set_position (PlDocument *self, const PlPlate *plate, const char *id, int edge, int end, double fraction)
{
  const char *key = end == 0 ? "from" : "to", *given = pl_document_get (self, id, key);
  double old = end;

  if ((given == NULL || pl_edge_parse_position (plate, edge, given, &old, NULL))
      && fabs (old - fraction) < ROUND_OFF)
    return;

  g_autofree char *percent = pl_quantity_format (100 * fraction, PL_NUMBER, NULL, DIGITS);
  g_autofree char *text = given != NULL && g_str_has_suffix (given, "%")
                              ? g_strconcat (percent, "%", NULL)
                              : pl_edge_format_position (plate, edge, fraction, DIGITS);

  pl_document_set (self, id, key, fabs (fraction - end) < ROUND_OFF ? NULL : text);
}

void
pl_document_set_stretch (PlDocument *self, const PlPlate *plate, const char *id, int edge,
                         const double ends[2])
{
  const char *name = pl_document_get (self, id, "edge");
  double turns = ends[0] >= 1 || ends[0] < -1 ? floor (ends[0]) : 0;

  if (name == NULL || pl_plate_find_edge (plate, name) != edge)
    pl_document_set (self, id, "edge", pl_plate_get_edge (plate, edge)->name);
  for (int end = 0; end < 2; end++)
    set_position (self, plate, id, edge, end, ends[end] - turns);
}

static gconstpointer
find_record (const PlPlate *self, const char *prefix, const char *id)
{
  return id != NULL && g_str_has_prefix (id, prefix) ? pl_plate_find_record (self, id) : NULL;
}

const PlHole *
pl_plate_find_hole (const PlPlate *self, const char *id)
{
  return find_record (self, "hole ", id);
}

const PlRegion *
pl_plate_get_region (const PlPlate *self, const char *id)
{
  return find_record (self, "region ", id);
}

const PlLocalSupport *
pl_plate_find_support (const PlPlate *self, const char *id)
{
  return find_record (self, "support ", id);
}

const PlMass *
pl_plate_find_mass (const PlPlate *self, const char *id)
{
  return find_record (self, "mass ", id);
}

const PlVec2 *
pl_plate_find_spot (const PlPlate *self, const char *id)
{
  const PlLocalSupport *support = pl_plate_find_support (self, id);
  const PlMass *mass = pl_plate_find_mass (self, id);
  const PlDevice *device = id != NULL ? pl_plate_find_device (self, id) : NULL;

  if (device != NULL)
    return &device->point;
  if (support != NULL)
    return support->place == PL_SUPPORT_POST ? &support->point : NULL;
  return mass != NULL ? &mass->point : NULL;
}

/* The plate has these already, anticlockwise, which is quicker than to read them again. */
static PlPath *
copy_outer_loop (const PlPlate *self)
{
  g_autofree PlCurve *curves = g_new0 (PlCurve, self->n_shape_edges);

  for (const PlCurve *curve = self->outline->curves; curve < self->outline->curves + self->n_shape_edges;
       curve++)
    curves[curve->tag] = self->edges->is_reversed ? pl_curve_reverse (curve) : *curve;
  return pl_path_new (curves, self->n_shape_edges);
}

PlPath *
pl_plate_get_path (const PlPlate *self, const char *id)
{
  if (g_strcmp0 (id, "plate") == 0)
    return pl_plate_is_outline (self) ? copy_outer_loop (self) : NULL;

  const PlHole *hole = pl_plate_find_hole (self, id);
  const PlRegion *region = pl_plate_get_region (self, id);
  const char *data = hole != NULL || region != NULL || pl_plate_find_support (self, id) != NULL
                         ? pl_document_get (self->document, id, "path")
                         : NULL;

  if (hole != NULL && data == NULL)
    return pl_path_new ((PlCurve[]){ pl_curve_circle (hole->centre, hole->radius, 0, 2 * G_PI, PL_NO_TAG) },
                        1);
  if (region != NULL && data == NULL)
    return pl_path_new (
        (PlCurve[]){ pl_curve_circle (region->centre, region->radius, 0, 2 * G_PI, PL_NO_TAG) }, 1);
  return data != NULL ? pl_path_parse (data, self->unit, NULL) : NULL;
}

gboolean
pl_plate_is_outline (const PlPlate *self)
{
  return pl_shape_get (self->shape) == &pl_shape_outline;
}

PlVec2
pl_plate_map_point (const PlPlate *before, const PlPlate *after, PlVec2 point)
{
  const PlGeometry *from = before->geometry, *to = after->geometry;
  PlVec2 unit = { (point.x - from->low.x) / (from->high.x - from->low.x),
                  (point.y - from->low.y) / (from->high.y - from->low.y) };

  if (before->shape == after->shape && pl_plate_is_mapped (before) && pl_plate_is_mapped (after))
    {
      int patch = pl_block_structure_locate (&before->blocks, point, &unit);

      return pl_block_structure_map (&after->blocks, patch, unit);
    }
  return pl_geometry_clamp (
      to, (PlVec2){ pl_vec2_lerp (to->low, to->high, unit.x).x, pl_vec2_lerp (to->low, to->high, unit.y).y });
}
