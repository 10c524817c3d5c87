#include "state/editor.h"

#include "export/save.h"
#include "model/edit.h"
#include "model/ini.h"
#include "state/signals.h"

typedef struct
{
  PlPlate *plate;
  guint serial;      /* new with each edit by the user */
  gboolean reshaped; /* it is the one before in another shape */
} State;

struct _PlEditor
{
  GObject parent;
  GArray *states; /* of State: those to undo, the current one, and those to redo */
  guint current;
  guint last_serial, saved_serial;
  gboolean dragging;
  GFile *file;
  char *version; /* as in a draft */
};

G_DEFINE_FINAL_TYPE (PlEditor, pl_editor, G_TYPE_OBJECT)

PlDraft *
pl_draft_new (const PlPlate *plate, GFile *file, const char *version)
{
  return g_memdup2 (
      &(PlDraft){ pl_plate_ref (plate), file != NULL ? g_object_ref (file) : NULL, g_strdup (version) },
      sizeof (PlDraft));
}

void
pl_draft_free (PlDraft *self)
{
  pl_plate_unref (self->plate);
  g_clear_object (&self->file);
  g_free (self->version);
  g_free (self);
}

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
  g_free (self->version);
  G_OBJECT_CLASS (pl_editor_parent_class)->finalize (object);
}

static void
pl_editor_class_init (PlEditorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_editor_finalize;
  pl_signals_add (PL_TYPE_EDITOR, "changed", "opened", "saved", NULL);
}

static void
pl_editor_init (PlEditor *self)
{
  self->states = g_array_new (FALSE, FALSE, sizeof (State));
  g_array_set_clear_func (self->states, state_clear);
}

/* Puts `plate` at `index`, in place of all from there on. */
static void
set_last_state (PlEditor *self, guint index, const PlPlate *plate)
{
  State state = { pl_plate_ref (plate), ++self->last_serial, FALSE };

  g_array_set_size (self->states, index);
  g_array_append_val (self->states, state);
  self->current = index;
}

static void
start_from (PlEditor *self, const PlPlate *plate)
{
  set_last_state (self, 0, plate);
  self->saved_serial = self->last_serial;
  self->dragging = FALSE;
}

PlEditor *
pl_editor_new (const PlPlate *plate)
{
  PlEditor *self = g_object_new (PL_TYPE_EDITOR, NULL);

  start_from (self, plate);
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

/* NULL for a file that is not there. */
static char *
read_version (GFile *file)
{
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  return info != NULL ? g_strdup (g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ETAG_VALUE))
                      : NULL;
}

static void
set_file (PlEditor *self, GFile *file, const char *version)
{
  g_set_object (&self->file, file);
  g_free (self->version);
  self->version = g_strdup (version);
}

static void
announce_opening (PlEditor *self)
{
  g_signal_emit_by_name (self, "changed");
  g_signal_emit_by_name (self, "opened");
}

gboolean
pl_editor_open (PlEditor *self, GFile *file, GError **error)
{
  g_autofree char *version = read_version (file);
  g_autoptr (PlPlate) plate = pl_plate_load (file, error);

  if (plate == NULL)
    return FALSE;
  set_file (self, file, version);
  if (g_file_has_uri_scheme (file, "resource"))
    {
      /* The lines of a built-in file mean nothing to the user, and a copy has none. */
      g_autoptr (PlPlate) built_in = plate;

      plate = pl_plate_new (pl_document_copy (built_in->document), NULL);
      set_file (self, NULL, NULL);
    }
  start_from (self, plate);
  announce_opening (self);
  return TRUE;
}

gboolean
pl_editor_save (PlEditor *self, GFile *file, GError **error)
{
  g_autoptr (GBytes) bytes = pl_ini_write (get_state (self)->plate->document, error);

  if (bytes == NULL || !pl_save_bytes (file, bytes, error))
    return FALSE;

  g_autofree char *version = read_version (file);

  set_file (self, file, version);
  self->saved_serial = get_state (self)->serial;
  g_signal_emit_by_name (self, "saved");
  return TRUE;
}

gboolean
pl_editor_file_has_changed (PlEditor *self)
{
  g_autofree char *version = self->file != NULL ? read_version (self->file) : NULL;

  return version != NULL && g_strcmp0 (version, self->version) != 0;
}

PlDraft *
pl_editor_get_draft (PlEditor *self)
{
  return pl_draft_new (get_state (self)->plate, self->file, self->version);
}

void
pl_editor_restore (PlEditor *self, const PlDraft *draft)
{
  set_file (self, draft->file, draft->version);
  start_from (self, draft->plate);
  self->saved_serial = 0;
  announce_opening (self);
}

static gboolean
is_new (PlEditor *self, const PlPlate *plate)
{
  g_autofree char *before = pl_ini_format (get_state (self)->plate->document);
  g_autofree char *after = pl_ini_format (plate->document);

  return !g_str_equal (before, after);
}

static void
edit (PlEditor *self, const PlPlate *plate, gboolean dragging)
{
  if (!is_new (self, plate))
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

  if (shape == source->plate->outline.shape)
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
pl_editor_drop (PlEditor *self)
{
  self->dragging = FALSE;
}

gboolean
pl_editor_is_dragging (PlEditor *self)
{
  return self->dragging;
}

void
pl_editor_amend (PlEditor *self, const PlPlate *plate)
{
  if (!is_new (self, plate))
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
