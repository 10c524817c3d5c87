#include "model/edit/edit.h"

#include "model/edit/load-shapes.h"
#include "model/file/body.h"
#include "model/file/ini.h"
#include "model/file/keys.h"
#include "model/file/plate-read.h"

/* Significant digits: enough to keep a point of a curved edge on it. */
#define DIGITS 7

/* The proportions of a new shape: the inner radius over the radius, and the height or a beam's width over the
 * extent. */
#define HOLE_RATIO 0.3
#define HEIGHT_RATIO 0.7
#define BEAM_WIDTH_RATIO 0.1

/* The same place on another plate: by its patch if the shapes agree, and else by the bounding box. */
static PlVec2
map_point (const PlPlate *before, const PlPlate *after, PlVec2 point)
{
  const PlGeometry *from = before->geometry, *to = after->geometry;
  PlVec2 unit = { (point.x - from->low.x) / (from->high.x - from->low.x),
                  (point.y - from->low.y) / (from->high.y - from->low.y) };

  if (before->shape == after->shape)
    {
      int patch = pl_block_structure_locate (&before->blocks, point, &unit);

      return pl_block_structure_map (&after->blocks, patch, unit);
    }
  return pl_geometry_clamp (
      to, (PlVec2){ pl_vec2_lerp (to->low, to->high, unit.x).x, pl_vec2_lerp (to->low, to->high, unit.y).y });
}

static void
move_point (PlDocument *document, const char *id, PlVec2 point, const PlPlate *before, const PlPlate *after)
{
  const PlGeometry *to = after->geometry;
  PlVec2 moved = map_point (before, after, point);
  PlVec2 rounded = pl_geometry_round (to, moved);
  double tolerance = 1e-9 * pl_geometry_get_extent (to);

  if (pl_vec2_distance (moved, point) <= tolerance)
    return;
  if (pl_geometry_contains (to, rounded))
    moved = rounded;
  if (fabs (moved.x - point.x) > tolerance)
    pl_document_set_length (document, id, "x", fabs (moved.x) > tolerance ? moved.x : 0, DIGITS);
  if (fabs (moved.y - point.y) > tolerance)
    pl_document_set_length (document, id, "y", fabs (moved.y) > tolerance ? moved.y : 0, DIGITS);
}

/* The probes, loads and dampers may not fit the new geometry yet. */
static PlPlate *
read_body (const PlDocument *document, GError **error)
{
  return pl_plate_new (pl_document_copy_body (document), error);
}

/* Moves the probes, loads and dampers onto the geometry of `edited`, a changed copy of the plate's document,
 * and takes ownership of that. */
static PlPlate *
refit_attachments (const PlPlate *self, PlDocument *edited, GError **error)
{
  g_autoptr (PlDocument) document = edited;
  g_autoptr (PlPlate) body = read_body (document, error);

  if (body == NULL)
    return NULL;

  const PlShape *shape = pl_shape_get (body->shape);

  for (int i = 0; i < self->n_probes; i++)
    move_point (document, self->probes[i].id, self->probes[i].point, self, body);
  for (int i = 0; i < self->n_dampers; i++)
    if (pl_shape_find_edge (shape, pl_document_get (document, self->dampers[i].id, "edge")) == PL_NO_TAG)
      pl_document_set (document, self->dampers[i].id, "edge", shape->edges[0].name);
  for (int i = 0; i < self->n_loads; i++)
    {
      const PlLoad *load = &self->loads[i];
      PlLoadPlace place = pl_load_kind_get (load->type)->place;

      if (place == PL_AT_POINT)
        move_point (document, load->id, load->point, self, body);
      if (load->path != NULL)
        pl_document_refit_load_path (document, load, self, body);
      if (place == PL_ON_EDGE
          && pl_shape_find_edge (shape, pl_document_get (document, load->id, "edge")) == PL_NO_TAG)
        {
          pl_document_set (document, load->id, "edge", shape->edges[0].name);
          if (pl_load_kind_get (load->type)->is_prescribed)
            pl_document_set (document, "edges", shape->edges[0].name,
                             pl_support_keyword (pl_plate_get_support (self, load->edge))->name);
        }
    }
  return pl_plate_new (g_steal_pointer (&document), error);
}

