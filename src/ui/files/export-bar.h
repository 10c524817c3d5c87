/* The export bar, which runs one export at a time in the background. If that takes long, the bar shows the
 * progress and offers to cancel. Nothing is written until the whole file is made. */
#pragma once

#include "files/export-formats.h"

#include <adwaita.h>

#define PL_TYPE_EXPORT_BAR (pl_export_bar_get_type ())
G_DECLARE_FINAL_TYPE (PlExportBar, pl_export_bar, PL, EXPORT_BAR, AdwBin)

/* Takes ownership of the job's scene. With no `file`, a picture goes to the clipboard. The bar must not be
 * busy. */
void pl_export_bar_start (PlExportBar *self, const PlExportFormat *format, PlExportJob export_job,
                          GFile *file);
gboolean pl_export_bar_is_busy (PlExportBar *self);
