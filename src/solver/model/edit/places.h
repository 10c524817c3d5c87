/* Writes to a document where its sections are on the plate, finds them there, and names new ones. `plate`
 * gives the unit of paths, the scale of round-off and the edges. */
#pragma once

#include "model/plate.h"

/* An unused id such as "hole bolt2", from a name with or without a number. */
char *pl_document_make_id (const PlDocument *self, const char *kind, const char *name);

/* Adds a copy of a section under such an id, which the document owns. */
const char *pl_document_duplicate (PlDocument *self, const char *id);

/* Puts a section just before another, or just after it. */
void pl_document_move_section (PlDocument *self, const char *id, const char *other, gboolean after);

/* A coordinate that has not changed keeps its text. */
void pl_document_set_point (PlDocument *self, const PlPlate *plate, const char *id, PlVec2 point);

/* Of the outline, a hole, a region or a wall. A hole or a region that is a circle gets a centre and a radius.
 */
void pl_document_set_path (PlDocument *self, const PlPlate *plate, const char *id, const PlPath *path);

/* Of a support on an edge, with `ends` as edge-positions.h has them. */
void pl_document_set_stretch (PlDocument *self, const PlPlate *plate, const char *id, int edge,
                              const double ends[2]);

/* A new path, in the order that the user gave it: of the outline "plate", a hole, a region or a wall. NULL
 * for any other section. */
PlPath *pl_plate_get_path (const PlPlate *self, const char *id);

/* The record of a section of that kind, or NULL. `id` is nullable. */
const PlHole *pl_plate_find_hole (const PlPlate *self, const char *id);
const PlRegion *pl_plate_get_region (const PlPlate *self, const char *id);
const PlLocalSupport *pl_plate_find_support (const PlPlate *self, const char *id);
const PlMass *pl_plate_find_mass (const PlPlate *self, const char *id);

/* The centre of a post, a mass or a device, or NULL. */
const PlVec2 *pl_plate_find_spot (const PlPlate *self, const char *id);

gboolean pl_plate_is_outline (const PlPlate *self);

/* The same place on another plate: by its patch if the shapes agree, and else by the bounding box. */
PlVec2 pl_plate_map_point (const PlPlate *before, const PlPlate *after, PlVec2 point);
