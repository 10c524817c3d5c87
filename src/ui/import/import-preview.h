/* The picture of a drawing in thin lines, with the chosen part filled and dimensioned.
 *
 * "part-clicked" (int): the innermost part at the pointer has been clicked. */
#pragma once

#include "conversion.h"

#include <gtk/gtk.h>

#define PL_TYPE_IMPORT_PREVIEW (pl_import_preview_get_type ())
G_DECLARE_FINAL_TYPE (PlImportPreview, pl_import_preview, PL, IMPORT_PREVIEW, GtkDrawingArea)

/* It takes the conversion, which is nullable. */
void pl_import_preview_show (PlImportPreview *self, const PlDrawingFile *drawing, PlConversion *conversion);
