#include "topology/geos.h"

#define MAX_WORK 10000000
#define NODE_CAPACITY 10

struct PlBoxIndex
{
  PlGeos *geos;
  GEOSSTRtree *tree;
  GArray *found; /* of int */
};

PlGeos *
pl_geos_new (void)
{
  PlGeos *self = g_new0 (PlGeos, 1);

  self->handle = GEOS_init_r ();
  self->geometries = g_ptr_array_new ();
  return self;
}

void
pl_geos_free (PlGeos *self)
{
  for (guint k = 0; k < self->geometries->len; k++)
    GEOSGeom_destroy_r (self->handle, self->geometries->pdata[k]);
  g_ptr_array_unref (self->geometries);
  GEOS_finish_r (self->handle);
  g_free (self);
}

const GEOSGeometry *
pl_geos_keep (PlGeos *self, GEOSGeometry *geometry)
{
  self->has_failed |= geometry == NULL;
  g_ptr_array_add (self->geometries,
                   geometry != NULL ? geometry : GEOSGeom_createEmptyPolygon_r (self->handle));
  return self->geometries->pdata[self->geometries->len - 1];
}

gboolean
pl_geos_spend (PlGeos *self, gsize work)
{
  self->work += work;
  self->has_failed |= self->work > MAX_WORK;
  return !self->has_failed;
}

static GEOSGeometry *
create_line (PlGeos *self, const PlVec2 *points, guint n_points)
{
  return GEOSGeom_createLineString_r (
      self->handle, GEOSCoordSeq_copyFromBuffer_r (self->handle, &points->x, n_points, FALSE, FALSE));
}

const GEOSGeometry *
pl_geos_make_line (PlGeos *self, const PlVec2 *points, guint n_points)
{
  return pl_geos_keep (self, create_line (self, points, n_points));
}

const GEOSGeometry *
pl_geos_fill (PlGeos *self, const GEOSGeometry *ring)
{
  GEOSCoordSequence *points =
      GEOSCoordSeq_clone_r (self->handle, GEOSGeom_getCoordSeq_r (self->handle, ring));
  GEOSGeometry *shell = GEOSGeom_createLinearRing_r (self->handle, points);

  return pl_geos_keep (self, shell != NULL ? GEOSGeom_createPolygon_r (self->handle, shell, NULL, 0) : NULL);
}

const GEOSGeometry *
pl_geos_unite (PlGeos *self, const GPtrArray *geometries)
{
  g_autofree GEOSGeometry **copies = g_new0 (GEOSGeometry *, geometries->len);

  for (guint k = 0; k < geometries->len; k++)
    copies[k] = GEOSGeom_clone_r (self->handle, geometries->pdata[k]);

  GEOSGeometry *all =
      GEOSGeom_createCollection_r (self->handle, GEOS_GEOMETRYCOLLECTION, copies, geometries->len);
  GEOSGeometry *united = GEOSUnaryUnion_r (self->handle, all);

  GEOSGeom_destroy_r (self->handle, all);
  return pl_geos_keep (self, united);
}

GPtrArray *
pl_geos_list_polygons (PlGeos *self, const GEOSGeometry *geometry)
{
  GPtrArray *polygons = g_ptr_array_new ();

  for (int k = 0; k < GEOSGetNumGeometries_r (self->handle, geometry); k++)
    {
      const GEOSGeometry *part = GEOSGetGeometryN_r (self->handle, geometry, k);

      if (GEOSGeomTypeId_r (self->handle, part) == GEOS_POLYGON && !GEOSisEmpty_r (self->handle, part))
        g_ptr_array_add (polygons, (gpointer) part);
    }
  return polygons;
}

GArray *
pl_geos_list_points (PlGeos *self, const GEOSGeometry *ring)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (PlVec2));

  g_array_set_size (points, GEOSGetNumCoordinates_r (self->handle, ring));
  GEOSCoordSeq_copyToBuffer_r (self->handle, GEOSGeom_getCoordSeq_r (self->handle, ring),
                               (double *) points->data, FALSE, FALSE);
  return points;
}

double
pl_geos_get_area (PlGeos *self, const GEOSGeometry *geometry)
{
  double area = 0;

  GEOSArea_r (self->handle, geometry, &area);
  return area;
}

PlBoxIndex *
pl_box_index_new (PlGeos *geos)
{
  PlBoxIndex *self = g_new0 (PlBoxIndex, 1);

  *self = (PlBoxIndex){ geos, GEOSSTRtree_create_r (geos->handle, NODE_CAPACITY),
                        g_array_new (FALSE, FALSE, sizeof (int)) };
  return self;
}

void
pl_box_index_free (PlBoxIndex *self)
{
  GEOSSTRtree_destroy_r (self->geos->handle, self->tree);
  g_array_unref (self->found);
  g_free (self);
}

/* The tree copies the box. Its items must not be NULL. */
void
pl_box_index_add (PlBoxIndex *self, PlVec2 a, PlVec2 b, int number)
{
  GEOSGeometry *diagonal = create_line (self->geos, (PlVec2[]){ a, b }, 2);

  GEOSSTRtree_insert_r (self->geos->handle, self->tree, diagonal, GINT_TO_POINTER (number + 1));
  GEOSGeom_destroy_r (self->geos->handle, diagonal);
}

static void
on_found (void *item, void *found)
{
  g_array_append_vals (found, &(int){ GPOINTER_TO_INT (item) - 1 }, 1);
}

const int *
pl_box_index_search (PlBoxIndex *self, PlVec2 a, PlVec2 b, double margin, int *n_found)
{
  const PlVec2 corners[] = { { fmin (a.x, b.x) - margin, fmin (a.y, b.y) - margin },
                             { fmax (a.x, b.x) + margin, fmax (a.y, b.y) + margin } };

  g_array_set_size (self->found, 0);
  if (!self->geos->has_failed)
    {
      GEOSGeometry *diagonal = create_line (self->geos, corners, 2);

      GEOSSTRtree_query_r (self->geos->handle, self->tree, diagonal, on_found, self->found);
      GEOSGeom_destroy_r (self->geos->handle, diagonal);
      pl_geos_spend (self->geos, self->found->len);
    }
  *n_found = (int) self->found->len;
  return (const int *) self->found->data;
}
