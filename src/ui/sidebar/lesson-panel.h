/* The current step of a lesson, in place of the sidebar's fields: its text, its question with the answer on
 * request, and the controls that it names. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_LESSON_PANEL (pl_lesson_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlLessonPanel, pl_lesson_panel, PL, LESSON_PANEL, AdwBin)

void pl_lesson_panel_attach (PlLessonPanel *self, PlWorkspace *workspace);
