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
prepare_for_load (const PlPlate *previous)
{
  gboolean is_free_vibration = previous->n_loads == 0 && !pl_plate_has_initial_formula (previous);
  PlPlate *at_rest = is_free_vibration ? pl_plate_without (previous, "initial", NULL) : NULL;

  return at_rest != NULL ? at_rest : pl_plate_ref (previous);
}

static PlPlate *
add_load (const PlPlate *previous, const char *kind, PlLocation location, const char *signal, GError **error)
{
  g_autoptr (PlPlate) prepared = prepare_for_load (previous);
  int type = 0;

  if (g_str_equal (kind, "patch") || g_str_equal (kind, "disc"))
    {
      g_autoptr (PlPath) path = pl_plate_suggest_load_path (
          previous, g_str_equal (kind, "disc") ? PL_LOAD_SHAPE_DISC : PL_LOAD_SHAPE_RECTANGLE,
          location.point);

      return pl_plate_with_path_load (prepared, PL_LOAD_PRESSURE, path, signal, error);
    }
  while (pl_load_kind_keyword (type + 1) != NULL && !g_str_equal (pl_load_kind_keyword (type)->name, kind))
    type++;
  return pl_plate_with_load (prepared, NULL, type, location, signal, error);
}

gboolean
pl_add_path_load (GtkWidget *widget, PlEditor *editor, PlLoadType type, const PlPath *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) prepared = prepare_for_load (pl_editor_get_plate (editor));
  g_autoptr (PlPlate) plate = pl_plate_with_path_load (prepared, type, path, NULL, &error);

  return pl_commit_or_show_error (widget, editor, plate, error);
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
