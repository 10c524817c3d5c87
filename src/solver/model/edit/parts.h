/* Adds and changes the parts of a body: its holes, regions, local supports and masses. A new one is the
 * plate's last section, with an unused name and values that suit the plate. Each function that gives a plate
 * returns a new one, or NULL with an error. */
#pragma once

#include "model/plate.h"

typedef enum
{
  PL_PART_HOLE,
  PL_PART_POST,
  PL_PART_BOLT,
  PL_PART_SPRING,
  PL_PART_WALL,
  PL_PART_EDGE_SUPPORT,
  PL_PART_MASS,
  PL_PART_REGION,
  PL_N_PARTS,
} PlPartKind;

/* NULL past the last. */
const PlKeyword *pl_part_keyword (int kind);

/* The kind of a section (nullable), or −1 if the plate has no such part. */
int pl_plate_get_part_kind (const PlPlate *self, const char *id);

/* Whether a section (nullable) is such a part, or a device. */
gboolean pl_plate_has_movable_part (const PlPlate *self, const char *id);

/* As in "Post “north”"; NULL if the plate has no such part. */
char *pl_plate_describe_part (const PlPlate *self, const char *id);

/* The id of its last section. */
const char *pl_plate_get_last_id (const PlPlate *self);

/* Its centre if that is clear, or else the place with the most room. */
PlVec2 pl_plate_find_room (const PlPlate *self);

/* The path that a new hole, region, bolt or wall at `point` would get; NULL for the other kinds. */
PlPath *pl_plate_suggest_part_path (const PlPlate *self, PlPartKind kind, PlVec2 point);

PlPlate *pl_plate_with_part (const PlPlate *self, PlPartKind kind, PlVec2 point, GError **error);

/* A hole, a region, a bolt or a wall. */
PlPlate *pl_plate_with_path_part (const PlPlate *self, PlPartKind kind, const PlPath *path, GError **error);

/* Moves the support `id`, or adds one if that is NULL, on a stretch as edge-positions.h has it. */
PlPlate *pl_plate_with_stretch (const PlPlate *self, const char *id, int edge, const double ends[2],
                                GError **error);

/* Puts a post or a mass exactly at a point. */
PlPlate *pl_plate_with_spot (const PlPlate *self, const char *id, PlVec2 point, GError **error);

/* What names a hole gets its new name. */
PlPlate *pl_plate_with_name (const PlPlate *self, const char *id, const char *name, GError **error);
