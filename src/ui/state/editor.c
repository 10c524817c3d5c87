#include "state/editor.h"

#include "model/edit/edit.h"
#include "model/file/ini.h"
#include "model/file/overrides.h"
#include "state/signals.h"

typedef struct
{
  PlPlateFile *shown;    /* the plate, the pinned plate and the lesson */
  PlPlateFile *contents; /* what is saved: the same, unless a step has taken the place of the plates */
  int step;
  guint serial;      /* new with each edit by the user */
  guint view_serial; /* new with each file or step, which brings its own view */
  gboolean reshaped; /* the previous state in another shape */
} State;

struct _PlEditor
{
  GObject parent;
  GArray *states; /* of State: those to undo, the current one, and those to redo */
  guint current;
  guint last_serial, saved_serial;
  gboolean dragging;
  GFile *file;
  char *etag; /* as in PlDraft */
  char *selection;
};

G_DEFINE_FINAL_TYPE (PlEditor, pl_editor, G_TYPE_OBJECT)

static State *
get_state (PlEditor *self)
{
  return &g_array_index (self->states, State, self->current);
}

static void
state_clear (gpointer data)
{
  pl_plate_file_free (((State *) data)->shown);
  pl_plate_file_free (((State *) data)->contents);
}

static void
pl_editor_finalize (GObject *object)
{
  PlEditor *self = PL_EDITOR (object);

  g_array_unref (self->states);
  g_clear_object (&self->file);
  g_free (self->etag);
  g_free (self->selection);
  G_OBJECT_CLASS (pl_editor_parent_class)->finalize (object);
}

static void
pl_editor_class_init (PlEditorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_editor_finalize;
  pl_signals_add (PL_TYPE_EDITOR, "changed", "opened", "loaded", "saved", "selected", NULL);
}

static void
pl_editor_init (PlEditor *self)
{
  self->states = g_array_new (FALSE, FALSE, sizeof (State));
  g_array_set_clear_func (self->states, state_clear);
}

/* Puts a copy of `state` at `index`, and removes all later states. */
static void
set_last_state (PlEditor *self, guint index, State state)
{
  state.shown = pl_plate_file_copy (state.shown);
  state.contents = pl_plate_file_copy (state.contents);
  g_array_set_size (self->states, index);
  g_array_append_val (self->states, state);
  self->current = index;
  self->dragging = FALSE;
}

static gboolean
is_same_plate (const PlPlate *plate, const PlPlate *other)
{
  return plate == NULL || other == NULL ? plate == other
                                        : !pl_document_differs (plate->document, other->document);
}

static int
find_first_step (const PlPlateFile *contents)
{
  for (int i = 0; i < pl_lesson_count_steps (contents->lesson); i++)
    if (is_same_plate (contents->plate, contents->lesson->steps[i].plate)
        && (contents->pinned == NULL || is_same_plate (contents->pinned, contents->lesson->steps[i].pinned)))
      return 1;
  return 0;
}

/* The title and the notes may have been edited since the step was recorded. */
static void
show_step (PlEditor *self, guint index, State state)
{
  PlPlateFile shown = *state.contents;
  const PlStep *step = state.step > 0 ? &shown.lesson->steps[state.step - 1] : NULL;
  g_autoptr (PlPlate) plate = step != NULL ? pl_plate_with_description_of (step->plate, shown.plate) : NULL;

  if (step != NULL)
    {
      shown.plate = plate;
      shown.pinned = step->pinned;
    }
  state.shown = &shown;
  state.view_serial = ++self->last_serial;
  state.reshaped = FALSE;
  set_last_state (self, index, state);
}

static void
reset_history (PlEditor *self, PlPlateFile *contents, int step)
{
  self->saved_serial = ++self->last_serial;
  show_step (self, 0, (State){ .contents = contents, .step = step, .serial = self->saved_serial });
}

PlEditor *
pl_editor_new (const PlPlate *plate)
{
  PlEditor *self = g_object_new (PL_TYPE_EDITOR, NULL);

  reset_history (self, &(PlPlateFile){ .plate = (PlPlate *) plate }, 0);
  return self;
}

const PlPlate *
pl_editor_get_plate (PlEditor *self)
{
  return get_state (self)->shown->plate;
}

const PlPlate *
pl_editor_get_pinned (PlEditor *self)
{
  return get_state (self)->shown->pinned;
}

