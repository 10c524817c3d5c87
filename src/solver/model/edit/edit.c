#include "model/edit/edit.h"

#include "model/devices.h"
#include "model/edge-positions.h"
#include "model/edit/edge-map.h"
#include "model/edit/outline-edits.h"
#include "model/edit/parts.h"
#include "model/edit/places.h"
#include "model/edit/refit.h"
#include "model/file/ini.h"
#include "model/file/keys.h"
#include "model/file/overrides.h"
#include "model/file/plate-read.h"

#include <string.h>

/* Significant digits: enough to keep a point of a curved edge on it. */
#define DIGITS 7
#define VIEW_DIGITS 3

/* The proportions of a new shape: the inner radius over the radius, and the height or a beam's width over the
 * extent. */
#define HOLE_RATIO 0.3
#define HEIGHT_RATIO 0.7
#define BEAM_WIDTH_RATIO 0.1

/* The outline, the holes, the regions and the walls stay where they are in another unit. Returns that unit,
 * or the old one if the reader is going to refuse it. */
static double
convert_paths (PlDocument *document, const PlPlate *plate, const char *name)
{
  g_autofree char *length = g_strconcat (g_ascii_isdigit (*name) || *name == '.' ? "" : "1 ", name, NULL);
  PlPlate converted = *plate;

  if (!pl_quantity_parse (length, PL_LENGTH, &converted.unit, NULL) || !(converted.unit > 0))
    return plate->unit;
  for (guint i = 0; i < document->sections->len && converted.unit != plate->unit; i++)
    {
      const char *id = ((const PlDocumentSection *) document->sections->pdata[i])->id;
      g_autoptr (PlPath) path = pl_plate_get_path (plate, id);

      if (path != NULL)
        pl_document_set_path (document, &converted, id, path);
    }
  return converted.unit;
}

/* Takes the document over. A support that goes to another edge keeps its fractions of that. */
static PlPlate *
read_edited (const PlPlate *self, PlDocument *document, const char *id, GError **error)
{
  const PlLocalSupport *support = pl_plate_find_support (self, id);
  const char *name = support != NULL ? pl_document_get (document, id, "edge") : NULL;
  int edge = name != NULL ? pl_plate_find_edge (self, name) : PL_NO_TAG;
  double ends[2];

  if (edge != PL_NO_TAG && support->place == PL_SUPPORT_ON_EDGE && edge != support->edge
      && pl_local_support_get_stretch (support, self, ends, NULL))
    pl_document_set_stretch (document, self, id, edge,
                             ends[0] >= 0 && ends[1] <= 1 ? ends : (double[]){ 0, ends[1] - ends[0] });

  /* With a line for each edge, `all` is left with nothing to say. */
  if (g_str_equal (id, "edges")
      && (int) pl_document_ensure (document, id)->entries->len > self->n_shape_edges)
    pl_document_set (document, id, "all", NULL);
  if (pl_plate_find_hole (self, id) != NULL)
    return pl_plate_with_same_edges (self, document, error);
  if (!g_str_equal (id, "plate"))
    return pl_plate_new (document, error);

  g_autoptr (GArray) map = pl_plate_is_outline (self) ? pl_edge_map_new (self->n_shape_edges) : NULL;

  return pl_plate_refit (self, document, map, PL_REFIT_RESIZED, error);
}

PlPlate *
pl_plate_with_keys (const PlPlate *self, const char *id, const PlSetting *settings, int count, GError **error)
{
  g_autoptr (PlDocument) document = pl_document_copy (self->document);
  gboolean is_plate = g_str_equal (id, "plate"), has_new_outline = FALSE;
  double unit = self->unit;

  for (int i = 0; i < count; i++)
    if (is_plate && g_str_equal (settings[i].key, "unit"))
      unit = convert_paths (document, self, settings[i].text != NULL ? settings[i].text : "m");
  for (int i = 0; i < count; i++)
    {
      g_autofree char *text =
          settings[i].text != NULL ? pl_ini_read_typed (settings[i].key, settings[i].text) : NULL;

      if (text != NULL && !pl_ini_check_value (settings[i].key, text, error))
        return NULL;
      pl_document_replace (document, id, settings[i].key, text);
      has_new_outline |= is_plate && g_str_equal (settings[i].key, "path") && pl_plate_is_outline (self);
    }
  if (has_new_outline)
    return pl_plate_with_typed_outline (self, g_steal_pointer (&document), unit, error);
  return read_edited (self, g_steal_pointer (&document), id, error);
}

PlPlate *
pl_plate_with_key (const PlPlate *self, const char *id, const char *key, const char *text, GError **error)
{
  return pl_plate_with_keys (self, id, &(PlSetting){ key, text }, 1, error);
}

PlPlate *
pl_plate_with_support (const PlPlate *self, int tag, int type, GError **error)
{
  const char *name = pl_support_keyword (type)->name;

  if (tag < self->n_shape_edges)
    return pl_plate_with_key (self, "edges", pl_plate_get_edge (self, tag)->name, name, error);
  if (tag < self->n_edges)
    return pl_plate_with_key (self, self->holes[tag - self->n_shape_edges].id, "support", name, error);
  return pl_plate_with_key (self, pl_plate_get_local_support (self, tag)->id, "type", name, error);
}

