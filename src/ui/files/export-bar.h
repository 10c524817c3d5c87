/* Makes one product at a time in the background. If that takes long, it shows the progress and offers to
 * cancel. Nothing is written until the whole file is made. */
#pragma once

#include "files/export-formats.h"

#include <adwaita.h>

#define PL_TYPE_EXPORT_BAR (pl_export_bar_get_type ())
G_DECLARE_FINAL_TYPE (PlExportBar, pl_export_bar, PL, EXPORT_BAR, AdwBin)

/* Takes the order's still over. With no `file`, a picture goes to the clipboard. It must not be busy. */
void pl_export_bar_start (PlExportBar *self, const PlExportFormat *format, PlExportJob export_job,
                          GFile *file);
gboolean pl_export_bar_is_busy (PlExportBar *self);
