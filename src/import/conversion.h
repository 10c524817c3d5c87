/* One part of a drawing on its way to a plate file. */
#pragma once

#include "drawing-file.h"
#include "model/plate.h"

typedef struct
{
  int part;        /* from 0 */
  double unit;     /* the length that 1 stands for; 0 for the drawing's own unit, or else mm */
  double min_hole; /* a hole that is less than this across is left out; in metres */
  gboolean keeps_polylines;
} PlImportOptions;

double pl_import_options_get_unit (const PlImportOptions *self, const PlDrawingFile *drawing);

typedef struct
{
  PlDrawingFile *drawing;
  double unit;
  PlPart *part; /* simplified, in the drawing's coordinates, and with the holes that stay */
  gboolean has_fine_polylines;
  GPtrArray *notices; /* of sentences, with those of the drawing */
} PlConversion;

/* The drawing must have that part. */
PlConversion *pl_conversion_new (const PlDrawingFile *drawing, PlImportOptions options);
void pl_conversion_free (PlConversion *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlConversion, pl_conversion_free)

/* A free aluminium plate with the lower left corner of its bounding box at the origin, and then the
 * `overrides` (nullable) of pl_document_override. An error says why the part cannot be a plate. */
PlPlate *pl_conversion_make_plate (const PlConversion *self, const char *const *overrides, GError **error);

/* Of any part of a drawing in that unit: "284 × 208 mm", and "284 × 208 mm, 14 holes". */
char *pl_part_show_size (const PlPart *part, double unit);
char *pl_part_describe (const PlPart *part, double unit);
