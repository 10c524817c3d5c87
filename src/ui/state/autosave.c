#include "state/autosave.h"

#include "state/signals.h"

/* The longest stretch of editing that a crash can lose. */
#define DELAY_MILLISECONDS 250

struct _PlAutosave
{
  GObject parent;
  PlEditor *editor;
  PlDraftStore *store; /* nullable */
  guint timer;
};

G_DEFINE_FINAL_TYPE (PlAutosave, pl_autosave, G_TYPE_OBJECT)

static void
save_draft (gpointer data)
{
  PlAutosave *self = data;
  g_autoptr (GError) error = NULL;

  self->timer = 0;
  if (self->store == NULL)
    self->store = pl_draft_store_new (&error);
  if (self->store != NULL)
    pl_draft_store_put (self->store, pl_editor_get_draft (self->editor));
  else
    g_message ("Unsaved changes cannot be kept for after a crash: %s", error->message);
}

static void
discard_draft (PlAutosave *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->store, pl_draft_store_discard);
}

static void
on_changed (PlAutosave *self)
{
  if (!pl_editor_is_modified (self->editor))
    discard_draft (self);
  else if (self->timer == 0)
    self->timer = g_timeout_add_once (DELAY_MILLISECONDS, save_draft, self);
}

static void
pl_autosave_finalize (GObject *object)
{
  discard_draft (PL_AUTOSAVE (object));
  g_object_unref (PL_AUTOSAVE (object)->editor);
  G_OBJECT_CLASS (pl_autosave_parent_class)->finalize (object);
}

static void
pl_autosave_class_init (PlAutosaveClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_autosave_finalize;
}

static void
pl_autosave_init (G_GNUC_UNUSED PlAutosave *self)
{
}

PlAutosave *
pl_autosave_new (PlEditor *editor)
{
  PlAutosave *self = g_object_new (PL_TYPE_AUTOSAVE, NULL);

  self->editor = g_object_ref (editor);
  pl_connect (editor, "changed", on_changed, self);
  pl_connect (editor, "saved", on_changed, self);
  return self;
}

void
pl_autosave_restore (PlAutosave *self, PlDraftStore *store, const PlDraft *draft)
{
  discard_draft (self);
  self->store = store;
  pl_editor_restore (self->editor, draft);
}
