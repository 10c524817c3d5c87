/* The Export menu, which lists what the current page can export. */
#pragma once

#include "state/workspace.h"

/* Keeps `menu` up to date for as long as both live. */
void pl_export_menu_bind (GMenu *menu, PlWorkspace *workspace);
