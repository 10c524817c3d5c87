#include "state/autosave.h"

#include "state/signals.h"

/* The most that a crash can lose. */
#define DELAY_MILLISECONDS 250

struct _PlKeeper
{
  GObject parent;
  PlEditor *editor;
  PlStash *stash; /* nullable */
  guint timer;
};

G_DEFINE_FINAL_TYPE (PlKeeper, pl_keeper, G_TYPE_OBJECT)

static void
keep (gpointer data)
{
  PlKeeper *self = data;
  g_autoptr (GError) error = NULL;

  self->timer = 0;
  if (self->stash == NULL)
    self->stash = pl_stash_new (&error);
  if (self->stash != NULL)
    pl_stash_put (self->stash, pl_editor_get_draft (self->editor));
  else
    g_message ("Unsaved changes cannot be kept for after a crash: %s", error->message);
}

static void
forget (PlKeeper *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->stash, pl_stash_discard);
}

static void
on_changed (PlKeeper *self)
{
  if (!pl_editor_is_modified (self->editor))
    forget (self);
  else if (self->timer == 0)
    self->timer = g_timeout_add_once (DELAY_MILLISECONDS, keep, self);
}

static void
pl_keeper_finalize (GObject *object)
{
  forget (PL_KEEPER (object));
  g_object_unref (PL_KEEPER (object)->editor);
  G_OBJECT_CLASS (pl_keeper_parent_class)->finalize (object);
}

static void
pl_keeper_class_init (PlKeeperClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_keeper_finalize;
}

static void
pl_keeper_init (G_GNUC_UNUSED PlKeeper *self)
{
}

PlKeeper *
pl_keeper_new (PlEditor *editor)
{
  PlKeeper *self = g_object_new (PL_TYPE_KEEPER, NULL);

  self->editor = g_object_ref (editor);
  pl_listen (editor, "changed", on_changed, self);
  pl_listen (editor, "saved", on_changed, self);
  return self;
}

void
pl_keeper_restore (PlKeeper *self, PlStash *stash, const PlDraft *draft)
{
  forget (self);
  self->stash = stash;
  pl_editor_restore (self->editor, draft);
}
