#include "model/edit/refit.h"

#include "geometry/affine.h"
#include "model/devices.h"
#include "model/edit/edge-map.h"
#include "model/edit/load-shapes.h"
#include "model/edit/places.h"
#include "model/edit/region-refit.h"
#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "model/load-paths.h"

#define ROUND_OFF 1e-9

/* What does not fit a new shape is shrunk by this factor until it does. */
#define SHRINK 0.8
#define MAX_SHRINKS 20

/* The shape alone, or with its holes. The rest may not fit it yet. */
static PlPlate *
read_outline (const PlDocument *document, gboolean with_holes, GError **error)
{
  PlDocument *body = pl_document_copy_body (document);

  for (guint i = body->sections->len; i > 0; i--)
    {
      const PlEntry *heading = ((const PlDocumentSection *) body->sections->pdata[i - 1])->heading;

      if (*heading->value != '\0' && !(with_holes && g_str_equal (heading->key, "hole")))
        g_ptr_array_remove_index (body->sections, i - 1);
    }
  return pl_plate_new (body, error);
}

static PlVec2
get_scale (const PlGeometry *from, const PlGeometry *to)
{
  return (PlVec2){ (to->high.x - to->low.x) / (from->high.x - from->low.x),
                   (to->high.y - to->low.y) / (from->high.y - from->low.y) };
}

static gboolean
has_same_box (const PlGeometry *a, const PlGeometry *b)
{
  return pl_vec2_distance (a->low, b->low) + pl_vec2_distance (a->high, b->high)
         <= ROUND_OFF * pl_geometry_get_extent (a);
}

/* Each hole keeps its place in the box and is scaled by `size`. Then all shrink together towards `target`. */
static void
move_holes (PlDocument *document, const PlPlate *before, const PlPlate *after, double size, PlVec2 target,
            double shrink)
{
  PlVec2 scale = get_scale (before->outline, after->outline);

  for (const PlHole *hole = before->holes; hole < before->holes + before->n_holes; hole++)
    {
      g_autoptr (PlPath) path = pl_plate_get_path (before, hole->id);
      PlVec2 centre = pl_vec2_lerp (path->low, path->high, 0.5),
             offset = pl_vec2_sub (centre, before->outline->low);
      PlVec2 moved = pl_vec2_add (after->outline->low, (PlVec2){ scale.x * offset.x, scale.y * offset.y });
      g_autoptr (PlPath) image = pl_path_transform (path, centre, pl_vec2_lerp (target, moved, shrink),
                                                    (PlVec2){ size * shrink, size * shrink });

      pl_document_set_path (document, after, hole->id, image);
    }
}

/* Holes keep their sizes if they can. */
static PlPlate *
refit_holes (PlDocument *document, const PlPlate *before, PlRefit how, GError **error)
{
  if (how == PL_REFIT_IN_PLACE || before->n_holes == 0)
    return read_outline (document, TRUE, error);

  g_autoptr (PlPlate) solid = read_outline (document, FALSE, error);

  if (solid == NULL)
    return NULL;
  if (how == PL_REFIT_RESIZED && has_same_box (before->outline, solid->outline))
    return read_outline (document, TRUE, error);

  PlVec2 scale = get_scale (before->outline, solid->outline),
         target = pl_geometry_get_centre (solid->outline);
  int last = how == PL_REFIT_NEW_SHAPE && !pl_plate_is_beam (solid) ? MAX_SHRINKS : 1;
  PlPlate *body = NULL;

  for (int k = 0; k <= last && body == NULL; k++)
    {
      target = k == 2 ? pl_geometry_find_interior_point (solid->outline, target) : target;
      move_holes (document, before, solid, k > 0 ? fmin (scale.x, scale.y) : 1, target,
                  pow (SHRINK, MAX (k - 1, 0)));
      body = read_outline (document, TRUE, k == last ? error : NULL);
    }
  return body;
}

static void
refit_wall (PlDocument *document, const char *id, const PlPlate *before, const PlPlate *after, PlRefit how)
{
  const PlGeometry *from = before->outline, *to = after->outline;

  if (how == PL_REFIT_IN_PLACE || (how == PL_REFIT_RESIZED && has_same_box (from, to)))
    return;

  g_autoptr (PlPath) old = pl_plate_get_path (before, id);
  g_autoptr (PlPath) path = pl_path_transform (old, from->low, to->low, get_scale (from, to));

  for (int k = 0; how == PL_REFIT_NEW_SHAPE && k < MAX_SHRINKS
                  && pl_geometry_get_overlap (to, path, FALSE) == PL_OFF_PLATE;
       k++)
    {
      g_autoptr (PlPath) larger = path;
      PlVec2 target = pl_geometry_find_interior_point (to, larger->curves->from);

      path = pl_path_transform (larger, target, target, (PlVec2){ SHRINK, SHRINK });
    }
  pl_document_set_path (document, after, id, path);
}

