/* The plate's port-Hamiltonian equations beside the conditions of its edges. Pointing at a term colours the
 * plate by its field. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_EQUATIONS_PAGE (pl_equations_page_get_type ())
G_DECLARE_FINAL_TYPE (PlEquationsPage, pl_equations_page, PL, EQUATIONS_PAGE, AdwBin)

void pl_equations_page_attach (PlEquationsPage *self, PlWorkspace *workspace);
