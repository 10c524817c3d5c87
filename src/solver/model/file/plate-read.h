/* The first half of pl_plate_new: from the document's text to values, key by key. */
#pragma once

#include "model/plate.h"

gboolean pl_plate_read (PlPlate *plate, GError **error);
