/* The manual of docs/, in a window of its own. */
#pragma once

#include <adwaita.h>

#define PL_TYPE_HELP (pl_help_get_type ())
G_DECLARE_FINAL_TYPE (PlHelp, pl_help, PL, HELP, AdwWindow)

/* Opens it, or raises the one that is open. */
void pl_help_show (GtkApplication *application);
