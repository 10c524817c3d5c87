#include "model/edit/attachments.h"

#include "error.h"
#include "model/devices.h"
#include "model/edit/lengths.h"
#include "model/edit/places.h"
#include "model/file/plate-read.h"
#include "model/file/sections.h"
#include "model/regions.h"

#include <glib/gi18n.h>

#define DEFAULT_POINT ((PlVec2){ 0.7, 0.35 }) /* in the first patch, or the bounding box */
#define STANDARD_GRAVITY 9.81

PlLocation
pl_plate_get_default_location (const PlPlate *self)
{
  PlVec2 low = self->geometry->low, high = self->geometry->high;
  PlVec2 in_box = { pl_vec2_lerp (low, high, DEFAULT_POINT.x).x,
                    pl_vec2_lerp (low, high, DEFAULT_POINT.y).y };

  return (PlLocation){ PL_NO_TAG, pl_plate_is_mapped (self)
                                      ? pl_block_structure_map (&self->blocks, 0, DEFAULT_POINT)
                                      : pl_geometry_find_interior_point (self->geometry, in_box) };
}

int
pl_plate_get_support_at (const PlPlate *self, PlLocation location)
{
  return pl_geometry_find_nearest (self->geometry, location.edge, location.point)->support;
}

gboolean
pl_plate_edge_accepts_load (const PlPlate *self, int edge, PlLoadType type)
{
  const PlLoadKind *kind = pl_load_kind_get (type);

  if (!pl_plate_has_dof (self, kind->dof))
    return FALSE;
  for (const PlCurve *curve = self->geometry->curves;
       curve < self->geometry->curves + self->geometry->n_curves; curve++)
    if (curve->tag == edge && pl_plate_constrains (self, curve->support, kind->dof) == kind->is_prescribed)
      return TRUE;
  return FALSE;
}

/* The edge opposite the first support is the natural one to load, so a free one is sought from there. The
 * holes come last. */
static int
find_edge (const PlPlate *self, PlLoadType type)
{
  int count = self->n_shape_edges, first = pl_load_kind_get (type)->is_prescribed ? 0 : count / 2;

  for (int k = 0; k < self->n_edges; k++)
    {
      int edge = k < count ? (first + k) % count : k;

      if (pl_plate_edge_accepts_load (self, edge, type))
        return edge;
    }
  return PL_NO_TAG;
}

static PlPlate *
refuse_edges (const PlPlate *self, PlLoadType type, GError **error)
{
  static const char *const reasons[PL_LOAD_LINE + 1] = {
    [PL_LOAD_EDGE_SHEAR] = N_ ("every edge is held; this needs one that is free or guided"),
    [PL_LOAD_EDGE_MOMENT] = N_ ("no edge can turn; a moment needs one that is free or simply supported"),
    [PL_LOAD_EDGE_TWIST] = N_ ("no edge can twist; this needs one that is free, guided or softly supported"),
    [PL_LOAD_EDGE_VELOCITY] = N_ ("there is no support to shake; clamp an edge, or support it simply"),
    [PL_LOAD_EDGE_ROTATION] = N_ ("there is no support to turn; clamp or guide an edge"),
  };

  pl_error_set_input (error, NULL, "%s",
                      !pl_plate_has_dof (self, pl_load_kind_get (type)->dof)
                          ? _ ("a beam bends in one plane, and does not twist")
                          : _ (reasons[type]));
  return NULL;
}

/* It is below the first ω for any supports. */
static double
get_omega_scale (const PlPlate *self)
{
  return pl_plate_get_omega_scale (self) / (G_PI * G_PI);
}

/* With the bending rigidity D, the force D h / L² bends the plate by a fraction of its thickness for any
 * supports. The loads that are likely to act at resonance are smaller. Each pushes down. */
static double
suggest_value (const PlPlate *self, PlLoadType type, int edge)
{
  const PlGeometry *geometry = self->geometry;
  double extent = pl_geometry_get_extent (geometry),
         velocity = 0.01 * self->section.thickness * get_omega_scale (self);
  double force = (pl_plate_is_beam (self) ? self->sizes.width / extent : 1)
                 * pl_section_get_bending_rigidity (&self->section) * self->section.thickness
                 / pow (extent, 2);
  double line_force = edge != PL_NO_TAG ? 0.1 * force / pl_geometry_get_edge_length (geometry, edge) : 0;
  const double values[] = {
    [PL_LOAD_GRAVITY] = STANDARD_GRAVITY,
    [PL_LOAD_PRESSURE] = 0.1 * force / geometry->area,
    [PL_LOAD_POINT] = 0.1 * force,
    [PL_LOAD_EDGE_SHEAR] = line_force,
    [PL_LOAD_EDGE_MOMENT] = line_force * extent,
    [PL_LOAD_EDGE_TWIST] = line_force * extent,
    [PL_LOAD_EDGE_VELOCITY] = velocity,
    [PL_LOAD_EDGE_ROTATION] = velocity / extent,
    [PL_LOAD_LINE] = 0.1 * force / extent,
  };

  return pl_load_type_has_direction (type) ? -pl_load_type_get_upward_sign (type) * values[type]
                                           : values[type];
}

void
pl_document_set_rounded_point (PlDocument *document, const PlGeometry *geometry, const char *id, PlVec2 point)
{
  point = pl_geometry_clamp (geometry, pl_geometry_round (geometry, point));
  pl_document_set_length (document, id, "x", point.x, 7);
  pl_document_set_length (document, id, "y", point.y, 7);
}

