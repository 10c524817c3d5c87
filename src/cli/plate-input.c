#include "plate-input.h"

#include "error.h"
#include "model/file/ini.h"
#include "model/file/plate-read.h"

#include <glib/gi18n.h>

gboolean
pl_input_require_pinned (const PlPlate *plate, const PlPlate *pinned, GError **error)
{
  return pinned != NULL
         || PL_REFUSE (
             error, plate->document->origin,
             _ ("there is no pinned plate; say how it differs, as in --set compare.edges.all=clamped"));
}

/* With --pinned the plain overrides come last, so that the pinned plate's own lines cannot undo them. */
static gboolean
apply_overrides (const PlInput *self, PlDocument *document, gboolean is_last, GError **error)
{
  for (char **line = self->overrides; line != NULL && *line != NULL; line++)
    if (is_last == (self->pinned_only && g_ascii_strncasecmp (*line, "compare.", strlen ("compare.")) != 0)
        && !pl_document_override (document, *line, error))
      return FALSE;
  return TRUE;
}

/* Its messages say which of the two plates they are about. */
static PlPlate *
finish_pinned (const PlInput *self, const PlPlate *pinned, GError **error)
{
  g_autoptr (PlDocument) document = pl_document_copy_with_origins (pinned->document);

  g_free (document->origin);
  document->origin = g_strdup_printf (_ ("%s, pinned plate"), pinned->document->origin);
  return apply_overrides (self, document, TRUE, error) ? pl_plate_new (g_steal_pointer (&document), error)
                                                       : NULL;
}

static PlPlateFile *
read_plates (const PlInput *self, const PlDocument *document, gboolean with_pinned, GError **error)
{
  if (!with_pinned && !self->pinned_only)
    {
      g_autoptr (PlPlate) plate = pl_plate_file_read_plate (document, error);

      return plate != NULL ? pl_plate_file_copy (&(PlPlateFile){ .plate = plate }) : NULL;
    }

  g_autoptr (PlPlateFile) file = pl_plate_file_new (document, error);

  if (file == NULL || (self->pinned_only && !pl_input_require_pinned (file->plate, file->pinned, error)))
    return NULL;
  if (file->pinned == NULL)
    return g_steal_pointer (&file);

  g_autoptr (PlPlate) pinned = finish_pinned (self, file->pinned, error);
  PlPlateFile plates = { .plate = self->pinned_only ? pinned : file->plate,
                         .pinned = self->pinned_only ? NULL : pinned };

  return pinned != NULL ? pl_plate_file_copy (&plates) : NULL;
}

PlPlateFile *
pl_input_read (const PlInput *self, const char *path, gboolean with_pinned, GError **error)
{
  g_autoptr (GFile) location = g_file_new_for_path (path);
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (PlDocument) whole = pl_ini_load (location, name, error);
  g_autoptr (PlDocument) document = whole != NULL ? pl_document_select_step (whole, self->step, error) : NULL;
  PlPlateFile *file = document != NULL && apply_overrides (self, document, FALSE, error)
                          ? read_plates (self, document, with_pinned, error)
                          : NULL;

  for (guint i = 0; file != NULL && i < file->plate->warnings->len; i++)
    g_printerr (_ ("warning: %s\n"), (char *) file->plate->warnings->pdata[i]);
  return file;
}
