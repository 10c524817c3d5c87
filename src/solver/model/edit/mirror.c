#include "model/edit/mirror.h"

#include "error.h"
#include "geometry/affine.h"
#include "model/devices.h"
#include "model/edge-positions.h"
#include "model/edit/edge-map.h"
#include "model/edit/grain-edits.h"
#include "model/edit/load-shapes.h"
#include "model/edit/outline-edits.h"
#include "model/edit/places.h"
#include "model/file/plate-read.h"

#include <glib/gi18n.h>

#define N_SAMPLES 4 /* on each curve of a region, which is compared with its image */

/* Each reflects the sections of a plate into a document: in their own places, or as copies. */
typedef struct
{
  PlDocument *document;
  const PlPlate *plate;
  PlAffine mirror;
  gboolean copies;
} Reflection;

static gboolean
is_on_line (const Reflection *self, PlVec2 point)
{
  return pl_vec2_distance (point, pl_affine_map_point (&self->mirror, point))
         <= PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (self->plate->outline);
}

static const char *
get_image (const Reflection *self, const char *id)
{
  return self->copies ? pl_document_duplicate (self->document, id) : id;
}

static void
reflect_point (const Reflection *self, const char *id, PlVec2 point)
{
  if (!is_on_line (self, point))
    pl_document_set_point (self->document, self->plate, get_image (self, id),
                           pl_affine_map_point (&self->mirror, point));
}

/* Returns the id of the image, or NULL if a wall on the mirror line is its own. */
static const char *
reflect_path (const Reflection *self, const char *id)
{
  g_autoptr (PlPath) path = pl_plate_get_path (self->plate, id);
  g_autoptr (PlPath) image = pl_affine_map_path (&self->mirror, path);
  gboolean is_own_image = TRUE;

  for (const PlCurve *curve = path->curves; curve < path->curves + path->n_curves; curve++)
    is_own_image &=
        curve->kind == PL_CURVE_LINE && is_on_line (self, curve->from) && is_on_line (self, curve->to);
  if (is_own_image)
    return NULL;
  id = get_image (self, id);
  pl_document_set_path (self->document, self->plate, id, image);
  return id;
}

/* Distances along a path are the same on its image, but the angles on a round hole are not. */
static void
reflect_hole (const Reflection *self, const PlHole *hole)
{
  const PlPlate *plate = self->plate;
  const char *name = pl_document_find (self->document, reflect_path (self, hole->id))->heading->value;
  double turns = atan2 (self->mirror.x.y, self->mirror.x.x) / (2 * G_PI), ends[2];

  for (const PlLocalSupport *support = plate->local_supports;
       support < plate->local_supports + plate->n_local_supports; support++)
    if (support->place == PL_SUPPORT_ON_EDGE && support->edge == hole->tag
        && pl_local_support_get_stretch (support, plate, ends, NULL))
      {
        const char *id = get_image (self, support->id);
        double first = turns - ends[1] - floor (turns - ends[1]);

        if (hole->path_data == NULL)
          pl_document_set_stretch (self->document, plate, id, hole->tag,
                                   (double[]){ first, first + ends[1] - ends[0] });
        pl_document_set (self->document, id, "edge", name);
      }
}

static double
get_line_angle (const Reflection *self)
{
  return atan2 (self->mirror.x.y, self->mirror.x.x) / 2;
}

static void
reflect_own_grain (const Reflection *self, const PlRegion *region, const char *id)
{
  if (region->has_own_angle)
    pl_document_reflect_angle (self->document, id, region->angle, get_line_angle (self));
}

static gboolean
is_symmetric (const Reflection *self, const PlRegion *region)
{
  for (int k = 0; k < N_SAMPLES * region->path->n_curves; k++)
    {
      PlVec2 image =
          pl_affine_map_point (&self->mirror, pl_curve_get_point (&region->path->curves[k / N_SAMPLES],
                                                                  (double) (k % N_SAMPLES) / N_SAMPLES));

      if (pl_vec2_distance (image, pl_path_project (region->path, image))
          > PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (self->plate->outline))
        return FALSE;
    }
  return !region->has_own_angle
         || pl_ply_angles_equal (region->angle, 2 * get_line_angle (self) - region->angle);
}

/* The regions are those of the half, which lies to the left of `line`. What they have beyond that was off the
 * plate, and must not cover the other half. An image comes next after its region, so each half has their
 * order. */
static void
copy_regions (const Reflection *self, const PlPlate *half, const PlCurve *line)
{
  for (const PlRegion *region = half->regions; region < half->regions + half->n_regions; region++)
    {
      g_autoptr (PlPath) whole = pl_plate_get_path (half, region->id);

      if (is_symmetric (self, region))
        {
          pl_document_set_path (self->document, half, region->id, whole);
          continue;
        }

      g_autoptr (PlPath) cut = pl_path_cut (whole, line->from, pl_curve_get_tangent (line, 0));
      const PlPath *loop = cut != NULL && pl_plate_check_loop (NULL, NULL, cut, NULL) ? cut : whole;
      g_autoptr (PlPath) image = pl_affine_map_path (&self->mirror, loop);
      const char *id = get_image (self, region->id);

      pl_document_set_path (self->document, half, region->id, loop);
      pl_document_set_path (self->document, half, id, image);
      pl_document_move_section (self->document, id, region->id, TRUE);
      reflect_own_grain (self, region, id);
    }
}

