/* The part of the sidebar that lists the plate's loads, dampers and probes, each in an expander. */
#pragma once

#include "state/editor.h"

#include <adwaita.h>

#define PL_TYPE_ATTACHMENTS_PANEL (pl_attachments_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlAttachmentsPanel, pl_attachments_panel, PL, ATTACHMENTS_PANEL, AdwBin)

void pl_attachments_panel_attach (PlAttachmentsPanel *self, PlEditor *editor);
