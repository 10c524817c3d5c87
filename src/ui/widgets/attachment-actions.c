#include "widgets/attachment-actions.h"

#include "widgets/messages.h"

gboolean
pl_commit_or_show_error (GtkWidget *widget, PlEditor *editor, const PlPlate *plate, const GError *error)
{
  if (plate != NULL)
    pl_editor_commit (editor, plate);
  else
    pl_show_error_toast (widget, error->message);
  return plate != NULL;
}

/* The initial mode of an unloaded plate would hide the effect of its first load. */
static PlPlate *
add_load (const PlPlate *previous, const char *kind, PlLocation location, const char *signal, GError **error)
{
  gboolean is_free_vibration = previous->n_loads == 0 && !pl_plate_has_initial_formula (previous);
  g_autoptr (PlPlate) at_rest = is_free_vibration ? pl_plate_without (previous, "initial", NULL) : NULL;
  int type = 0;

  while (pl_load_kind_keyword (type + 1) != NULL && !g_str_equal (pl_load_kind_keyword (type)->name, kind))
    type++;
  return pl_plate_with_load (at_rest != NULL ? at_rest : previous, NULL, type, location, signal, error);
}

void
pl_add_attachment (GtkWidget *widget, PlEditor *editor, const char *kind, PlLocation location,
                   const char *signal)
{
  const PlPlate *previous = pl_editor_get_plate (editor);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = NULL;

  if (g_str_equal (kind, "damper"))
    plate = pl_plate_with_damper (previous, location.edge, &error);
  else if (g_str_equal (kind, "probe"))
    plate = pl_plate_with_probe (previous, location.point, &error);
  else
    plate = add_load (previous, kind, location, signal, &error);
  pl_commit_or_show_error (widget, editor, plate, error);
}
