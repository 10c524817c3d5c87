#include "state/draft.h"

#include "export/save.h"
#include "model/file/ini.h"

PlDraft *
pl_draft_new (const PlPlateFile *contents, GFile *file, const char *etag)
{
  return g_memdup2 (&(PlDraft){ pl_plate_file_copy (contents), file != NULL ? g_object_ref (file) : NULL,
                                g_strdup (etag), 0 },
                    sizeof (PlDraft));
}

void
pl_draft_free (PlDraft *self)
{
  pl_plate_file_free (self->contents);
  g_clear_object (&self->file);
  g_free (self->etag);
  g_free (self);
}

/* NULL for a file that is not there. */
static char *
read_etag (GFile *file)
{
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_ETAG_VALUE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  return info != NULL ? g_strdup (g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ETAG_VALUE))
                      : NULL;
}

PlDraft *
pl_draft_load (GFile *file, GError **error)
{
  g_autofree char *etag = read_etag (file);
  g_autoptr (PlPlateFile) contents = pl_plate_file_load (file, error);

  if (contents == NULL)
    return NULL;
  return g_file_has_uri_scheme (file, "resource") ? pl_draft_new (contents, NULL, NULL)
                                                  : pl_draft_new (contents, file, etag);
}

gboolean
pl_draft_save (PlDraft *self, GFile *file, GError **error)
{
  g_autoptr (PlDocument) document = pl_plate_file_to_document (self->contents);
  g_autoptr (GBytes) bytes = pl_ini_write (document, error);

  if (bytes == NULL || !pl_save_bytes (file, bytes, error))
    return FALSE;
  g_set_object (&self->file, file);
  g_free (self->etag);
  self->etag = read_etag (file);
  return TRUE;
}

gboolean
pl_draft_file_has_changed (const PlDraft *self)
{
  g_autofree char *etag = self->file != NULL ? read_etag (self->file) : NULL;

  return etag != NULL && g_strcmp0 (etag, self->etag) != 0;
}
