#include "state/body-commands.h"

#include "model/edit/attachments.h"
#include "model/edit/grain-edits.h"
#include "model/edit/mirror.h"
#include "model/edit/outline-edits.h"
#include "model/edit/parts.h"
#include "model/edit/places.h"
#include "model/edit/region-edits.h"

#include <glib/gi18n.h>

#define FIRST_SWEEP (G_PI / 3)

/* The path that the selection belongs to, and its selected vertices: all those of a hole, a region or a wall.
 */
static PlPath *
get_selected_path (PlEditor *editor, const char **id, PlOutlineSelection *selection)
{
  *selection = pl_editor_get_outline_selection (editor);
  *id = selection->first >= 0 ? "plate" : pl_editor_get_selection (editor);

  PlPath *path = pl_plate_get_path (pl_editor_get_plate (editor), *id);

  if (path != NULL && selection->first < 0 && path->n_subpaths == 1 && path->n_curves > 1)
    *selection = pl_path_is_closed (path) ? (PlOutlineSelection){ 0, path->n_curves }
                                          : (PlOutlineSelection){ 1, path->n_curves - 1 };
  return path;
}

static gboolean
has_vertex (const PlPath *path, PlOutlineSelection selection, gboolean smooth)
{
  for (int k = 0; k < selection.n_vertices; k++)
    if (pl_path_is_smooth_at (path, (selection.first + k) % path->n_curves) == smooth)
      return TRUE;
  return FALSE;
}

/* The index of the region that the selected one would pass, or −1. */
static int
find_passed_region (PlBodyCommand command, PlEditor *editor)
{
  const PlPlate *plate = pl_editor_get_plate (editor);
  const PlRegion *region = pl_plate_get_region (plate, pl_editor_get_selection (editor));

  return region != NULL
             ? pl_plate_find_overlapping_region (plate, region, command == PL_COMMAND_BRING_FORWARD ? 1 : -1)
             : -1;
}

gboolean
pl_body_command_applies (PlBodyCommand command, PlEditor *editor)
{
  const PlPlate *plate = pl_editor_get_plate (editor);
  gboolean has_part = pl_plate_has_movable_part (plate, pl_editor_get_selection (editor));
  PlOutlineSelection selection;
  const char *id;
  g_autoptr (PlPath) path = get_selected_path (editor, &id, &selection);
  gboolean has_edge = selection.first >= 0 && selection.n_vertices == 0;

  switch (command)
    {
    case PL_COMMAND_ADD_VERTEX:
      return has_edge;
    case PL_COMMAND_BEND:
    case PL_COMMAND_MIRROR:
    case PL_COMMAND_STRAIGHTEN:
      return has_edge
             && (path->curves[selection.first].kind == PL_CURVE_LINE) == (command != PL_COMMAND_STRAIGHTEN);
    case PL_COMMAND_SMOOTH:
    case PL_COMMAND_CORNER:
      return !pl_plate_is_beam (plate) && has_vertex (path, selection, command == PL_COMMAND_CORNER);
    case PL_COMMAND_BRING_FORWARD:
    case PL_COMMAND_SEND_BACKWARD:
      return find_passed_region (command, editor) >= 0;
    case PL_COMMAND_REMOVE:
      return has_part || (selection.n_vertices > 0 && selection.n_vertices < plate->n_shape_edges - 1);
    default:
      return pl_plate_is_outline (plate) && !has_part && selection.first < 0;
    }
}

gboolean
pl_editor_add_vertex (PlEditor *self, int edge, double t, GError **error)
{
  g_autoptr (PlPlate) plate = pl_plate_with_vertex (pl_editor_get_plate (self), edge, t, error);

  if (plate == NULL)
    return FALSE;
  pl_editor_commit (self, plate);
  pl_editor_select_outline (self, (PlOutlineSelection){ edge + 1, 1 });
  return TRUE;
}

gboolean
pl_editor_commit_part (PlEditor *self, const PlPlate *plate)
{
  if (plate == NULL)
    return FALSE;
  pl_editor_commit (self, plate);
  pl_editor_select (self, pl_plate_get_last_id (plate));
  return TRUE;
}

/* What an edge carries on all its length, as text that two edges can be compared by. */
static char *
list_edge_loads (const PlPlate *plate, int edge)
{
  GString *text = g_string_new (pl_support_keyword (pl_plate_get_support (plate, edge))->name);

  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (pl_load_kind_get (load->type)->place == PL_ON_EDGE && load->edge == edge)
      g_string_append_printf (text, " %d %a %s %s", load->type, load->value, load->profile, load->signal);
  for (const PlDamper *damper = plate->dampers; damper < plate->dampers + plate->n_dampers; damper++)
    if (damper->edge == edge)
      g_string_append_printf (text, " %a", damper->gain);
  return g_string_free (text, FALSE);
}

