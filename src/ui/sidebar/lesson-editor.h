/* The part of the sidebar that records a lesson: the buttons that add, update, move and remove steps, and the
 * current step's texts and controls. */
#pragma once

#include "state/editor.h"

#include <adwaita.h>

#define PL_TYPE_LESSON_EDITOR (pl_lesson_editor_get_type ())
G_DECLARE_FINAL_TYPE (PlLessonEditor, pl_lesson_editor, PL, LESSON_EDITOR, AdwBin)

void pl_lesson_editor_attach (PlLessonEditor *self, PlEditor *editor);
