/* A window's actions for exports: one for each product, "export-sized" and "copy-picture". It gets the scene
 * that a product needs, and its file's name, and hands both to the export bar. */
#pragma once

#include "files/export-bar.h"
#include "state/playback.h"

#define PL_TYPE_EXPORTER (pl_exporter_get_type ())
G_DECLARE_FINAL_TYPE (PlExporter, pl_exporter, PL, EXPORTER, GObject)

/* It must live as long as the window. */
PlExporter *pl_exporter_new (GtkWindow *window, PlPlayback *playback, PlExportBar *bar);
