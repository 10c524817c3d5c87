#include "model/edit/parts.h"

#include "error.h"
#include "model/edit/outline-edits.h"
#include "model/edit/places.h"
#include "model/edit/refit.h"
#include "model/edit/region-edits.h"
#include "model/file/plate-read.h"
#include "model/regions.h"

#include <glib/gi18n.h>
#include <string.h>

/* The radii of a new hole, region and bolt, and half the length of a wall, as fractions of the narrowest
 * span.
 */
#define HOLE_FRACTION 0.12
#define REGION_FRACTION 0.2
#define BOLT_FRACTION 0.03
#define WALL_FRACTION 0.3

/* A new spring in units of D / L², which lies between a cantilever's own stiffness and a supported plate's;
 * and a new mass as a fraction of the plate's. */
#define SPRING_STIFFNESS 20
#define MASS_FRACTION 0.1

#define N_CANDIDATES 200

static const PlKeyword keywords[] = {
  [PL_PART_HOLE] = { "hole", N_ ("Hole") }, [PL_PART_POST] = { "post", N_ ("Post") },
  [PL_PART_BOLT] = { "bolt", N_ ("Bolt") }, [PL_PART_SPRING] = { "spring", N_ ("Spring") },
  [PL_PART_WALL] = { "wall", N_ ("Wall") }, [PL_PART_EDGE_SUPPORT] = { "support", N_ ("Edge support") },
  [PL_PART_MASS] = { "mass", N_ ("Mass") }, [PL_PART_REGION] = { "region", N_ ("Region") },
};

const PlKeyword *
pl_part_keyword (int kind)
{
  return PL_KEYWORD_AT (keywords, kind);
}

int
pl_plate_get_part_kind (const PlPlate *self, const char *id)
{
  const PlHole *hole = pl_plate_find_hole (self, id);
  const PlLocalSupport *support = pl_plate_find_support (self, id);

  if (hole != NULL)
    return hole->support == PL_CLAMPED ? PL_PART_BOLT : PL_PART_HOLE;
  if (pl_plate_get_region (self, id) != NULL)
    return PL_PART_REGION;
  if (support == NULL)
    return pl_plate_find_mass (self, id) != NULL ? PL_PART_MASS : -1;
  if (support->place == PL_SUPPORT_POST)
    return support->stiffness > 0 ? PL_PART_SPRING : PL_PART_POST;
  return support->place == PL_SUPPORT_WALL ? PL_PART_WALL : PL_PART_EDGE_SUPPORT;
}

gboolean
pl_plate_has_movable_part (const PlPlate *self, const char *id)
{
  return pl_plate_get_part_kind (self, id) >= 0 || pl_plate_find_spot (self, id) != NULL;
}

char *
pl_plate_describe_part (const PlPlate *self, const char *id)
{
  int kind = pl_plate_get_part_kind (self, id);

  return kind >= 0 ? g_strdup_printf (_ ("%s “%s”"), _ (keywords[kind].label), strchr (id, ' ') + 1) : NULL;
}

const char *
pl_plate_get_last_id (const PlPlate *self)
{
  const GPtrArray *sections = self->document->sections;

  return ((const PlDocumentSection *) sections->pdata[sections->len - 1])->id;
}

static double
get_room (const PlPlate *self, PlVec2 point)
{
  const PlGeometry *geometry = self->geometry;
  double room = pl_geometry_get_clearance (self->outline, point);

  for (int k = 0; k < self->n_local_supports; k++)
    if (self->local_supports[k].place == PL_SUPPORT_POST)
      room = fmin (room, pl_vec2_distance (point, self->local_supports[k].point));
  for (int k = 0; k < self->n_masses; k++)
    room = fmin (room, pl_vec2_distance (point, self->masses[k].point));
  for (int k = 0; k < geometry->n_walls; k++)
    room = fmin (room, pl_curve_get_distance (&geometry->curves[geometry->n_curves + k], point));
  for (int k = 0; k < self->n_regions; k++)
    room = fmin (room, pl_vec2_distance (point, pl_path_project (self->regions[k].path, point)));
  return room > 0 && pl_plate_find_region (self, point) != NULL ? room / 4 : room;
}

