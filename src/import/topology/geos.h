/* A context of GEOS that owns the geometries made in it, and keeps the work on a drawing within bounds. */
#pragma once

#include "geometry/vec2.h"

#include <glib.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

/* Of a drawing's closed shapes, and of the places where its curves cross. */
#define PL_MAX_DRAWING_LOOPS 5000

typedef struct
{
  GEOSContextHandle_t handle;
  GPtrArray *geometries;
  gsize work;          /* in units of one box that a search has found */
  gboolean has_failed; /* GEOS has, or a limit is exceeded */
} PlGeos;

PlGeos *pl_geos_new (void);
void pl_geos_free (PlGeos *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlGeos, pl_geos_free)

/* Takes the result of an operation. That of one which failed becomes an empty geometry. */
const GEOSGeometry *pl_geos_keep (PlGeos *self, GEOSGeometry *geometry);

/* Adds to the work done. FALSE once there has been too much, or anything has failed. */
gboolean pl_geos_spend (PlGeos *self, gsize work);

const GEOSGeometry *pl_geos_make_line (PlGeos *self, const PlVec2 *points, guint n_points);

/* The polygon within a ring. */
const GEOSGeometry *pl_geos_fill (PlGeos *self, const GEOSGeometry *ring);

/* The union of an array of geometries. That of lines has a vertex wherever they cross. */
const GEOSGeometry *pl_geos_unite (PlGeos *self, const GPtrArray *geometries);

/* The polygons of a geometry that may be a collection. */
GPtrArray *pl_geos_list_polygons (PlGeos *self, const GEOSGeometry *geometry);

/* An array of PlVec2, whose last is the first again. */
GArray *pl_geos_list_points (PlGeos *self, const GEOSGeometry *ring);

double pl_geos_get_area (PlGeos *self, const GEOSGeometry *geometry);

/* A spatial index of numbered boxes. All are added before the first search. */
typedef struct PlBoxIndex PlBoxIndex;

PlBoxIndex *pl_box_index_new (PlGeos *geos);
void pl_box_index_free (PlBoxIndex *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlBoxIndex, pl_box_index_free)

/* A box is given by two opposite corners. */
void pl_box_index_add (PlBoxIndex *self, PlVec2 a, PlVec2 b, int number);

/* The numbers of the boxes within `margin` of a box, valid until the next search. There are none once the
 * context has failed. */
const int *pl_box_index_search (PlBoxIndex *self, PlVec2 a, PlVec2 b, double margin, int *n_found);
