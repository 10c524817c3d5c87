/* Reads a plate from the text of its file, key by key, and checks it. */
#pragma once

#include "model/file/view-settings.h"
#include "model/plate.h"

/* Takes ownership of the document, also on failure. */
PlPlate *pl_plate_new (PlDocument *document, GError **error);

/* The [view] section of the plate's file. */
PlViewSettings pl_plate_read_view (const PlPlate *plate);
