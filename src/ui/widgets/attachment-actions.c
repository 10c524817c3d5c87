#include "widgets/attachment-actions.h"

#include "widgets/messages.h"

gboolean
pl_commit_or_tell (GtkWidget *widget, PlEditor *editor, const PlPlate *plate, const GError *error)
{
  if (plate != NULL)
    pl_editor_commit (editor, plate);
  else
    pl_tell_failure (widget, error->message);
  return plate != NULL;
}

/* The mode that moved an unloaded plate would hide what its first load does. */
static PlPlate *
add_load (const PlPlate *before, const char *kind, PlLocation site, const char *signal, GError **error)
{
  gboolean only_swings = before->n_loads == 0 && !pl_plate_has_formula_start (before);
  g_autoptr (PlPlate) still = only_swings ? pl_plate_without (before, "initial", NULL) : NULL;
  int type = 0;

  while (pl_load_kind_keyword (type + 1) != NULL && !g_str_equal (pl_load_kind_keyword (type)->name, kind))
    type++;
  return pl_plate_with_load (still != NULL ? still : before, NULL, type, site, signal, error);
}

void
pl_add_attachment (GtkWidget *widget, PlEditor *editor, const char *kind, PlLocation site, const char *signal)
{
  const PlPlate *before = pl_editor_get_plate (editor);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = NULL;

  if (g_str_equal (kind, "damper"))
    plate = pl_plate_with_damper (before, site.edge, &error);
  else if (g_str_equal (kind, "probe"))
    plate = pl_plate_with_probe (before, site.point, &error);
  else
    plate = add_load (before, kind, site, signal, &error);
  pl_commit_or_tell (widget, editor, plate, error);
}
