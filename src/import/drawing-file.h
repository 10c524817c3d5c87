/* A DXF or an SVG file, as the parts that could be plates. Immutable, so threads may share it. */
#pragma once

#include "topology/parts.h"

#include <gio/gio.h>

typedef struct
{
  char *name;
  double unit; /* the length that 1 stands for, or 0 if the file does not say */

  /* Both have been moved to have the corner of the drawing's bounding box at the origin. */
  GArray *curves;   /* of PlCurve: all that it shows */
  GPtrArray *parts; /* of PlPart, the largest first */
  PlVec2 size;

  GPtrArray *notices; /* of sentences, on what has been mended or left out */
  gboolean has_loose_end;
  PlVec2 loose_end; /* the one that they name */
} PlDrawingFile;

/* The contents tell the format. `name` begins every error message. */
PlDrawingFile *pl_drawing_file_parse (const char *bytes, gsize length, const char *name, GError **error);
PlDrawingFile *pl_drawing_file_load (GFile *file, const char *name, GCancellable *cancellable,
                                     GError **error);

/* Refuses one that has no closed outline, with its notices. */
gboolean pl_drawing_file_require_part (const PlDrawingFile *self, GError **error);

PlDrawingFile *pl_drawing_file_ref (const PlDrawingFile *self);
void pl_drawing_file_unref (PlDrawingFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDrawingFile, pl_drawing_file_unref)

/* Whether a file's name ends as a drawing's does. */
gboolean pl_is_drawing (GFile *file);
