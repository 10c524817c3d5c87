/* The document being edited: a plate, any pinned plate and any lesson, with their file and their undo
 * history.
 *
 * "changed": one of those has been replaced.
 * "opened": follows "changed" if the plate came from a file or a step, and brings its own view.
 * "loaded": follows "opened" if it came from a file.
 * "selected": another section has been selected, or none.
 * "saved": a draft has been written. */
#pragma once

#include "state/draft.h"

#define PL_TYPE_EDITOR (pl_editor_get_type ())
G_DECLARE_FINAL_TYPE (PlEditor, pl_editor, PL, EDITOR, GObject)

PlEditor *pl_editor_new (const PlPlate *plate);

/* Valid until the next "changed". All but the first are nullable. */
const PlPlate *pl_editor_get_plate (PlEditor *self);
const PlPlate *pl_editor_get_pinned (PlEditor *self);
const PlLesson *pl_editor_get_lesson (PlEditor *self);
const PlStep *pl_editor_get_step (PlEditor *self);

/* Steps count from 1. Step 0 is the file's own plate, which a lesson has only if no other step shows it. */
int pl_editor_get_step_number (PlEditor *self);
gboolean pl_editor_has_step (PlEditor *self, int step);

/* Shows the plates of a step, if there is one. Unsaved edits of the plates within the step before are
 * dropped. This can be undone. */
void pl_editor_go_to_step (PlEditor *self, int step);

/* NULL until the plate is saved, or opened from a file that is not built in. */
GFile *pl_editor_get_file (PlEditor *self);
gboolean pl_editor_is_modified (PlEditor *self);

/* Identifies the user's edit that produced the current plate. */
guint pl_editor_get_serial (PlEditor *self);

PlDraft *pl_editor_get_draft (PlEditor *self);

/* Replaces the plate and the undo history by a loaded draft. */
void pl_editor_open (PlEditor *self, const PlDraft *draft);

/* Records that a draft of this editor has been saved. Edits made since it was taken stay unsaved. */
void pl_editor_mark_saved (PlEditor *self, const PlDraft *draft);

/* As pl_editor_open, but the plate counts as modified. */
void pl_editor_restore (PlEditor *self, const PlDraft *draft);

/* Adds one undo step. Here and below, a plate with the same text changes nothing. */
void pl_editor_commit (PlEditor *self, const PlPlate *plate);

/* The same for the pinned plate too, which is nullable; and for the lesson, with the number of the step that
 * is then current. */
void pl_editor_commit_pair (PlEditor *self, const PlPlate *plate, const PlPlate *pinned);
void pl_editor_commit_lesson (PlEditor *self, const PlLesson *lesson, int step);

/* Commits another shape. Consecutive shapes all derive from the plate before them, so returning to its shape
 * restores it. */
gboolean pl_editor_reshape (PlEditor *self, int shape, GError **error);

/* All the plates of one drag form one undo step, which pl_editor_end_drag ends. */
void pl_editor_drag (PlEditor *self, const PlPlate *plate);
void pl_editor_end_drag (PlEditor *self);

/* Takes back the drag under way, if there is one, and leaves nothing to redo. */
void pl_editor_cancel_drag (PlEditor *self);
gboolean pl_editor_is_dragging (PlEditor *self);

/* A change that only follows the view: it adds no undo step, and does not mark the plate as modified. */
void pl_editor_amend (PlEditor *self, const PlPlate *plate, const PlPlate *pinned);

/* The id of the section that is being edited, or a part of the outline as outline-selection.h names it, or
 * NULL. The plate may no longer have it. */
const char *pl_editor_get_selection (PlEditor *self);
void pl_editor_select (PlEditor *self, const char *id);

gboolean pl_editor_can_undo (PlEditor *self);
gboolean pl_editor_can_redo (PlEditor *self);
void pl_editor_undo (PlEditor *self);
void pl_editor_redo (PlEditor *self);