const PlLesson *
pl_editor_get_lesson (PlEditor *self)
{
  return get_state (self)->shown->lesson;
}

int
pl_editor_get_step_number (PlEditor *self)
{
  return get_state (self)->step;
}

const PlStep *
pl_editor_get_step (PlEditor *self)
{
  return get_state (self)->step > 0 ? &pl_editor_get_lesson (self)->steps[get_state (self)->step - 1] : NULL;
}

GFile *
pl_editor_get_file (PlEditor *self)
{
  return self->file;
}

gboolean
pl_editor_is_modified (PlEditor *self)
{
  return get_state (self)->serial != self->saved_serial;
}

guint
pl_editor_get_serial (PlEditor *self)
{
  return get_state (self)->serial;
}

PlDraft *
pl_editor_get_draft (PlEditor *self)
{
  PlDraft *draft = pl_draft_new (get_state (self)->contents, self->file, self->etag);

  draft->serial = get_state (self)->serial;
  return draft;
}

static void
set_file (PlEditor *self, const PlDraft *draft)
{
  g_set_object (&self->file, draft->file);
  g_free (self->etag);
  self->etag = g_strdup (draft->etag);
}

static void
load_draft (PlEditor *self, const PlDraft *draft, gboolean is_saved)
{
  set_file (self, draft);
  reset_history (self, draft->contents, is_saved ? find_first_step (draft->contents) : 0);
  if (!is_saved)
    self->saved_serial = 0;
  g_signal_emit_by_name (self, "changed");
  g_signal_emit_by_name (self, "opened");
  g_signal_emit_by_name (self, "loaded");
}

void
pl_editor_open (PlEditor *self, const PlDraft *draft)
{
  load_draft (self, draft, TRUE);
}

void
pl_editor_restore (PlEditor *self, const PlDraft *draft)
{
  load_draft (self, draft, FALSE);
}

void
pl_editor_mark_saved (PlEditor *self, const PlDraft *draft)
{
  set_file (self, draft);
  self->saved_serial = draft->serial;
  g_signal_emit_by_name (self, "saved");
}

static gboolean
differs (const PlPlate *plate, const PlPlate *other)
{
  if (plate == other || plate == NULL || other == NULL)
    return plate != other;

  g_autofree char *before = pl_ini_format (plate->document);
  g_autofree char *after = pl_ini_format (other->document);

  return !g_str_equal (before, after);
}

/* A plate with the same text stays the same object, which spares its results. */
static gboolean
change_plates (PlPlateFile *file, const PlPlate *plate, const PlPlate *pinned)
{
  gboolean has_new_plate = differs (file->plate, plate), has_new_pinned = differs (file->pinned, pinned);

  file->plate = has_new_plate ? (PlPlate *) plate : file->plate;
  file->pinned = has_new_pinned ? (PlPlate *) pinned : file->pinned;
  return has_new_plate || has_new_pinned;
}

static void
edit (PlEditor *self, const PlPlate *plate, const PlPlate *pinned, gboolean dragging)
{
  State state = *get_state (self);
  PlPlateFile edited = *state.shown;

  if (!change_plates (&edited, plate, pinned))
    return;
  state.shown = state.contents = &edited;
  state.serial = ++self->last_serial;
  state.reshaped = FALSE;
  set_last_state (self, dragging && self->dragging ? self->current : self->current + 1, state);
  self->dragging = dragging;
  g_signal_emit_by_name (self, "changed");
}

void
pl_editor_commit_pair (PlEditor *self, const PlPlate *plate, const PlPlate *pinned)
{
  edit (self, plate, pinned, FALSE);
}

/* When a step is removed, the one that takes its place is shown. */
void
pl_editor_commit_lesson (PlEditor *self, const PlLesson *lesson, int step)
{
  State state = *get_state (self);
  PlPlateFile shown = *state.shown, contents = *state.contents;
  int count = pl_lesson_count_steps (lesson);
  gboolean opens = count > 0 && count < pl_lesson_count_steps (shown.lesson);

  shown.lesson = contents.lesson = count > 0 ? (PlLesson *) lesson : NULL;
  state =
      (State){ &shown, count > 0 ? &contents : &shown, step, ++self->last_serial, state.view_serial, FALSE };
  (opens ? show_step : set_last_state) (self, self->current + 1, state);
  g_signal_emit_by_name (self, "changed");
  if (opens)
    g_signal_emit_by_name (self, "opened");
}

