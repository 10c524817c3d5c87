/* Reads and checks a plate's [support] sections, and makes the geometry that follows them. */

#pragma once

#include "model/plate.h"

/* The place that the keys of a section give it. */
PlSupportPlace pl_document_get_support_place (const PlDocument *document, const char *id);

/* Gives each its tag, and fills in the plate's geometry from its outline. */
gboolean pl_plate_place_supports (PlPlate *plate, GError **error);
