/* The table of mode properties, with a row for each mode. A click selects the mode. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_MODE_TABLE (pl_mode_table_get_type ())
G_DECLARE_FINAL_TYPE (PlModeTable, pl_mode_table, PL, MODE_TABLE, GtkBox)

void pl_mode_table_attach (PlModeTable *self, PlWorkspace *workspace);
