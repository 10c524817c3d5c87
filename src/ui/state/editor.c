#include "state/editor.h"

#include "model/edit/edit.h"
#include "model/file/ini.h"
#include "state/signals.h"

typedef struct
{
  PlPlate *plate;
  guint serial;      /* new with each edit by the user */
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
  pl_plate_unref (((State *) data)->plate);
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
  pl_signals_add (PL_TYPE_EDITOR, "changed", "opened", "saved", "selected", NULL);
}

static void
pl_editor_init (PlEditor *self)
{
  self->states = g_array_new (FALSE, FALSE, sizeof (State));
  g_array_set_clear_func (self->states, state_clear);
}

/* Puts `plate` at `index`, and removes all later states. */
static void
set_last_state (PlEditor *self, guint index, const PlPlate *plate)
{
  State state = { pl_plate_ref (plate), ++self->last_serial, FALSE };

  g_array_set_size (self->states, index);
  g_array_append_val (self->states, state);
  self->current = index;
}

static void
reset_history (PlEditor *self, const PlPlate *plate)
{
  set_last_state (self, 0, plate);
  self->saved_serial = self->last_serial;
  self->dragging = FALSE;
}

PlEditor *
pl_editor_new (const PlPlate *plate)
{
  PlEditor *self = g_object_new (PL_TYPE_EDITOR, NULL);

  reset_history (self, plate);
  return self;
}

const PlPlate *
pl_editor_get_plate (PlEditor *self)
{
  return get_state (self)->plate;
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
  PlDraft *draft = pl_draft_new (get_state (self)->plate, self->file, self->etag);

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
  reset_history (self, draft->plate);
  if (!is_saved)
    self->saved_serial = 0;
  g_signal_emit_by_name (self, "changed");
  g_signal_emit_by_name (self, "opened");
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
differs (PlEditor *self, const PlPlate *plate)
{
  g_autofree char *before = pl_ini_format (get_state (self)->plate->document);
  g_autofree char *after = pl_ini_format (plate->document);

  return !g_str_equal (before, after);
}

static void
edit (PlEditor *self, const PlPlate *plate, gboolean dragging)
{
  if (!differs (self, plate))
    return;
  set_last_state (self, dragging && self->dragging ? self->current : self->current + 1, plate);
  self->dragging = dragging;
  g_signal_emit_by_name (self, "changed");
}

void
pl_editor_commit (PlEditor *self, const PlPlate *plate)
{
  edit (self, plate, FALSE);
}

gboolean
pl_editor_reshape (PlEditor *self, int shape, GError **error)
{
  const State *source = get_state (self);

  if (shape == source->plate->shape)
    return TRUE;
  while (source->reshaped)
    source--;

  g_autoptr (PlPlate) plate = pl_plate_with_shape (source->plate, shape, error);

  if (plate == NULL)
    return FALSE;
  edit (self, plate, FALSE);
  get_state (self)->reshaped = TRUE;
  return TRUE;
}

void
pl_editor_drag (PlEditor *self, const PlPlate *plate)
{
  edit (self, plate, TRUE);
}

void
pl_editor_end_drag (PlEditor *self)
{
  self->dragging = FALSE;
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
pl_editor_amend (PlEditor *self, const PlPlate *plate)
{
  if (!differs (self, plate))
    return;
  pl_plate_unref (get_state (self)->plate);
  get_state (self)->plate = pl_plate_ref (plate);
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
  self->current = index;
  self->dragging = FALSE;
  g_signal_emit_by_name (self, "changed");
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