/* In place, only a probe or a force gives way to an edge that passes over it. */
static void
refit_point (PlDocument *document, const char *id, PlVec2 point, const PlPlate *before, const PlPlate *after,
             const GArray *map, PlRefit how)
{
  const PlGeometry *to = after->outline;
  gboolean is_of_body = pl_plate_find_spot (before, id) != NULL && !g_str_has_prefix (id, "actuator ");
  PlVec2 moved = how == PL_REFIT_IN_PLACE ? point : pl_plate_map_point (before, after, point);

  if (how == PL_REFIT_IN_PLACE && !pl_edge_map_follow_point (map, before, after, &moved) && !is_of_body)
    moved = pl_geometry_clamp (to, point);
  if (pl_vec2_distance (moved, point) <= ROUND_OFF * pl_geometry_get_extent (to))
    return;

  /* A post that was at the centre or on an edge must stay exactly there. */
  if (!is_of_body && how != PL_REFIT_IN_PLACE && pl_geometry_contains (to, pl_geometry_round (to, moved)))
    {
      PlVec2 rounded = pl_geometry_round (to, moved);
      double noise = ROUND_OFF * pl_geometry_get_extent (to);

      moved = (PlVec2){ fabs (moved.x - point.x) > noise ? rounded.x : point.x,
                        fabs (moved.y - point.y) > noise ? rounded.y : point.y };
      moved = pl_geometry_contains (to, moved) ? moved : rounded;
    }
  pl_document_set_point (document, after, id, moved);
}

void
pl_document_refit_loads (PlDocument *self, const PlPlate *before, const PlPlate *after, const GArray *map,
                         PlRefit how)
{
  for (const PlProbe *probe = before->probes; probe < before->probes + before->n_probes; probe++)
    refit_point (self, probe->id, probe->point, before, after, map, how);
  for (const PlLoad *load = before->loads; load < before->loads + before->n_loads; load++)
    if (pl_load_kind_get (load->type)->place == PL_AT_POINT)
      refit_point (self, load->id, load->point, before, after, map, how);
    else if (load->path != NULL && (how != PL_REFIT_IN_PLACE || pl_plate_is_beam (before)))
      pl_document_refit_load_path (self, load, before, after, how == PL_REFIT_NEW_SHAPE);
  pl_document_map_edge_loads (self, before, after, map);
}

/* A support that is driven goes with its load to an edge of another shape. */
static void
carry_driven_supports (PlDocument *document, const PlPlate *before, const PlPlate *after)
{
  for (const PlLoad *load = before->loads; load < before->loads + before->n_loads; load++)
    {
      const PlLoadKind *kind = pl_load_kind_get (load->type);
      int edge = kind->is_prescribed ? pl_plate_match_edge (before, load->edge, after) : PL_NO_TAG;

      if (edge != PL_NO_TAG && edge < after->n_shape_edges
          && pl_plate_constrains (before, load->edge, kind->dof)
          && !pl_plate_constrains (after, edge, kind->dof))
        pl_document_set (document, "edges", pl_plate_get_edge (after, edge)->name,
                         pl_support_keyword (pl_plate_get_support (before, load->edge))->name);
    }
}

PlPlate *
pl_plate_refit (const PlPlate *self, PlDocument *edited, const GArray *map, PlRefit how, GError **error)
{
  g_autoptr (PlDocument) document = edited;
  g_autoptr (PlPlate) after = refit_holes (document, self, how, error);

  if (after == NULL)
    return NULL;
  for (const PlLocalSupport *support = self->local_supports;
       support < self->local_supports + self->n_local_supports; support++)
    if (support->place == PL_SUPPORT_POST)
      refit_point (document, support->id, support->point, self, after, map, how);
    else if (support->place == PL_SUPPORT_WALL)
      refit_wall (document, support->id, self, after, how);
  for (const PlMass *mass = self->masses; mass < self->masses + self->n_masses; mass++)
    refit_point (document, mass->id, mass->point, self, after, map, how);
  for (int k = 0; k < pl_plate_count_devices (self); k++)
    refit_point (document, pl_plate_get_device (self, k)->id, pl_plate_get_device (self, k)->point, self,
                 after, map, how);
  pl_document_refit_regions (document, self, after, how == PL_REFIT_IN_PLACE, how == PL_REFIT_NEW_SHAPE);
  pl_document_map_supports (document, self, after, map);
  pl_document_refit_loads (document, self, after, map, how);
  if (how == PL_REFIT_NEW_SHAPE)
    carry_driven_supports (document, self, after);
  return pl_plate_new (g_steal_pointer (&document), error);
}

PlPlate *
pl_plate_with_same_edges (const PlPlate *self, PlDocument *edited, GError **error)
{
  g_autoptr (GArray) map = pl_edge_map_new (self->n_shape_edges);

  return pl_plate_refit (self, edited, map, PL_REFIT_IN_PLACE, error);
}
