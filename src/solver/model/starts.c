#include "model/starts.h"

#include "error.h"
#include "model/edit.h"

#include <glib/gi18n.h>

/* A plate that nothing holds would fly off, and its drift would swamp the trace, so it is pulled back as
 * hard. */
#define BLOW "(t < period/6) * sin(6*pi*t/period)^2"
#define BLOW_AND_CATCH "(t < period/3) * sin(6*pi*t/period)^3"

static const char *const labels[] = {
  [PL_START_MODE] = N_ ("A mode"),
  [PL_START_STRIKE] = N_ ("A strike"),
  [PL_START_GRAVITY] = N_ ("Gravity"),
  [PL_START_EDGE_SHEAR] = N_ ("An edge shear"),
  [PL_START_SHAKE] = N_ ("A shaken support"),
  [PL_START_OTHER] = N_ ("The file’s loads"),
};

const char *
pl_start_get_label (PlStart start)
{
  return labels[start];
}

PlStart
pl_plate_get_start (const PlPlate *self)
{
  if (self->n_loads + (self->initial_mode > 0) != 1)
    return PL_START_OTHER;
  if (self->initial_mode > 0)
    return PL_START_MODE;
  if (self->loads[0].type == PL_LOAD_POINT)
    return PL_START_STRIKE;
  if (self->loads[0].type == PL_LOAD_GRAVITY)
    return PL_START_GRAVITY;
  if (self->loads[0].type == PL_LOAD_EDGE_VELOCITY)
    return PL_START_SHAKE;
  return self->loads[0].type == PL_LOAD_EDGE_SHEAR ? PL_START_EDGE_SHEAR : PL_START_OTHER;
}

static PlDocument *
copy_at_rest (const PlPlate *self)
{
  PlDocument *document = pl_document_copy (self->document);

  pl_document_remove (document, "initial");
  for (int i = 0; i < self->n_loads; i++)
    pl_document_remove (document, self->loads[i].id);
  return document;
}

static PlDocument *
copy_with_load (const PlPlate *self, const char *id, PlLoadType type, double value, int digits)
{
  PlDocument *document = copy_at_rest (self);
  g_autofree char *text = pl_quantity_format (value, pl_load_kind_get (type)->dimension, NULL, digits);

  pl_document_set (document, id, "type", pl_load_kind_word (type)->name);
  pl_document_set (document, id, "value", text);
  return document;
}

/* D h / L²: a force that bends the plate by a fraction of its thickness, however it is held. */
static double
gentle_force (const PlPlate *self)
{
  double share = pl_outline_is_beam (&self->outline) ? self->outline.width / self->outline.beam_length : 1;

  return share * pl_plate_get_bending_rigidity (self) * self->thickness
         / pow (pl_outline_get_extent (&self->outline), 2);
}

/* The first edge that holds the deflection, or that leaves it free; or PL_NO_EDGE. */
static int
find_edge (const PlPlate *self, gboolean held)
{
  for (int e = 0; e < pl_outline_count_named_edges (&self->outline); e++)
    if (pl_support_holds (self->supports[e], PL_DEFLECTION) == held)
      return e;
  return PL_NO_EDGE;
}

PlPlate *
pl_plate_start_from_mode (const PlPlate *self, int mode, GError **error)
{
  PlDocument *document =
      pl_plate_get_start (self) == PL_START_MODE ? pl_document_copy (self->document) : copy_at_rest (self);
  g_autofree char *number = g_strdup_printf ("%d", mode);

  pl_document_set (document, "initial", "mode", number);
  if (pl_plate_get_start (self) != PL_START_MODE)
    pl_document_set (document, "initial", "watch", pl_watch_word (PL_WATCH_INITIAL)->name);
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_start_from_strike (const PlPlate *self, PlPoint point, GError **error)
{
  gboolean again = pl_plate_get_start (self) == PL_START_STRIKE;
  const char *id = again ? self->loads[0].id : "load strike";
  PlDocument *document = again ? pl_document_copy (self->document)
                               : copy_with_load (self, id, PL_LOAD_POINT, -gentle_force (self), 1);

  point = pl_outline_clamp (&self->outline, pl_outline_round (&self->outline, point));
  pl_document_set_length (document, id, "x", point.x, 7);
  pl_document_set_length (document, id, "y", point.y, 7);
  if (!again)
    pl_document_set (document, id, "signal", find_edge (self, TRUE) != PL_NO_EDGE ? BLOW : BLOW_AND_CATCH);
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_start_from_gravity (const PlPlate *self, GError **error)
{
  return pl_plate_new (copy_with_load (self, "load weight", PL_LOAD_GRAVITY, 9.81, 3), error);
}

static PlPlate *
start_from_edge (const PlPlate *self, const char *id, PlLoadType type, int edge, double value,
                 const char *signal, GError **error)
{
  PlDocument *document = copy_with_load (self, id, type, value, 1);

  pl_document_set (document, id, "edge", pl_shape_get (self->outline.shape)->edges[edge].name);
  pl_document_set (document, id, "signal", signal);
  return pl_plate_new (document, error);
}

PlPlate *
pl_plate_start_from_edge_shear (const PlPlate *self, GError **error)
{
  int edge = find_edge (self, FALSE);

  if (edge != PL_NO_EDGE)
    return start_from_edge (self, "load push", PL_LOAD_EDGE_SHEAR, edge,
                            0.1 * gentle_force (self) / pl_edge_get_length (&self->outline.edges[edge]),
                            "t < period/2", error);
  pl_error_set_input (error, NULL, _ ("every edge is held; an edge shear needs one that is free or guided"));
  return NULL;
}

/* √(D / ρh) / L² is below the first ω, so the stroke is under a hundredth of the thickness. */
PlPlate *
pl_plate_start_from_shake (const PlPlate *self, GError **error)
{
  int edge = find_edge (self, TRUE);
  double omega = sqrt (pl_plate_get_bending_rigidity (self) / pl_plate_get_area_density (self))
                 / pow (pl_outline_get_extent (&self->outline), 2);

  if (edge != PL_NO_EDGE)
    return start_from_edge (self, "load shaker", PL_LOAD_EDGE_VELOCITY, edge, 0.01 * self->thickness * omega,
                            "sin(2*pi*t/period)", error);
  pl_error_set_input (error, NULL, _ ("there is no support to shake; clamp an edge, or support it simply"));
  return NULL;
}
