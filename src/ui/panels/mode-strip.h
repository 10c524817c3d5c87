/* The row of modes below the picture, with buttons for more and fewer of them. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_MODE_STRIP (pl_mode_strip_get_type ())
G_DECLARE_FINAL_TYPE (PlModeStrip, pl_mode_strip, PL, MODE_STRIP, AdwBin)

void pl_mode_strip_attach (PlModeStrip *self, PlWorkspace *workspace);