gboolean
pl_editor_has_step (PlEditor *self, int step)
{
  const PlPlateFile *contents = get_state (self)->contents;

  return contents->lesson != NULL && step <= contents->lesson->n_steps
         && (step > 0 || step == find_first_step (contents));
}

/* Whether a state only tries something within the step of the one before it, which is no work to be saved. */
static gboolean
is_trial (PlEditor *self, guint index)
{
  const State *state = &g_array_index (self->states, State, index);

  if (index == 0 || state->step == 0 || state->serial == self->saved_serial)
    return FALSE;

  const PlPlateFile *now = state->contents, *before = state[-1].contents;

  return state->view_serial == state[-1].view_serial && now->lesson == before->lesson
         && g_str_equal (now->plate->title, before->plate->title)
         && g_str_equal (now->plate->notes, before->plate->notes);
}

void
pl_editor_go_to_step (PlEditor *self, int step)
{
  guint index = self->current;

  if (!pl_editor_has_step (self, step))
    return;
  while (step > 0 && is_trial (self, index))
    index--;

  State state = g_array_index (self->states, State, index);

  state.step = step;
  show_step (self, self->current + 1, state);
  g_signal_emit_by_name (self, "changed");
  g_signal_emit_by_name (self, "opened");
}

void
pl_editor_commit (PlEditor *self, const PlPlate *plate)
{
  edit (self, plate, pl_editor_get_pinned (self), FALSE);
}

gboolean
pl_editor_reshape (PlEditor *self, int shape, GError **error)
{
  const State *source = get_state (self);

  if (shape == source->shown->plate->shape)
    return TRUE;
  while (source->reshaped)
    source--;

  g_autoptr (PlPlate) plate = pl_plate_with_shape (source->shown->plate, shape, error);

  if (plate == NULL)
    return FALSE;
  edit (self, plate, pl_editor_get_pinned (self), FALSE);
  get_state (self)->reshaped = TRUE;
  return TRUE;
}

void
pl_editor_drag (PlEditor *self, const PlPlate *plate)
{
  edit (self, plate, pl_editor_get_pinned (self), TRUE);
}

void
pl_editor_end_drag (PlEditor *self)
{
  self->dragging = FALSE;
}

void
pl_editor_cancel_drag (PlEditor *self)
{
  if (!self->dragging)
    return;
  g_array_set_size (self->states, self->current--);
  self->dragging = FALSE;
  g_signal_emit_by_name (self, "changed");
}

gboolean
pl_editor_is_dragging (PlEditor *self)
{
  return self->dragging;
}

const char *
pl_editor_get_selection (PlEditor *self)
{
  return self->selection;
}

void
pl_editor_select (PlEditor *self, const char *id)
{
  if (g_strcmp0 (id, self->selection) == 0)
    return;
  g_free (self->selection);
  self->selection = g_strdup (id);
  g_signal_emit_by_name (self, "selected");
}

void
pl_editor_amend (PlEditor *self, const PlPlate *plate, const PlPlate *pinned)
{
  State *state = get_state (self);
  PlPlateFile amended = *state->shown;

  if (!change_plates (&amended, plate, pinned))
    return;

  State before = *state;

  state->shown = pl_plate_file_copy (&amended);
  state->contents =
      pl_plate_file_copy (before.contents->plate == before.shown->plate ? &amended : before.contents);
  state_clear (&before);
  g_signal_emit_by_name (self, "changed");
}

gboolean
pl_editor_can_undo (PlEditor *self)
{
  return self->current > 0;
}

gboolean
pl_editor_can_redo (PlEditor *self)
{
  return self->current + 1 < self->states->len;
}

static void
go_to (PlEditor *self, guint index)
{
  guint view_serial = get_state (self)->view_serial;

  self->current = index;
  self->dragging = FALSE;
  g_signal_emit_by_name (self, "changed");
  if (get_state (self)->view_serial != view_serial)
    g_signal_emit_by_name (self, "opened");
}

void
pl_editor_undo (PlEditor *self)
{
  if (pl_editor_can_undo (self))
    go_to (self, self->current - 1);
}

void
pl_editor_redo (PlEditor *self)
{
  if (pl_editor_can_redo (self))
    go_to (self, self->current + 1);
}