PlPlate *
pl_plate_with_load (const PlPlate *self, const char *id, PlLoadType type, PlLocation location,
                    const char *signal, GError **error)
{
  const PlLoadKind *kind = pl_load_kind_get (type);

  if (type == PL_LOAD_LINE && !pl_plate_is_beam (self))
    {
      g_autoptr (PlPath) path = pl_plate_suggest_load_path (self, PL_LOAD_SHAPE_SEGMENT, location.point);

      return pl_plate_with_path_load (self, type, path, signal, error);
    }
  if (kind->place == PL_ON_EDGE && location.edge == PL_NO_TAG)
    location.edge = find_edge (self, type);
  if (kind->place == PL_ON_EDGE && location.edge == PL_NO_TAG)
    return refuse_edges (self, type, error);

  PlDocument *document = pl_document_copy (self->document);
  g_autofree char *load_id =
      id != NULL ? g_strdup (id) : pl_document_make_id (self->document, "load", kind->keyword.name);
  g_autofree char *value = pl_quantity_format (suggest_value (self, type, location.edge), kind->dimension,
                                               NULL, type == PL_LOAD_GRAVITY ? 3 : 1);

  pl_document_remove (document, load_id);
  pl_document_set (document, load_id, "type", kind->keyword.name);
  if (kind->place == PL_ON_EDGE)
    pl_document_set (document, load_id, "edge", pl_plate_get_edge (self, location.edge)->name);
  pl_document_set (document, load_id, "value", value);
  if (kind->place == PL_AT_POINT)
    pl_document_set_rounded_point (document, self->geometry, load_id, location.point);
  pl_document_set (document, load_id, "signal", g_strcmp0 (signal, "1") != 0 ? signal : NULL);
  return pl_plate_new (document, error);
}

/* It has the total force that a load over the whole plate would get. */
PlPlate *
pl_plate_with_path_load (const PlPlate *self, PlLoadType type, const PlPath *path, const char *signal,
                         GError **error)
{
  const PlLoadKind *kind = pl_load_kind_get (type);
  PlDocument *document = pl_document_copy (self->document);
  double size = pl_load_path_get_size (path, type);
  g_autofree char *id = pl_document_make_id (self->document, "load", type == PL_LOAD_LINE ? "line" : "patch");
  g_autofree char *value = pl_quantity_format (
      size > 0 ? suggest_value (self, PL_LOAD_POINT, PL_NO_TAG) / size : 0, kind->dimension, NULL, 1);

  pl_document_set (document, id, "type", kind->keyword.name);
  pl_document_set (document, id, "value", value);
  pl_document_set_load_path (document, self, id, type, path);
  pl_document_set (document, id, "signal", g_strcmp0 (signal, "1") != 0 ? signal : NULL);
  return pl_plate_new (document, error);
}

/* The gain dissipates much of a cantilever's energy in each period. */
PlPlate *
pl_plate_with_damper (const PlPlate *self, int edge, GError **error)
{
  edge = edge != PL_NO_TAG ? edge : find_edge (self, PL_LOAD_EDGE_SHEAR);
  if (edge == PL_NO_TAG)
    return refuse_edges (self, PL_LOAD_EDGE_SHEAR, error);

  PlDocument *document = pl_document_copy (self->document);
  double mass = pl_plate_get_own_mass (self);
  g_autofree char *id = pl_document_make_id (self->document, "damper", "damper");
  g_autofree char *gain = pl_quantity_format (0.15 * mass * get_omega_scale (self)
                                                  / pl_geometry_get_edge_length (self->geometry, edge),
                                              PL_LINE_DAMPING, NULL, 1);

  pl_document_set (document, id, "edge", pl_plate_get_edge (self, edge)->name);
  pl_document_set (document, id, "gain", gain);
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_with_probe (const PlPlate *self, PlVec2 point, GError **error)
{
  g_autofree char *id = pl_document_make_id (self->document, "probe", "probe");

  return pl_plate_with_point (self, id, point, error);
}

PlPlate *
pl_plate_with_point (const PlPlate *self, const char *id, PlVec2 point, GError **error)
{
  const PlLoad *load = g_str_has_prefix (id, "load ") ? pl_plate_find_record (self, id) : NULL;

  if (load != NULL && load->path != NULL)
    {
      g_autoptr (PlPath) path = pl_plate_move_load_path (
          self, load, pl_geometry_round (self->geometry, pl_vec2_sub (point, pl_load_get_centre (load))));

      return pl_plate_with_load_path (self, load, path, error);
    }

  PlDocument *document = pl_document_copy (self->document);

  pl_document_set_rounded_point (document, self->geometry, id, point);
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_without (const PlPlate *self, const char *id, GError **error)
{
  PlDocument *document = pl_document_copy (self->document);
  const PlHole *hole = pl_plate_find_hole (self, id);

  for (guint i = 0; hole != NULL && i < self->document->sections->len; i++)
    {
      const PlDocumentSection *section = self->document->sections->pdata[i];
      const PlEntry *edge = pl_document_section_find (section, "edge");

      if (edge != NULL && pl_plate_find_edge (self, edge->value) == hole->tag)
        pl_document_remove (document, section->id);
    }
  for (const PlDevice *actuator = self->actuators; actuator < self->actuators + self->n_actuators; actuator++)
    if (actuator->sensor > 0 && g_str_equal (pl_device_get_sensor (actuator, self)->id, id))
      pl_document_set (document, actuator->id, "sensor", NULL);
  if (g_str_equal (id, "initial"))
    pl_document_fix_tuning (document);
  pl_document_remove (document, id);
  return pl_plate_new (document, error);
}
