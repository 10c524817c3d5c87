/* Edits of a plate. Each returns a new plate, or NULL with an error, and keeps the rest of the user's
 * text. */
#pragma once

#include "model/edit/lengths.h"
#include "model/edit/places.h"
#include "model/file/view-settings.h"
#include "model/plate.h"

/* Sets one key, or removes it if `text` is NULL. A material's name replaces its constants, and `all` the
 * supports of the edges. */
PlPlate *pl_plate_with_key (const PlPlate *self, const char *id, const char *key, const char *text,
                            GError **error);

/* The same for several keys of one section, which may be right only together. */
typedef struct
{
  const char *key, *text;
} PlSetting;

PlPlate *pl_plate_with_keys (const PlPlate *self, const char *id, const PlSetting *settings, int count,
                             GError **error);

/* Sets the PlSupportType of any tag: an edge's, a hole's or a local support's. */
PlPlate *pl_plate_with_support (const PlPlate *self, int tag, int type, GError **error);

/* Sets the shape and its `sizes`, in the order of its keys; an outline takes a width and a height. All that
 * is on the plate moves with it, and a support that all edges had goes to the new edges too. */
PlPlate *pl_plate_with_geometry (const PlPlate *self, int shape, const double sizes[2], GError **error);

/* Another shape of about the same size. An outline is the very same body. */
PlPlate *pl_plate_with_shape (const PlPlate *self, int shape, GError **error);

/* Writes a [view] section with the settings that differ from the defaults of its page. */
PlPlate *pl_plate_with_view (const PlPlate *self, const PlViewSettings *view, GError **error);

/* With the loads, the probes and the start of `other` in place of its own, moved to suit its outline. */
PlPlate *pl_plate_with_loads_of (const PlPlate *self, const PlPlate *other, GError **error);

/* With the title and the notes of `other`. This cannot fail. */
PlPlate *pl_plate_with_description_of (const PlPlate *self, const PlPlate *other);

/* The plate as the statics and the frequency response take it. This cannot fail. */
PlPlate *pl_plate_without_run_loads (const PlPlate *self);
