/* The bar below the picture on the Statics and Response pages: the summary or the Bode plot, or else what is
 * missing. A click selects a quantity, and a drag or an arrow key a frequency. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_STUDY_BAR (pl_study_bar_get_type ())
G_DECLARE_FINAL_TYPE (PlStudyBar, pl_study_bar, PL, STUDY_BAR, AdwBin)

void pl_study_bar_attach (PlStudyBar *self, PlWorkspace *workspace);
