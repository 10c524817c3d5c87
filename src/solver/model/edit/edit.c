#include "model/edit/edit.h"

#include "model/edit/load-shapes.h"
#include "model/file/body.h"
#include "model/file/ini.h"
#include "model/file/keys.h"
#include "model/file/overrides.h"
#include "model/file/plate-read.h"

/* Significant digits: enough to keep a point of a curved edge on it. */
#define DIGITS 7
#define VIEW_DIGITS 3

/* The proportions of a new shape: the inner radius over the radius, and the height or a beam's width over the
 * extent. */
#define HOLE_RATIO 0.3
#define HEIGHT_RATIO 0.7
#define BEAM_WIDTH_RATIO 0.1

PlVec2
pl_plate_map_point (const PlPlate *before, const PlPlate *after, PlVec2 point)
{
  const PlGeometry *from = before->geometry, *to = after->geometry;
  PlVec2 unit = { (point.x - from->low.x) / (from->high.x - from->low.x),
                  (point.y - from->low.y) / (from->high.y - from->low.y) };

  if (before->shape == after->shape && pl_plate_is_mapped (before) && pl_plate_is_mapped (after))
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
  PlVec2 moved = pl_plate_map_point (before, after, point);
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

      if (text != NULL && !pl_ini_check_value (settings[i].key, text, error))
        return NULL;
      pl_document_replace (document, id, settings[i].key, text);
    }

  /* With a line for each edge, `all` is left with nothing to say. */
  if (g_str_equal (id, "edges")
      && (int) pl_document_ensure (document, id)->entries->len > self->n_shape_edges)
    pl_document_set (document, id, "all", NULL);
  if (g_str_equal (id, "plate"))
    return refit_attachments (self, g_steal_pointer (&document), error);
  return pl_plate_new (g_steal_pointer (&document), error);
}

PlPlate *
pl_plate_with_key (const PlPlate *self, const char *id, const char *key, const char *text, GError **error)
{
  return pl_plate_with_keys (self, id, &(PlSetting){ key, text }, 1, error);
}

PlPlate *
pl_plate_with_geometry (const PlPlate *self, int shape, const double sizes[2], GError **error)
{
  const PlShape *before = pl_shape_get (self->shape), *after = pl_shape_get (shape);
  int common = pl_plate_get_common_support (self), support = common >= 0 ? common : self->all_edges;
  PlDocument *document = pl_document_copy (self->document);

  for (int i = 0; before->sizes[i] != NULL; i++)
    if (!g_strv_contains (after->sizes, before->sizes[i]))
      pl_document_set (document, "plate", before->sizes[i], NULL);
  for (int i = 0; before->edges[i].name != NULL; i++)
    if (pl_shape_find_edge (after, before->edges[i].name) == PL_NO_TAG)
      pl_document_set (document, "edges", before->edges[i].name, NULL);

  for (int i = 0; after->edges[i].name != NULL; i++)
    {
      int type = g_str_equal (after->edges[i].name, "inner") ? PL_FREE : support;

      if (pl_shape_find_edge (before, after->edges[i].name) == PL_NO_TAG && type != self->all_edges)
        pl_document_set (document, "edges", after->edges[i].name, pl_support_keyword (type)->name);
    }
  if (pl_document_get (document, "edges", "all") != NULL
      && after->edges[pl_document_find (document, "edges")->entries->len - 1].name == NULL)
    pl_document_set (document, "edges", "all", NULL);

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
    else if (g_str_equal (key->section, "view") && key->type == PL_KEY_QUANTITY
             && key->dimension == PL_NUMBER)
      {
        double number = *(double *) pl_key_locate (key, self, view);
        g_autofree char *text = pl_quantity_format (number, PL_NUMBER, NULL, VIEW_DIGITS);

        pl_document_set (document, "view", key->keyword.name, number != 0 ? text : NULL);
      }
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_with_description_of (const PlPlate *self, const PlPlate *other)
{
  PlDocument *document = pl_document_copy_with_origins (self->document);

  pl_document_copy_description (document, other->document);
  return pl_plate_new (document, NULL);
}

static gboolean
is_excitation (const PlDocumentSection *section)
{
  return g_strv_contains ((const char *[]){ "load", "probe", "initial", NULL }, section->heading->key);
}

PlPlate *
pl_plate_with_loads_of (const PlPlate *self, const PlPlate *other, GError **error)
{
  const char *const *names = pl_shape_get (self->shape)->sizes;
  double sizes[2] = { 0, 0 };

  for (int k = 0; k < 2 && names[k] != NULL; k++)
    sizes[k] = *(double *) pl_key_locate (pl_key_find ("plate", names[k]), self, self);

  g_autoptr (PlPlate) moved = pl_geometry_equal (self->geometry, other->geometry)
                                  ? pl_plate_ref (other)
                                  : pl_plate_with_geometry (other, self->shape, sizes, error);

  if (moved == NULL)
    return NULL;

  PlDocument *document = pl_document_copy (self->document);
  const GPtrArray *own = self->document->sections, *given = moved->document->sections;

  for (guint i = 0; i < own->len; i++)
    if (is_excitation (own->pdata[i]))
      pl_document_remove (document, ((PlDocumentSection *) own->pdata[i])->id);
  for (guint i = 0; i < given->len; i++)
    if (is_excitation (given->pdata[i]))
      pl_document_add_section (document, ((PlDocumentSection *) given->pdata[i])->id, given->pdata[i]);
  pl_document_set (document, "plate", "unit", pl_document_get (moved->document, "plate", "unit"));
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_without_run_loads (const PlPlate *self)
{
  g_autoptr (PlDocument) document = NULL;

  for (const PlLoad *load = self->loads; load < self->loads + self->n_loads; load++)
    if (load->analysis == PL_ANALYSIS_RUN)
      {
        document = document != NULL ? document : pl_document_copy_with_origins (self->document);
        pl_document_remove (document, load->id);
      }
  return document != NULL ? pl_plate_new (g_steal_pointer (&document), NULL) : pl_plate_ref (self);
}
