/* Edits of a plate. Each returns a new plate, or NULL with an error, and keeps the rest of the user's
 * text. */
#pragma once

#include "model/edit/lengths.h"
#include "model/file/view-settings.h"
#include "model/plate.h"

/* Sets one key, or removes it if `text` is NULL. A material's name replaces its constants. */
PlPlate *pl_plate_with_key (const PlPlate *self, const char *id, const char *key, const char *text,
                            GError **error);

/* The same for several keys of one section, which may be right only together. */
typedef struct
{
  const char *key, *text;
} PlSetting;

PlPlate *pl_plate_with_keys (const PlPlate *self, const char *id, const PlSetting *settings, int count,
                             GError **error);

/* Sets the shape and its `sizes`, in the order of its keys. Probes and loads move with the plate, and a
 * support that all edges had goes to the new edges too. */
PlPlate *pl_plate_with_geometry (const PlPlate *self, int shape, const double sizes[2], GError **error);

/* Another shape of about the same size. */
PlPlate *pl_plate_with_shape (const PlPlate *self, int shape, GError **error);

/* Writes a [view] section with the settings that differ from the defaults of its page. */
PlPlate *pl_plate_with_view (const PlPlate *self, const PlViewSettings *view, GError **error);