PlPlate *
pl_plate_with_keys (const PlPlate *self, const char *id, const PlSetting *settings, int count, GError **error)
{
  g_autoptr (PlDocument) document = pl_document_copy (self->document);

  for (int i = 0; i < count; i++)
    {
      g_autofree char *text =
          settings[i].text != NULL ? pl_ini_read_typed (settings[i].key, settings[i].text) : NULL;

      if (text != NULL && !pl_ini_check_value (text, error))
        return NULL;
      pl_document_set (document, id, settings[i].key, text);
      if (pl_key_find (id, settings[i].key)->choices == pl_material_keyword)
        for (const char *const *constant = pl_material_constants; *constant != NULL; constant++)
          pl_document_set (document, id, *constant, NULL);
    }
  if (g_str_equal (id, "plate"))
    return refit_attachments (self, g_steal_pointer (&document), error);
  return pl_plate_new (g_steal_pointer (&document), error);
}

PlPlate *
pl_plate_with_key (const PlPlate *self, const char *id, const char *key, const char *text, GError **error)
{
  return pl_plate_with_keys (self, id, &(PlSetting){ key, text }, 1, error);
}

/* The support that all edges have, or else PL_FREE. */
static int
find_common_support (const PlPlate *plate)
{
  for (int e = 1; e < plate->n_edges; e++)
    if (pl_plate_get_support (plate, e) != pl_plate_get_support (plate, 0))
      return PL_FREE;
  return pl_plate_get_support (plate, 0);
}

PlPlate *
pl_plate_with_geometry (const PlPlate *self, int shape, const double sizes[2], GError **error)
{
  const PlShape *before = pl_shape_get (self->shape), *after = pl_shape_get (shape);
  int support = find_common_support (self);
  PlDocument *document = pl_document_copy (self->document);

  for (int i = 0; before->sizes[i] != NULL; i++)
    if (!g_strv_contains (after->sizes, before->sizes[i]))
      pl_document_set (document, "plate", before->sizes[i], NULL);
  for (int i = 0; before->edges[i].name != NULL; i++)
    if (pl_shape_find_edge (after, before->edges[i].name) == PL_NO_TAG)
      pl_document_set (document, "edges", before->edges[i].name, NULL);

  for (int i = 0; after->edges[i].name != NULL && support != PL_FREE; i++)
    if (pl_shape_find_edge (before, after->edges[i].name) == PL_NO_TAG
        && !g_str_equal (after->edges[i].name, "inner"))
      pl_document_set (document, "edges", after->edges[i].name, pl_support_keyword (support)->name);

  pl_document_set (document, "plate", "shape", after->keyword.name);
  for (int i = 0; i < 2 && after->sizes[i] != NULL; i++)
    pl_document_set_length (document, "plate", after->sizes[i], sizes[i], DIGITS);
  return refit_attachments (self, document, error);
}

PlPlate *
pl_plate_with_shape (const PlPlate *self, int shape, GError **error)
{
  double extent = pl_geometry_get_extent (self->geometry);
  const double straight[] = { extent,
                              (pl_shape_get (shape) == &pl_shape_beam ? BEAM_WIDTH_RATIO : HEIGHT_RATIO)
                                  * extent },
               curved[] = { extent / 2, HOLE_RATIO * extent / 2 };

  if (shape == self->shape)
    return pl_plate_ref (self);
  return pl_plate_with_geometry (
      self, shape, g_strv_contains (pl_shape_get (shape)->sizes, "radius") ? curved : straight, error);
}

PlPlate *
pl_plate_with_view (const PlPlate *self, const PlViewSettings *view, GError **error)
{
  PlDocument *document = pl_document_copy (self->document);
  const PlViewSettings defaults = pl_view_settings_get_default (view->page);
  g_autofree char *mode = view->mode > 0 ? g_strdup_printf ("%d", view->mode) : NULL;
  g_autofree char *frequency =
      view->frequency > 0 ? pl_quantity_format (view->frequency, PL_FREQUENCY, "1 Hz", DIGITS) : NULL;
  const PlKey *key;

  pl_document_remove (document, "view");
  pl_document_set (document, "view", "page", pl_page_keyword (view->page)->name);
  pl_document_set (document, "view", "mode", mode);
  pl_document_set (document, "view", "frequency", frequency);
  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    if (g_str_equal (key->section, "view") && key->type == PL_KEY_CHOICE)
      {
        int choice = *(int *) pl_key_locate (key, self, view);

        /* Sand takes the place of the nodal lines unless they are asked for. */
        if (choice != *(int *) pl_key_locate (key, self, &defaults)
            || (view->sand && g_str_equal (key->keyword.name, "nodal-lines")))
          pl_document_set (document, "view", key->keyword.name, key->choices (choice)->name);
      }
  return pl_plate_new (document, error);
}