/* `selection` becomes the joined edge. */
static PlPlate *
remove_vertices (const PlPlate *before, PlOutlineSelection *selection, char **note, GError **error)
{
  g_autoptr (PlPlate) plate = pl_plate_ref (before);
  int vertex = selection->first, n = before->n_shape_edges;
  g_autofree char *first = list_edge_loads (before, (vertex + n - 1) % n);
  gboolean differs = FALSE;

  for (int k = 0; k < selection->n_vertices; k++)
    {
      g_autoptr (PlPlate) larger = plate;
      g_autofree char *other = list_edge_loads (before, (selection->first + k) % n);

      differs |= !g_str_equal (first, other);
      plate = pl_plate_without_vertex (larger, vertex, error);
      if (plate == NULL)
        return NULL;
      vertex %= plate->n_shape_edges;
    }
  *selection = (PlOutlineSelection){ (vertex + plate->n_shape_edges - 1) % plate->n_shape_edges, 0 };
  if (differs)
    *note = g_strdup_printf (
        _ ("The joined edges differed. Edge %d has all their loads, and this support: %s"),
        selection->first + 1, _ (pl_support_keyword (pl_plate_get_support (plate, selection->first))->label));
  return g_steal_pointer (&plate);
}

static PlPlate *
remove_part (const PlPlate *before, const char *id, char **note, GError **error)
{
  PlPlate *plate = pl_plate_without (before, id, error);

  if (plate != NULL && plate->n_holes < before->n_holes
      && plate->document->sections->len + 1 < before->document->sections->len)
    *note = g_strdup (_ ("The supports, loads and dampers on that hole have gone with it"));
  return plate;
}

static PlPlate *
mirror (const PlPlate *before, int edge, char **note, GError **error)
{
  g_autoptr (PlPath) half = pl_plate_get_path (before, "plate");
  PlVec2 line = pl_curve_get_tangent (&half->curves[edge], 0);
  PlPlate *plate = pl_plate_mirror_about_edge (before, edge, error);

  if (plate != NULL && !pl_plate_grain_is_symmetric (before, atan2 (line.y, line.x)))
    *note = g_strdup (_ ("The grain runs straight through both halves, so the plate is not symmetric"));
  return plate;
}

static PlPlate *
edit_path (PlBodyCommand command, PlEditor *editor, GError **error)
{
  PlOutlineSelection selection;
  const char *id;
  g_autoptr (PlPath) path = get_selected_path (editor, &id, &selection);
  g_autoptr (PlPath) edited =
      command >= PL_COMMAND_SMOOTH
          ? pl_path_smooth (path, selection.first, selection.n_vertices, command == PL_COMMAND_SMOOTH)
          : pl_path_bend (path, selection.first,
                          command == PL_COMMAND_BEND ? pl_path_get_sense (path) * FIRST_SWEEP : 0);

  return pl_plate_with_path (pl_editor_get_plate (editor), id, edited, error);
}

gboolean
pl_body_command_run (PlBodyCommand command, PlEditor *editor, char **note, GError **error)
{
  const PlPlate *before = pl_editor_get_plate (editor);
  PlOutlineSelection selection = pl_editor_get_outline_selection (editor);
  g_autoptr (PlPlate) plate = NULL;

  switch (command)
    {
    case PL_COMMAND_SELECT_ALL:
      pl_editor_select_outline (editor, (PlOutlineSelection){ 0, before->n_shape_edges });
      return TRUE;
    case PL_COMMAND_ADD_VERTEX:
      return pl_editor_add_vertex (editor, selection.first, 0.5, error);
    case PL_COMMAND_FLIP_HORIZONTALLY:
    case PL_COMMAND_FLIP_VERTICALLY:
      plate = pl_plate_flip (before, command == PL_COMMAND_FLIP_VERTICALLY, error);
      break;
    case PL_COMMAND_MIRROR:
      plate = mirror (before, selection.first, note, error);
      selection.first = -1;
      break;
    case PL_COMMAND_BRING_FORWARD:
    case PL_COMMAND_SEND_BACKWARD:
      plate =
          pl_plate_with_region_order (before, pl_plate_get_region (before, pl_editor_get_selection (editor)),
                                      find_passed_region (command, editor), error);
      break;
    case PL_COMMAND_REMOVE:
      plate = selection.first >= 0 ? remove_vertices (before, &selection, note, error)
                                   : remove_part (before, pl_editor_get_selection (editor), note, error);
      break;
    default:
      plate = edit_path (command, editor, error);
    }
  if (plate == NULL)
    return FALSE;
  pl_editor_commit (editor, plate);
  if (command == PL_COMMAND_MIRROR || command == PL_COMMAND_REMOVE)
    pl_editor_select_outline (editor, selection);
  return TRUE;
}
