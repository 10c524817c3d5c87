/* The sparsity patterns of M, J and R, of the whole system or of its first modes, and their export. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_MATRICES_PAGE (pl_matrices_page_get_type ())
G_DECLARE_FINAL_TYPE (PlMatricesPage, pl_matrices_page, PL, MATRICES_PAGE, AdwBin)

void pl_matrices_page_attach (PlMatricesPage *self, PlWorkspace *workspace);
