/* Adds, moves and removes a plate's attachments: its loads, dampers and probes. A new one gets an unused name
 * and a magnitude that suits the plate, and a new load pushes down. Each function returns a new plate, or
 * NULL with an error. */
#pragma once

#include "model/edit/load-shapes.h"

/* Where a load acts: its type decides which member counts. With PL_NO_TAG, the first suitable edge is
 * taken. */
typedef struct
{
  int edge;
  PlVec2 point;
} PlLocation;

/* No edge, and a point on no line of symmetry, from which every mode can be excited. */
PlLocation pl_plate_get_default_location (const PlPlate *self);

/* The tag of the support that holds a location on an edge. */
int pl_plate_get_support_at (const PlPlate *self, PlLocation location);

/* Whether a load of this type would move the plate from some part of that edge. */
gboolean pl_plate_edge_accepts_load (const PlPlate *self, int edge, PlLoadType type);

/* `id` may be NULL for a new name. `signal` may be NULL for a step. */
PlPlate *pl_plate_with_load (const PlPlate *self, const char *id, PlLoadType type, PlLocation location,
                             const char *signal, GError **error);

/* A line load or a patch, with a new name. It is the plate's last load. */
PlPlate *pl_plate_with_path_load (const PlPlate *self, PlLoadType type, const PlPath *path,
                                  const char *signal, GError **error);
PlPlate *pl_plate_with_damper (const PlPlate *self, int edge, GError **error);
PlPlate *pl_plate_with_probe (const PlPlate *self, PlVec2 point, GError **error);

/* Writes the rounded coordinates of a point on the plate. */
void pl_document_set_rounded_point (PlDocument *document, const PlGeometry *geometry, const char *id,
                                    PlVec2 point);

/* Puts the probe or the device `id`, or the centre of that load, at rounded coordinates near `point`. A probe
 * need not exist yet. */
PlPlate *pl_plate_with_point (const PlPlate *self, const char *id, PlVec2 point, GError **error);

/* Removes the section `id`; and with a hole, the supports, loads and dampers on its edge. An actuator that
 * loses its sensor reads its own spot. */
PlPlate *pl_plate_without (const PlPlate *self, const char *id, GError **error);
