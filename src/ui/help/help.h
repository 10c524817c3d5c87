/* The help window, which shows the manual of docs/. */
#pragma once

#include <adwaita.h>

#define PL_TYPE_HELP (pl_help_get_type ())
G_DECLARE_FINAL_TYPE (PlHelp, pl_help, PL, HELP, AdwWindow)

/* Opens the help window, or raises the one that is open. */
void pl_help_show (GtkApplication *application);
