/* The plate being edited, with its file and the way back through its edits.
 * It emits "changed" when the plate is another, "opened" after that if it came from a file, and "saved". */
#pragma once

#include "state/draft.h"

#define PL_TYPE_EDITOR (pl_editor_get_type ())
G_DECLARE_FINAL_TYPE (PlEditor, pl_editor, PL, EDITOR, GObject)

PlEditor *pl_editor_new (const PlPlate *plate);

/* It is valid until the next change. */
const PlPlate *pl_editor_get_plate (PlEditor *self);

/* NULL until it is saved, or opened from a file that is not built in. */
GFile *pl_editor_get_file (PlEditor *self);
gboolean pl_editor_is_modified (PlEditor *self);

/* The number of the user's edit that made the plate. */
guint pl_editor_get_serial (PlEditor *self);

PlDraft *pl_editor_get_draft (PlEditor *self);

/* Starts afresh from a draft that has been loaded. */
void pl_editor_open (PlEditor *self, const PlDraft *draft);

/* Takes note that one of its drafts has been saved. Edits made since it was taken stay unsaved. */
void pl_editor_mark_saved (PlEditor *self, const PlDraft *draft);

/* As if its file had been opened and the changes made. */
void pl_editor_restore (PlEditor *self, const PlDraft *draft);

/* One step to undo. A plate with the same text changes nothing, here and below. */
void pl_editor_commit (PlEditor *self, const PlPlate *plate);

/* Commits another shape. Shapes tried in a row all come from the plate before them, so it can be had back. */
gboolean pl_editor_reshape (PlEditor *self, int shape, GError **error);

/* All the plates of one drag are one step, which pl_editor_drop ends. */
void pl_editor_drag (PlEditor *self, const PlPlate *plate);
void pl_editor_end_drag (PlEditor *self);
gboolean pl_editor_is_dragging (PlEditor *self);

/* A change that only follows the view: it is no step, and no reason to ask about saving. */
void pl_editor_amend (PlEditor *self, const PlPlate *plate);

gboolean pl_editor_can_undo (PlEditor *self);
gboolean pl_editor_can_redo (PlEditor *self);
void pl_editor_undo (PlEditor *self);
void pl_editor_redo (PlEditor *self);
