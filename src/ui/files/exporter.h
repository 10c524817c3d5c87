/* The exporter: a window's action for each export format, and "export-figure" and "copy-picture". Each gets
 * the scene that its format needs and a file name, and passes both to the export bar. */
#pragma once

#include "files/export-bar.h"
#include "state/workspace.h"

#define PL_TYPE_EXPORTER (pl_exporter_get_type ())
G_DECLARE_FINAL_TYPE (PlExporter, pl_exporter, PL, EXPORTER, GObject)

/* The exporter must live as long as the window. */
PlExporter *pl_exporter_new (GtkWindow *window, PlWorkspace *workspace, PlExportBar *bar);
