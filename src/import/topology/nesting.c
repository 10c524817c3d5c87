#include "topology/nesting.h"

/* A shape is only a line if its mean width is less than this fraction of its perimeter. */
#define MIN_WIDTH 5e-5

/* A shape is within another but for this fraction of its area, since chords may cross where curves touch. */
#define MAX_OVERHANG 1e-2

/* Two shapes, one within the other, are the same if their areas differ by less than this fraction. */
#define SAME_AREA 1e-3

/* The work of a test on two polygons, and of an overlay for each of their vertices. */
#define TEST_COST 30
#define OVERLAY_COST 10

typedef struct
{
  const GEOSGeometry *polygon;
  const GEOSPreparedGeometry *prepared;
  double area;
  PlVec2 low, high;
  gboolean is_trimmed;
  int parent; /* among these, or −1 */
  int depth;  /* −1 if it is left out */
  int merged; /* the index of the nested shape that it is part of */
} Shape;

static void
add_shape (PlGeos *geos, const GEOSGeometry *ring, gboolean is_trimmed, GArray *shapes)
{
  const GEOSGeometry *polygon = pl_geos_fill (geos, ring);
  Shape shape = { polygon, .area = pl_geos_get_area (geos, polygon), .is_trimmed = is_trimmed };
  double perimeter = 0;

  GEOSLength_r (geos->handle, polygon, &perimeter);
  if (!(2 * shape.area > MIN_WIDTH * perimeter * perimeter))
    return;
  GEOSGeom_getExtent_r (geos->handle, polygon, &shape.low.x, &shape.low.y, &shape.high.x, &shape.high.y);
  g_array_append_val (shapes, shape);
}

static void
note_overlap (PlGeos *geos, PlNesting *nesting, const GEOSGeometry *polygon)
{
  const GEOSGeometry *point = pl_geos_keep (geos, GEOSPointOnSurface_r (geos->handle, polygon));

  nesting->has_overlap = TRUE;
  GEOSGeomGetX_r (geos->handle, point, &nesting->overlap.x);
  GEOSGeomGetY_r (geos->handle, point, &nesting->overlap.y);
}

/* The lines divide the plane into faces. The shapes are the outlines of the faces that adjoin each other: the
 * outermost, and those that are holes in a face. */
static void
add_shapes_of_lines (PlGeos *geos, const GPtrArray *lines, gboolean is_trimmed, PlNesting *nesting,
                     GArray *shapes)
{
  if (lines->len == 1 && GEOSisRing_r (geos->handle, lines->pdata[0]) == 1
      && GEOSGetNumCoordinates_r (geos->handle, lines->pdata[0]) > 3)
    {
      add_shape (geos, lines->pdata[0], is_trimmed, shapes);
      return;
    }

  const GEOSGeometry *noded = pl_geos_unite (geos, lines);
  g_autoptr (GPtrArray) faces =
      pl_geos_list_polygons (geos, pl_geos_keep (geos, GEOSPolygonize_r (geos->handle, &noded, 1)));

  geos->has_failed |= shapes->len + faces->len > PL_MAX_DRAWING_LOOPS;
  if (geos->has_failed)
    return;

  g_autoptr (GPtrArray) wholes = pl_geos_list_polygons (geos, pl_geos_unite (geos, faces));

  if (!is_trimmed && wholes->len > 1)
    note_overlap (geos, nesting, wholes->pdata[1]);
  for (guint k = 0; k < wholes->len; k++)
    add_shape (geos, GEOSGetExteriorRing_r (geos->handle, wholes->pdata[k]), is_trimmed, shapes);
  for (guint k = 0; k < faces->len; k++)
    for (int i = 0; i < GEOSGetNumInteriorRings_r (geos->handle, faces->pdata[k]); i++)
      add_shape (geos, GEOSGetInteriorRingN_r (geos->handle, faces->pdata[k], i), is_trimmed, shapes);
}

static int
compare_areas (gconstpointer a, gconstpointer b)
{
  return (((const Shape *) a)->area < ((const Shape *) b)->area)
         - (((const Shape *) a)->area > ((const Shape *) b)->area);
}

static gboolean
may_meet (PlGeos *geos, const Shape *a, const Shape *b)
{
  return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.y <= b->high.y && b->low.y <= a->high.y
         && pl_geos_spend (geos, TEST_COST)
         && GEOSPreparedIntersects_r (geos->handle, a->prepared, b->polygon) == 1;
}

static gboolean
contains (PlGeos *geos, const Shape *outer, const Shape *inner)
{
  GEOSContextHandle_t handle = geos->handle;

  if (!may_meet (geos, outer, inner))
    return FALSE;
  if (GEOSPreparedCovers_r (handle, outer->prepared, inner->polygon) == 1)
    return TRUE;

  gsize n_vertices =
      GEOSGetNumCoordinates_r (handle, outer->polygon) + GEOSGetNumCoordinates_r (handle, inner->polygon);

  return pl_geos_spend (geos, OVERLAY_COST * n_vertices)
         && pl_geos_get_area (geos,
                              pl_geos_keep (geos, GEOSDifference_r (handle, inner->polygon, outer->polygon)))
                < MAX_OVERHANG * inner->area;
}

