#include "mesh/unstructured/delaunay.h"

#include "error.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <glib/gi18n.h>
#include <gmodule.h>

#define LIBRARY "libgeos_c.so.1"

/* GEOS decides its predicates in floating point, so the points are moved off their common lines and circles
 * by this fraction of the square. Only the connections are kept. */
#define PERTURBATION 1e-11

/* clang-format off */
#define FUNCTIONS(X) \
  X (GEOS_init_r) \
  X (GEOS_finish_r) \
  X (GEOSCoordSeq_copyFromBuffer_r) \
  X (GEOSCoordSeq_getZ_r) \
  X (GEOSGeom_createLineString_r) \
  X (GEOSGeom_getCoordSeq_r) \
  X (GEOSGeom_destroy_r) \
  X (GEOSDelaunayTriangulation_r) \
  X (GEOSGetNumGeometries_r) \
  X (GEOSGetGeometryN_r) \
  X (GEOSGetExteriorRing_r)
/* clang-format on */

#define DECLARE(name) __typeof__ (name) *(name);
#define LOAD(name) &&g_module_symbol (module, #name, (gpointer *) &geos.name)

static struct
{
  FUNCTIONS (DECLARE)
} geos;

/* Returns the reason if it fails. */
static gpointer
load (G_GNUC_UNUSED gpointer data)
{
  GModule *module = g_module_open (LIBRARY, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);

  return module != NULL FUNCTIONS (LOAD) ? NULL : g_strdup (g_module_error ());
}

/* Each point carries its index as its z. */
static GEOSGeometry *
make_sites (GEOSContextHandle_t context, const PlVec2 *points, int n_points)
{
  g_autofree double (*sites)[3] = g_malloc0_n (n_points, sizeof *sites);
  double side = pl_vec2_distance (points[0], points[1]);

  for (int k = 0; k < n_points; k++)
    {
      sites[k][0] = (points[k].x - points->x) / side + PERTURBATION * sin ((double) k * k);
      sites[k][1] = (points[k].y - points->y) / side + PERTURBATION * cos (G_SQRT2 * k * k);
      sites[k][2] = k;
    }
  return geos.GEOSGeom_createLineString_r (
      context, geos.GEOSCoordSeq_copyFromBuffer_r (context, *sites, n_points, TRUE, FALSE));
}

static PlDelaunayTriangle
read_triangle (GEOSContextHandle_t context, const GEOSGeometry *polygon, const PlVec2 *points)
{
  const GEOSCoordSequence *ring =
      geos.GEOSGeom_getCoordSeq_r (context, geos.GEOSGetExteriorRing_r (context, polygon));
  int v[3];

  for (int k = 0; k < 3; k++)
    {
      double index = 0;

      geos.GEOSCoordSeq_getZ_r (context, ring, k, &index);
      v[k] = (int) index;
    }

  int turn =
      pl_vec2_cross (pl_vec2_sub (points[v[1]], points[v[0]]), pl_vec2_sub (points[v[2]], points[v[0]])) < 0;

  return (PlDelaunayTriangle){ { v[0], v[1 + turn], v[2 - turn] }, { -1, -1, -1 } };
}

/* Returns the number of sides with no neighbour. The sides that start at each point are a linked list. */
static int
link_neighbours (GArray *array, int n_points)
{
  PlDelaunayTriangle *triangles = (PlDelaunayTriangle *) array->data;
  int n_sides = 3 * (int) array->len, n_open = n_sides;
  g_autofree int *heads = g_new0 (int, n_points);
  g_autofree int *next = g_new0 (int, n_sides + 1);

  for (int k = 0; k < n_sides; k++)
    {
      int from = triangles[k / 3].vertices[k % 3], to = triangles[k / 3].vertices[(k + 1) % 3];

      for (int other = heads[to] - 1; other >= 0; other = next[other] - 1)
        if (triangles[other / 3].vertices[(other + 1) % 3] == from)
          {
            triangles[k / 3].neighbours[k % 3] = other / 3;
            triangles[other / 3].neighbours[other % 3] = k / 3;
            n_open -= 2;
          }
      next[k] = heads[from];
      heads[from] = k + 1;
    }
  return n_open;
}

GArray *
pl_delaunay_triangulate (const PlVec2 *points, int n_points, GError **error)
{
  static GOnce once = G_ONCE_INIT;
  const char *failure = g_once (&once, load, NULL);

  if (failure != NULL)
    {
      g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("this plate needs the library GEOS for its mesh: %s"),
                   failure);
      return NULL;
    }

  g_autoptr (GArray) triangles = g_array_new (FALSE, FALSE, sizeof (PlDelaunayTriangle));
  GEOSContextHandle_t context = geos.GEOS_init_r ();
  GEOSGeometry *sites = make_sites (context, points, n_points);
  GEOSGeometry *polygons = geos.GEOSDelaunayTriangulation_r (context, sites, 0, FALSE);

  for (int k = 0, count = polygons != NULL ? geos.GEOSGetNumGeometries_r (context, polygons) : 0; k < count;
       k++)
    g_array_append_vals (triangles,
                         (PlDelaunayTriangle[]){ read_triangle (
                             context, geos.GEOSGetGeometryN_r (context, polygons, k), points) },
                         1);
  geos.GEOSGeom_destroy_r (context, polygons);
  geos.GEOSGeom_destroy_r (context, sites);
  geos.GEOS_finish_r (context);

  /* Euler's formula, for a hull of four sides. */
  if ((int) triangles->len == 2 * n_points - 6 && link_neighbours (triangles, n_points) == 4)
    return g_steal_pointer (&triangles);
  return NULL;
}