/* A hole or a support gives up a name that an edge of the new shape has. */
static PlPlate *
free_edge_names (const PlPlate *self, const PlShape *shape, GError **error)
{
  PlPlate *plate = pl_plate_ref (self);

  for (int tag = self->n_shape_edges; plate != NULL && tag < self->n_supports; tag++)
    {
      g_autofree char *name = pl_keyword_fold (pl_plate_get_tag_name (self, tag));

      if (pl_shape_find_edge (shape, name) == PL_NO_TAG)
        continue;

      g_autoptr (PlPlate) before = plate;
      g_autofree char *unused = pl_document_make_id (before->document, "hole", name);

      plate = pl_plate_with_name (before,
                                  tag < self->n_edges ? self->holes[tag - self->n_shape_edges].id
                                                      : pl_plate_get_local_support (self, tag)->id,
                                  strchr (unused, ' ') + 1, error);
    }
  return plate;
}

static PlPlate *
change_shape (const PlPlate *self, int shape, const double sizes[2], GError **error)
{
  const PlShape *before = pl_shape_get (self->shape), *after = pl_shape_get (shape);
  int common = pl_plate_get_common_support (self), support = common >= 0 ? common : self->all_edges;
  PlDocument *document = pl_document_copy (self->document);

  for (int i = 0; before->sizes[i] != NULL; i++)
    if (!g_strv_contains (after->sizes, before->sizes[i]))
      pl_document_set (document, "plate", before->sizes[i], NULL);
  pl_document_set (document, "plate", "path", NULL);
  for (int tag = 0; tag < self->n_shape_edges; tag++)
    if (pl_shape_find_edge (after, pl_plate_get_edge (self, tag)->name) == PL_NO_TAG)
      pl_document_set (document, "edges", pl_plate_get_edge (self, tag)->name, NULL);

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
  return pl_plate_refit (self, document, NULL, shape == self->shape ? PL_REFIT_RESIZED : PL_REFIT_NEW_SHAPE,
                         error);
}

PlPlate *
pl_plate_with_geometry (const PlPlate *self, int shape, const double sizes[2], GError **error)
{
  gboolean is_outline = pl_shape_get (shape) == &pl_shape_outline;
  g_autoptr (PlPlate) plate =
      is_outline ? pl_plate_as_outline (self, error) : free_edge_names (self, pl_shape_get (shape), error);

  if (plate == NULL)
    return NULL;
  return is_outline ? pl_plate_with_outline_size (plate, (PlVec2){ sizes[0], sizes[1] }, error)
                    : change_shape (plate, shape, sizes, error);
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
  if (pl_shape_get (shape) == &pl_shape_outline)
    return pl_plate_as_outline (self, error);
  return pl_plate_with_geometry (
      self, shape, g_strv_contains (pl_shape_get (shape)->sizes, "radius") ? curved : straight, error);
}

static void
set_frequency (PlDocument *document, const char *key, double frequency)
{
  g_autofree char *text = frequency > 0 ? pl_quantity_format (frequency, PL_FREQUENCY, "1 Hz", DIGITS) : NULL;

  pl_document_set (document, "view", key, text);
}

PlPlate *
pl_plate_with_view (const PlPlate *self, const PlViewSettings *view, GError **error)
{
  PlDocument *document = pl_document_copy (self->document);
  const PlViewSettings defaults = pl_view_settings_get_default (view->page);
  g_autofree char *mode = view->mode > 0 ? g_strdup_printf ("%d", view->mode) : NULL;
  const PlKey *key;

  pl_document_remove (document, "view");
  pl_document_set (document, "view", "page", pl_page_keyword (view->page)->name);
  pl_document_set (document, "view", "mode", mode);
  set_frequency (document, "frequency", view->frequency);
  set_frequency (document, "plot-from", view->limits[0]);
  set_frequency (document, "plot-to", view->limits[1]);
  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    if (g_str_equal (key->section, "view") && key->type == PL_KEY_CHOICE)
      {
        int choice = *(int *) pl_key_locate (key, self, view);

        /* Sand takes the place of the nodal lines unless they are asked for, and the power brings its arrows.
         */
        if (choice != *(int *) pl_key_locate (key, self, &defaults)
            || (view->panel == PL_PANEL_POWER && g_str_equal (key->keyword.name, "energy-flow"))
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

/* Whether it is a probe that an actuator reads, and that `other` has nothing to put in place of. */
static gboolean
is_sensor (const PlPlate *self, const PlDocumentSection *section, const PlPlate *other)
{
  for (const PlDevice *actuator = self->actuators; actuator < self->actuators + self->n_actuators; actuator++)
    if (actuator->sensor > 0 && g_str_equal (pl_device_get_sensor (actuator, self)->id, section->id))
      return pl_document_find (other->document, section->id) == NULL;
  return FALSE;
}

PlPlate *
pl_plate_with_loads_of (const PlPlate *self, const PlPlate *other, GError **error)
{
  PlDocument *document = pl_document_copy (self->document);
  const GPtrArray *own = self->document->sections, *given = other->document->sections;
  gboolean is_alike = self->shape == other->shape && self->n_shape_edges == other->n_shape_edges;
  g_autoptr (GArray) map = is_alike ? pl_edge_map_new (self->n_shape_edges) : NULL;

  /* Its own dampers stay as they are. */
  PlPlate source = *other;

  source.n_dampers = 0;

  pl_document_fix_tuning (document);
  for (guint i = 0; i < own->len; i++)
    if (is_excitation (own->pdata[i]) && !is_sensor (self, own->pdata[i], other))
      pl_document_remove (document, ((PlDocumentSection *) own->pdata[i])->id);
  for (guint i = 0; i < given->len; i++)
    if (is_excitation (given->pdata[i]))
      pl_document_add_section (document, ((PlDocumentSection *) given->pdata[i])->id, given->pdata[i]);
  pl_document_refit_loads (document, &source, self, map, is_alike ? PL_REFIT_RESIZED : PL_REFIT_NEW_SHAPE);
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