/* Centre lines enclose faces too, but those cut through closed shapes. */
static gboolean
cuts_closed_shape (PlGeos *geos, const Shape *shapes, int n, const Shape *shape)
{
  for (const Shape *other = shapes; other < shapes + n; other++)
    if (!other->is_trimmed && may_meet (geos, shape, other)
        && GEOSPreparedContainsProperly_r (geos->handle, shape->prepared, other->polygon) != 1
        && GEOSPreparedContainsProperly_r (geos->handle, other->prepared, shape->polygon) != 1)
      return TRUE;
  return FALSE;
}

/* The shapes descend in area, so a parent is the last before its child that contains it. */
static void
find_parents (PlGeos *geos, Shape *shapes, int n)
{
  for (int k = 0; k < n; k++)
    {
      Shape *shape = &shapes[k];
      int parent = k - 1;

      while (parent >= 0 && (shapes[parent].depth < 0 || !contains (geos, &shapes[parent], shape)))
        parent--;
      shape->parent = parent;
      shape->depth = parent >= 0 ? shapes[parent].depth + 1 : 0;
      if ((parent >= 0 && shape->area > (1 - SAME_AREA) * shapes[parent].area)
          || (k > 0 && shape->is_trimmed && cuts_closed_shape (geos, shapes, n, shape)))
        shape->depth = -1;
    }
}

static gboolean
holds (PlGeos *geos, const GEOSGeometry *polygon, const GEOSGeometry *point)
{
  return pl_geos_spend (geos, 1) && GEOSIntersects_r (geos->handle, polygon, point) == 1;
}

/* The polygons of the union of the shapes that have one depth. Most are alone, and need no overlay. */
static GPtrArray *
unite_level (PlGeos *geos, const Shape *shapes, int n, int depth)
{
  g_autoptr (GPtrArray) crowded = g_ptr_array_new ();
  g_autoptr (PlBoxIndex) index = pl_box_index_new (geos);
  GPtrArray *wholes = g_ptr_array_new ();

  for (int k = 0; k < n; k++)
    if (shapes[k].depth == depth)
      pl_box_index_add (index, shapes[k].low, shapes[k].high, k);
  for (int k = 0, n_found; k < n; k++)
    if (shapes[k].depth == depth)
      {
        pl_box_index_search (index, shapes[k].low, shapes[k].high, 0, &n_found);
        g_ptr_array_add (n_found > 1 ? crowded : wholes, (gpointer) shapes[k].polygon);
      }
  g_ptr_array_extend_and_steal (wholes, pl_geos_list_polygons (geos, pl_geos_unite (geos, crowded)));
  return wholes;
}

/* FALSE if no shape has that depth. */
static gboolean
add_level (PlGeos *geos, PlNesting *self, Shape *shapes, int n, int depth)
{
  g_autoptr (GPtrArray) wholes = unite_level (geos, shapes, n, depth);
  g_autoptr (PlBoxIndex) index = pl_box_index_new (geos);
  int first = (int) self->shapes->len, n_found;
  g_autofree int *counts = g_new0 (int, wholes->len);

  for (guint k = 0; k < wholes->len; k++)
    {
      PlVec2 low, high;

      GEOSGeom_getExtent_r (geos->handle, wholes->pdata[k], &low.x, &low.y, &high.x, &high.y);
      pl_box_index_add (index, low, high, (int) k);
      g_array_append_vals (self->shapes, &(PlNestedShape){ wholes->pdata[k], depth, -1 }, 1);
    }
  for (Shape *shape = shapes; shape < shapes + n; shape++)
    if (shape->depth == depth)
      {
        const GEOSGeometry *point = pl_geos_keep (geos, GEOSPointOnSurface_r (geos->handle, shape->polygon));
        const int *found = pl_box_index_search (index, shape->low, shape->high, 0, &n_found);
        int k = 0;

        while (k < n_found - 1 && !holds (geos, wholes->pdata[found[k]], point))
          k++;
        if (n_found == 0)
          return FALSE;
        shape->merged = first + found[k];
        g_array_index (self->shapes, PlNestedShape, shape->merged).parent =
            depth > 0 ? shapes[shape->parent].merged : -1;
        self->is_trimmed |= shape->is_trimmed;
        if (counts[found[k]]++ > 0 && !self->has_overlap)
          note_overlap (geos, self, shape->polygon);
      }
  return wholes->len > 0;
}

PlNesting *
pl_nesting_new (PlGeos *geos, const PlNetwork *network, const PlChords *chords)
{
  PlNesting *self = g_new0 (PlNesting, 1);
  g_autoptr (GArray) array = g_array_new (FALSE, FALSE, sizeof (Shape));

  self->shapes = g_array_new (FALSE, FALSE, sizeof (PlNestedShape));
  for (int group = PL_GROUP_OPEN; group < network->n_groups && !geos->has_failed; group++)
    add_shapes_of_lines (geos, pl_chords_get_lines (chords, group), group == PL_GROUP_OPEN, self, array);
  g_array_sort (array, compare_areas);

  Shape *shapes = (Shape *) array->data;
  int n = (int) array->len;

  for (int k = 0; k < n; k++)
    shapes[k].prepared = GEOSPrepare_r (geos->handle, shapes[k].polygon);
  find_parents (geos, shapes, n);
  for (int depth = 0; n > 0 && !geos->has_failed && add_level (geos, self, shapes, n, depth);)
    depth++;
  for (int k = 0; k < n; k++)
    GEOSPreparedGeom_destroy_r (geos->handle, shapes[k].prepared);
  return self;
}

void
pl_nesting_free (PlNesting *self)
{
  g_array_unref (self->shapes);
  g_free (self);
}
