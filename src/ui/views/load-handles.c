#include "views/load-handles.h"

#include "draw/drawing.h"
#include "model/file/sections.h"
#include "widgets/attachment-actions.h"

const PlLoad *
pl_load_handles_get_selected (PlEditor *editor)
{
  const char *id = pl_editor_get_selection (editor);
  const PlLoad *load = id != NULL && g_str_has_prefix (id, "load ")
                           ? pl_plate_find_record (pl_editor_get_plate (editor), id)
                           : NULL;

  return load != NULL && load->path != NULL ? load : NULL;
}

/* The plate's own handles come before all but those of the selected load, and its edges before the interior
 * of a patch. */
PlLoadPick
pl_load_handles_pick (PlEditor *editor, const PlSketch *sketch, PlVec2 pixel)
{
  const PlLoad *load = pl_load_handles_get_selected (editor);
  int handle = load != NULL ? pl_sketch_pick_load_handle (sketch, load, pixel) : PL_NO_HANDLE;

  if (handle != PL_NO_HANDLE)
    return (PlLoadPick){ load, handle };
  if (isnan (pixel.x) || pl_sketch_pick_handle (sketch, pixel) != PL_NO_HANDLE)
    return (PlLoadPick){ NULL, PL_NO_HANDLE };
  load = pl_sketch_pick_load (sketch, pixel, pl_sketch_pick_edge (sketch, pixel) == PL_NO_TAG);
  return (PlLoadPick){ load, load != NULL ? pl_sketch_pick_load_handle (sketch, load, pixel) : PL_NO_HANDLE };
}

void
pl_load_handles_draw (PlEditor *editor, cairo_t *cr, const PlSketch *sketch, int highlighted)
{
  const PlLoad *load = pl_load_handles_get_selected (editor);
  PlVec2 pixels[PL_MAX_LOAD_HANDLES];
  int count = load != NULL ? pl_sketch_list_load_handles (sketch, load, pixels) : 0;

  for (int i = 0; i < count; i++)
    pl_drawing_draw_load_handle (cr, pixels[i], i == highlighted);
}

gboolean
pl_load_handles_press_key (GtkWidget *widget, PlEditor *editor, const PlSketch *sketch, guint key,
                           GdkModifierType state)
{
  const PlLoad *load = pl_load_handles_get_selected (editor);
  PlVec2 squares = { (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                     (key == GDK_KEY_Up) - (key == GDK_KEY_Down) };
  gboolean removes = key == GDK_KEY_Delete || key == GDK_KEY_BackSpace;

  if (load != NULL && key == GDK_KEY_Escape)
    {
      pl_editor_select (editor, NULL);
      return TRUE;
    }
  if (load == NULL || (!removes && squares.x == 0 && squares.y == 0))
    return FALSE;

  g_autoptr (GError) error = NULL;
  g_autoptr (PlPath) path =
      removes ? NULL : pl_sketch_step_load (sketch, load, squares, (state & GDK_SHIFT_MASK) != 0);
  g_autoptr (PlPlate) plate = removes ? pl_plate_without (sketch->plate, load->id, &error)
                                      : pl_plate_with_load_path (sketch->plate, load, path, &error);

  pl_commit_or_show_error (widget, editor, plate, error);
  return TRUE;
}
