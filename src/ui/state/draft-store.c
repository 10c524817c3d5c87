#define _DEFAULT_SOURCE /* NOLINT: for flock */

#include "state/draft-store.h"

#include "model/file/ini.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define PLATE_NAME "unsaved.plate"
#define SOURCE_NAME "source" /* two lines: the URI of the draft's file, and its entity tag */

struct PlDraftStore
{
  char *folder;
  int lock;
  GThreadPool *writer; /* of one thread, so that drafts are written in order */
};

static char *
get_base_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "platelab", "unsaved", NULL);
}

static void
write_draft (gpointer data, gpointer owner)
{
  const PlDraftStore *self = owner;
  g_autoptr (PlDraft) draft = data;
  g_autofree char *plate_path = g_build_filename (self->folder, PLATE_NAME, NULL);
  g_autofree char *source_path = g_build_filename (self->folder, SOURCE_NAME, NULL);
  g_autoptr (PlDocument) document = pl_plate_file_to_document (draft->contents);
  g_autofree char *text = pl_ini_format (document);
  g_autofree char *uri = draft->file != NULL ? g_file_get_uri (draft->file) : NULL;
  g_autofree char *source = uri != NULL ? g_strconcat (uri, "\n", draft->etag, NULL) : g_strdup ("");
  g_autoptr (GError) error = NULL;

  if (!g_file_set_contents (source_path, source, -1, &error)
      || !g_file_set_contents (plate_path, text, -1, &error))
    g_message ("Unsaved changes cannot be kept for after a crash: %s", error->message);
}

/* NULL if the folder is gone, or is locked by another store. */
static PlDraftStore *
lock_folder (const char *folder, int operation)
{
  int lock = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (lock < 0)
    return NULL;

  PlDraftStore *self = g_memdup2 (&(PlDraftStore){ g_strdup (folder), lock, NULL }, sizeof (PlDraftStore));

  self->writer = g_thread_pool_new (write_draft, self, 1, FALSE, NULL);
  if (flock (lock, operation) != 0 && errno == EWOULDBLOCK)
    g_clear_pointer (&self, pl_draft_store_close);
  return self;
}

PlDraftStore *
pl_draft_store_new (GError **error)
{
  g_autofree char *base_folder = get_base_folder ();
  g_autofree char *folder = g_build_filename (base_folder, "XXXXXX", NULL);
  PlDraftStore *self = g_mkdir_with_parents (base_folder, 0700) == 0 && g_mkdtemp (folder) != NULL
                           ? lock_folder (folder, LOCK_EX)
                           : NULL;
  int saved_errno = errno;

  if (self == NULL)
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (saved_errno), "%s: %s", base_folder,
                 g_strerror (saved_errno));
  return self;
}

/* A plate that this version cannot read stays where it is. */
static PlDraft *
read_draft (const PlDraftStore *self)
{
  g_autoptr (GFile) file = g_file_new_build_filename (self->folder, PLATE_NAME, NULL);
  g_autoptr (PlDocument) document = pl_ini_load (file, PLATE_NAME, NULL);
  g_autoptr (PlDocument) copy = document != NULL ? pl_document_copy (document) : NULL;
  g_autoptr (PlPlateFile) contents = copy != NULL ? pl_plate_file_new (copy, NULL) : NULL;
  g_autofree char *source_path = g_build_filename (self->folder, SOURCE_NAME, NULL);
  g_autofree char *source = NULL;

  if (contents == NULL)
    return NULL;

  g_auto (GStrv) lines =
      g_strsplit (g_file_get_contents (source_path, &source, NULL, NULL) ? source : "", "\n", 2);
  g_autoptr (GFile) own_file = lines[0] != NULL ? g_file_new_for_uri (lines[0]) : NULL;

  return pl_draft_new (contents, own_file, own_file != NULL ? lines[1] : NULL);
}

PlDraftStore *
pl_draft_store_claim (PlDraft **draft)
{
  g_autofree char *base_folder = get_base_folder ();
  g_autoptr (GDir) dir = g_dir_open (base_folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *folder = g_build_filename (base_folder, name, NULL);
      PlDraftStore *self = lock_folder (folder, LOCK_EX | LOCK_NB);

      *draft = self != NULL ? read_draft (self) : NULL;
      if (*draft != NULL)
        return self;
      g_clear_pointer (&self, pl_draft_store_close);
    }
  return NULL;
}

void
pl_draft_store_put (PlDraftStore *self, PlDraft *draft)
{
  g_thread_pool_push (self->writer, draft, NULL);
}

/* A crash in mid-write may have left a temporary file too. */
static void
delete_folder (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_unlink (path);
    }
  g_rmdir (folder);
}

static void
release (PlDraftStore *self, gboolean deletes)
{
  g_thread_pool_free (self->writer, FALSE, TRUE);
  if (deletes)
    delete_folder (self->folder);
  g_close (self->lock, NULL);
  g_free (self->folder);
  g_free (self);
}

void
pl_draft_store_close (PlDraftStore *self)
{
  release (self, FALSE);
}

void
pl_draft_store_discard (PlDraftStore *self)
{
  release (self, TRUE);
}