PlVec2
pl_plate_find_room (const PlPlate *self)
{
  g_autoptr (GArray) points = pl_geometry_spread_points (self->outline, N_CANDIDATES);
  PlVec2 best = pl_geometry_get_centre (self->outline);
  double most = 2 * get_room (self, best);

  for (guint k = 0; k < points->len; k++)
    {
      PlVec2 point = pl_geometry_round (self->outline, g_array_index (points, PlVec2, k));
      double room = get_room (self, point);

      best = room > most ? point : best;
      most = fmax (most, room);
    }
  return best;
}

/* Down to one significant digit. */
static double
round_size (double size)
{
  double unit = pow (10, floor (log10 (size)));

  return unit * floor (size / unit + 1e-9);
}

PlPath *
pl_plate_suggest_part_path (const PlPlate *self, PlPartKind kind, PlVec2 point)
{
  double span = self->outline->narrowest, clearance = pl_geometry_get_clearance (self->outline, point);
  double radius = (kind == PL_PART_BOLT ? BOLT_FRACTION : HOLE_FRACTION) * span;
  PlVec2 half = { 0, round_size (WALL_FRACTION * span) };

  if (kind == PL_PART_WALL)
    return pl_path_new_polyline ((PlVec2[]){ pl_vec2_sub (point, half), pl_vec2_add (point, half) }, 2,
                                 FALSE);
  if (kind == PL_PART_REGION)
    radius = round_size (REGION_FRACTION * (pl_plate_is_beam (self) ? self->sizes.length / 2 : span));
  else if (kind == PL_PART_HOLE || kind == PL_PART_BOLT)
    radius = round_size (clearance > 0.1 * radius ? fmin (radius, 0.6 * clearance) : radius);
  else
    return NULL;
  return pl_path_new ((PlCurve[]){ pl_curve_circle (point, radius, 0, 2 * G_PI, PL_NO_TAG) }, 1);
}

PlPlate *
pl_plate_with_path_part (const PlPlate *self, PlPartKind kind, const PlPath *path, GError **error)
{
  gboolean is_wall = kind == PL_PART_WALL;

  if (kind == PL_PART_REGION)
    return pl_plate_with_region (self, path, error);
  if (!is_wall && !pl_plate_is_beam (self) && !pl_plate_check_loop (self, NULL, path, error))
    return NULL;

  PlDocument *document = pl_document_copy (self->document);
  g_autofree char *id = pl_document_make_id (document, is_wall ? "support" : "hole", keywords[kind].name);

  if (is_wall)
    pl_document_set (document, id, "type", pl_support_keyword (PL_SUPPORTED_HARD)->name);
  pl_document_set_path (document, self, id, path);
  if (kind == PL_PART_BOLT)
    pl_document_set (document, id, "support", pl_support_keyword (PL_CLAMPED)->name);
  return pl_plate_with_same_edges (self, document, error);
}

/* The middle half of the nearest edge that has no such support yet. */
static PlPlate *
add_edge_support (const PlPlate *self, PlVec2 point, GError **error)
{
  const PlGeometry *outline = self->outline;
  double least = INFINITY;
  int edge = 0;

  for (const PlCurve *curve = outline->curves; curve < outline->curves + outline->n_curves; curve++)
    if (curve->tag != PL_NO_TAG && pl_curve_get_distance (curve, point) < least
        && !pl_plate_edge_is_divided (self, curve->tag))
      {
        least = pl_curve_get_distance (curve, point);
        edge = curve->tag;
      }
  return pl_plate_with_stretch (self, NULL, edge, (double[]){ 0.25, 0.75 }, error);
}

