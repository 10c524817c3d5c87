/* Makes the supports, loads and dampers that name edges follow those through an edit of the outline. */
#pragma once

#include "model/plate.h"

/* A part of an edge before the edit, and the part of an edge that it has become. The positions are fractions,
 * as in edge-positions.h, and from[0] < from[1]. An edge map is an array of these. */
typedef struct
{
  int source, target; /* tags */
  double from[2], to[2];
} PlEdgePiece;

/* A map in which the first `count` edges stay as they are. */
GArray *pl_edge_map_new (int count);
void pl_edge_map_add (GArray *map, PlEdgePiece piece);

/* Writes the [edges] of an outline with `count` of them. Each takes the support of its longest piece. */
void pl_document_map_edges (PlDocument *self, const PlPlate *before, const GArray *map, int count);

/* Where a point on an edge has gone. Returns FALSE for any other point. */
gboolean pl_edge_map_follow_point (const GArray *map, const PlPlate *before, const PlPlate *after,
                                   PlVec2 *point);

/* The edge of `after` that stands for one with no piece: that of the same name, unless that is only a number,
 * or else the one at the same place. */
int pl_plate_match_edge (const PlPlate *before, int edge, const PlPlate *after);

/* Both take a nullable map. What is on an edge that is divided gets a copy for each part. */
void pl_document_map_supports (PlDocument *self, const PlPlate *before, const PlPlate *after,
                               const GArray *map);
void pl_document_map_edge_loads (PlDocument *self, const PlPlate *before, const PlPlate *after,
                                 const GArray *map);
