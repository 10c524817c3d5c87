/* The edits by which a lecturer records a lesson. Each is one undo step, and acts on the editor's current
 * step. */
#pragma once

#include "state/workspace.h"

typedef enum
{
  PL_STEP_TEXT,
  PL_STEP_QUESTION,
  PL_STEP_ANSWER,
  PL_N_STEP_TEXTS,
} PlStepText;

const char *pl_step_get_text (const PlStep *step, PlStepText which);

/* Both record the plates and the view on show: as a new step after the current one, or in its place. */
gboolean pl_step_add (PlWorkspace *workspace, GError **error);
gboolean pl_step_update (PlWorkspace *workspace, GError **error);

/* These do nothing if there is no current step. */
void pl_step_remove (PlEditor *editor);
void pl_step_move (PlEditor *editor, int offset);
gboolean pl_step_set_text (PlEditor *editor, PlStepText which, const char *text, GError **error);
void pl_step_set_control (PlEditor *editor, const char *id, const PlKey *key, gboolean shown);

/* A new array of PlControl, which borrow their ids: all that a step with this plate could show. */
GArray *pl_plate_list_controls (const PlPlate *plate);
gboolean pl_step_has_control (const PlStep *step, const char *id, const PlKey *key);