PlPlate *
pl_plate_with_part (const PlPlate *self, PlPartKind kind, PlVec2 point, GError **error)
{
  g_autoptr (PlPath) path = pl_plate_suggest_part_path (self, kind, point);

  if (path != NULL)
    return pl_plate_with_path_part (self, kind, path, error);
  if (kind == PL_PART_EDGE_SUPPORT)
    return add_edge_support (self, point, error);

  PlDocument *document = pl_document_copy (self->document);
  double extent = pl_geometry_get_extent (self->outline);
  g_autofree char *id =
      pl_document_make_id (document, kind == PL_PART_MASS ? "mass" : "support", keywords[kind].name);
  g_autofree char *mass = pl_quantity_format (MASS_FRACTION * pl_plate_get_own_mass (self), PL_MASS, NULL, 1);
  g_autofree char *stiffness =
      pl_quantity_format (SPRING_STIFFNESS * (pl_plate_is_beam (self) ? self->sizes.width / extent : 1)
                              * pl_section_get_bending_rigidity (&self->section) / pow (extent, 2),
                          PL_STIFFNESS, NULL, 1);

  if (kind == PL_PART_MASS)
    pl_document_set (document, id, "mass", mass);
  else
    pl_document_set (document, id, "type", pl_support_keyword (PL_SUPPORTED_HARD)->name);
  pl_document_set_point (document, self, id, point);
  pl_document_set (document, id, "stiffness", kind == PL_PART_SPRING ? stiffness : NULL);
  return pl_plate_new (document, error);
}

/* A new one clamps its stretch, or frees it if the edge is clamped. */
PlPlate *
pl_plate_with_stretch (const PlPlate *self, const char *id, int edge, const double ends[2], GError **error)
{
  PlDocument *document = pl_document_copy (self->document);
  gboolean is_clamped = pl_plate_get_support (self, edge) == PL_CLAMPED;
  g_autofree char *own =
      id != NULL ? g_strdup (id) : pl_document_make_id (document, "support", is_clamped ? "gap" : "clamp");

  if (id == NULL)
    pl_document_set (document, own, "type", pl_support_keyword (is_clamped ? PL_FREE : PL_CLAMPED)->name);
  pl_document_set_stretch (document, self, own, edge, ends);
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_with_spot (const PlPlate *self, const char *id, PlVec2 point, GError **error)
{
  PlDocument *document = pl_document_copy (self->document);

  pl_document_set_point (document, self, id, point);
  return pl_plate_new (document, error);
}

/* A heading ends at a bracket, and a value at the sign of a comment. */
static gboolean
check_name (const PlPlate *self, const char *id, const char *name, GError **error)
{
  if (*name == '\0' || strpbrk (name, "[]#;\"'") != NULL)
    return PL_REFUSE (error, NULL, _ ("give a name with no brackets, quotes, “#” or “;”"));
  return pl_document_find (self->document, id) == NULL || PL_REFUSE (error, NULL, _ ("that name is taken"));
}

PlPlate *
pl_plate_with_name (const PlPlate *self, const char *id, const char *name, GError **error)
{
  const PlDocumentSection *old = pl_document_find (self->document, id);
  const PlHole *hole = pl_plate_find_hole (self, id);
  g_autofree char *renamed = g_strconcat (old->heading->key, " ", name, NULL);

  if (g_str_equal (id, renamed))
    return pl_plate_ref (self);
  if (!check_name (self, renamed, name, error))
    return NULL;

  PlDocument *document = pl_document_copy (self->document);

  for (guint i = 0; i < document->sections->len; i++)
    {
      PlDocumentSection *section = document->sections->pdata[i];
      const PlEntry *edge = hole != NULL ? pl_document_section_find (section, "edge") : NULL;

      if (edge != NULL && pl_plate_find_edge (self, edge->value) == hole->tag)
        pl_document_set (document, section->id, "edge", name);
      if (!g_str_equal (section->id, id))
        continue;
      g_free (section->id);
      g_free (section->heading->value);
      section->id = g_strdup (renamed);
      section->heading->value = g_strdup (name);
    }
  return pl_plate_new (document, error);
}
