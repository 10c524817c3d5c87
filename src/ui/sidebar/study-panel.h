/* The fields that set which quantity colours the plate, and at what frequencies the plate is driven. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_STUDY_PANEL (pl_study_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlStudyPanel, pl_study_panel, PL, STUDY_PANEL, AdwBin)

typedef enum
{
  PL_STUDY_QUANTITY = 1 << 0,
  PL_STUDY_FREQUENCY = 1 << 1,
  PL_STUDY_BAND = 1 << 2,
} PlStudyFields;

/* The frequencies are insensitive except on the Response page. */
void pl_study_panel_attach (PlStudyPanel *self, PlWorkspace *workspace, PlStudyFields fields);
