/* A window's actions "export-picture", "export-snapshots", "export-frequencies" and "export-history". */
#pragma once

#include "plate-view.h"

#define PL_TYPE_EXPORTER (pl_exporter_get_type ())
G_DECLARE_FINAL_TYPE (PlExporter, pl_exporter, PL, EXPORTER, GObject)

/* It must live as long as the window. */
PlExporter *pl_exporter_new (GtkWindow *window, PlPlayer *player, PlPlateView *view);