static void
reflect_body (const Reflection *self)
{
  const PlPlate *plate = self->plate;

  for (const PlHole *hole = plate->holes; hole < plate->holes + plate->n_holes; hole++)
    reflect_hole (self, hole);
  for (const PlLocalSupport *support = plate->local_supports;
       support < plate->local_supports + plate->n_local_supports; support++)
    if (support->place == PL_SUPPORT_POST)
      reflect_point (self, support->id, support->point);
    else if (support->place == PL_SUPPORT_WALL)
      reflect_path (self, support->id);
  for (const PlMass *mass = plate->masses; mass < plate->masses + plate->n_masses; mass++)
    reflect_point (self, mass->id, mass->point);
}

PlPlate *
pl_plate_flip (const PlPlate *self, gboolean vertically, GError **error)
{
  Reflection reflection = {
    pl_document_copy (self->document), self,
    pl_affine_reflection (pl_geometry_get_centre (self->outline), (PlVec2){ vertically, !vertically }), FALSE
  };

  reflect_path (&reflection, "plate");
  reflect_body (&reflection);
  pl_document_reflect_layers (reflection.document, self, get_line_angle (&reflection));
  for (const PlRegion *region = self->regions; region < self->regions + self->n_regions; region++)
    reflect_own_grain (&reflection, region, reflect_path (&reflection, region->id));
  for (const PlProbe *probe = self->probes; probe < self->probes + self->n_probes; probe++)
    reflect_point (&reflection, probe->id, probe->point);
  for (int k = 0; k < pl_plate_count_devices (self); k++)
    reflect_point (&reflection, pl_plate_get_device (self, k)->id, pl_plate_get_device (self, k)->point);
  for (const PlLoad *load = self->loads; load < self->loads + self->n_loads; load++)
    {
      g_autoptr (PlPath) image =
          load->path != NULL ? pl_affine_map_path (&reflection.mirror, load->path) : NULL;

      if (image != NULL)
        pl_document_set_load_path (reflection.document, self, load->id, load->type, image);
      else if (pl_load_kind_get (load->type)->place == PL_AT_POINT)
        reflect_point (&reflection, load->id, load->point);
    }
  return pl_plate_new (reflection.document, error);
}

/* The name of a section that names an edge, or NULL. */
static const char *
find_on_edge (const PlPlate *self, int edge)
{
  for (guint i = 0; i < self->document->sections->len; i++)
    {
      const PlDocumentSection *section = self->document->sections->pdata[i];
      const PlEntry *entry = pl_document_section_find (section, "edge");

      if (entry != NULL && pl_plate_find_edge (self, entry->value) == edge)
        return section->heading->value;
    }
  return NULL;
}

/* The other edges in their order from the end of the mirror edge, and then their images backwards. */
static PlPath *
join_to_image (const PlPath *half, int edge, const PlAffine *mirror, GArray *map)
{
  int count = half->n_curves - 1;
  g_autofree PlCurve *curves = g_new0 (PlCurve, 2 * count);

  for (int k = 0; k < count; k++)
    {
      int source = (edge + 1 + k) % half->n_curves, twin = 2 * count - 1 - k;
      PlCurve image = pl_affine_map_curve (mirror, &half->curves[source]);

      curves[k] = half->curves[source];
      curves[twin] = pl_curve_reverse (&image);
      pl_edge_map_add (map, (PlEdgePiece){ source, k, { 0, 1 }, { 0, 1 } });
      pl_edge_map_add (map, (PlEdgePiece){ source, twin, { 0, 1 }, { 1, 0 } });
    }
  curves[count].from = curves[count - 1].to;
  curves[2 * count - 1].to = curves->from;
  return pl_path_new (curves, 2 * count);
}

/* A straight edge at a right angle to the mirror line becomes one with its image. Takes the plate over. */
static PlPlate *
remove_if_straight (PlPlate *plate, int vertex)
{
  g_autoptr (PlPath) loop = pl_plate_get_path (plate, "plate");
  gboolean is_straight =
      !pl_path_is_smooth_at (loop, vertex) && fabs (pl_path_get_angle (loop, vertex) - G_PI) < 1e-9;
  PlPlate *joined = is_straight ? pl_plate_without_vertex (plate, vertex, NULL) : NULL;

  if (joined == NULL)
    return plate;
  pl_plate_unref (plate);
  return joined;
}

static gboolean
check_mirror_edge (const PlPlate *self, const PlCurve *curve, int edge, GError **error)
{
  if (curve->kind != PL_CURVE_LINE)
    return PL_REFUSE (error, NULL, _ ("only a straight edge can be a mirror line"));
  return find_on_edge (self, edge) == NULL
         || PL_REFUSE (error, NULL, _ ("“%s” is on that edge, which would be gone; move or remove it first"),
                       find_on_edge (self, edge));
}

PlPlate *
pl_plate_mirror_about_edge (const PlPlate *self, int edge, GError **error)
{
  g_autoptr (PlPath) half = pl_plate_get_path (self, "plate");
  const PlCurve *line = &half->curves[edge];

  if (!check_mirror_edge (self, line, edge, error))
    return NULL;

  PlAffine mirror = pl_affine_reflection (line->from, pl_curve_get_tangent (line, 0));
  g_autoptr (GArray) map = pl_edge_map_new (0);
  g_autoptr (PlPath) loop = join_to_image (half, edge, &mirror, map);
  g_autoptr (PlPlate) whole = pl_plate_with_mapped_outline (self, loop, map, error);

  if (whole == NULL)
    return NULL;

  Reflection reflection = { pl_document_copy (whole->document), whole, mirror, TRUE };
  PlCurve anticlockwise = pl_path_get_sense (half) > 0 ? *line : pl_curve_reverse (line);

  reflect_body (&reflection);
  copy_regions (&reflection, self, &anticlockwise);

  PlPlate *plate = pl_plate_new (reflection.document, error);

  return plate != NULL ? remove_if_straight (remove_if_straight (plate, half->n_curves - 1), 0) : NULL;
}
