#include "model/plate-check.h"

#include "error.h"
#include "model/devices.h"
#include "model/file/keys.h"
#include "model/formula.h"
#include "model/load-paths.h"
#include "model/locale.h"
#include "model/material-check.h"
#include "model/regions.h"

#include <glib/gi18n.h>

/* A size typed exactly at a limit passes, whichever way it rounds. */
#define SLACK (1 + 1e-9)

#define MIN_SPOT_RATIO 2e-6 /* the radius of a post or a mass, over the extent */

/* An initial deflection is sampled at this many points, and may have this fraction of its peak at a
 * support. */
#define N_SAMPLES 200
#define SUPPORT_TOLERANCE 0.01

static const char *
origin_of (const PlPlate *plate, const char *id, const char *key)
{
  return pl_document_locate (plate->document, id, key);
}

static gboolean
check_thickness (const PlPlate *plate, const char *id, double thickness, GError **error)
{
  double least = PL_MIN_THICKNESS_RATIO * pl_geometry_get_extent (plate->geometry),
         most = PL_MAX_THICKNESS_RATIO * plate->geometry->narrowest;

  if (thickness * SLACK >= least && thickness <= most * SLACK)
    return TRUE;

  g_autofree char *min = pl_quantity_show (least, PL_LENGTH, NULL, 4);
  g_autofree char *max = pl_quantity_show (most, PL_LENGTH, NULL, 4);

  return PL_REFUSE (error, origin_of (plate, id, "thickness"),
                    pl_quantity_is_bare (pl_document_get (plate->document, id, "thickness"))
                        ? _ ("a plate of this size must be from %s to %s thick; a bare number is in metres")
                        : _ ("a plate of this size must be from %s to %s thick"),
                    min, max);
}

static gboolean
check_proportions (const PlPlate *plate, GError **error)
{
  const PlGeometry *geometry = plate->geometry;
  const PlShape *shape = pl_shape_get (plate->shape);
  const char *last_size = shape == &pl_shape_outline ? "path" : shape->sizes[shape->sizes[1] != NULL];
  int max_ratio = shape == &pl_shape_ellipse ? PL_MAX_ELLIPSE_RATIO : PL_MAX_ASPECT_RATIO;
  double extent = pl_geometry_get_extent (geometry);

  if (geometry->narrowest <= 0)
    return PL_REFUSE (error, origin_of (plate, "plate", last_size),
                      _ ("the inner radius must be below the radius"));
  if (fmin (geometry->narrowest, geometry->high.y - geometry->low.y) * max_ratio * SLACK < extent)
    return PL_REFUSE (error, origin_of (plate, "plate", last_size),
                      _ ("the plate is too slender; it may be at most %d times as long as it is wide"),
                      max_ratio);
  if (plate->sizes.inner_radius > 0
      && plate->sizes.inner_radius * PL_MAX_ASPECT_RATIO * SLACK < plate->sizes.radius)
    return PL_REFUSE (error, origin_of (plate, "plate", last_size),
                      _ ("the hole is too small; the radius may be at most %d times the inner radius"),
                      PL_MAX_ASPECT_RATIO);

  for (const PlRegion *region = plate->regions; region < plate->regions + plate->n_regions; region++)
    if (region->thickness > 0 && !check_thickness (plate, region->id, region->thickness, error))
      return FALSE;
  return check_thickness (plate, "plate", plate->thickness, error);
}

static gboolean
check_point (const PlPlate *plate, const char *id, PlVec2 point, GError **error)
{
  const PlGeometry *geometry = plate->geometry;
  gboolean x_fits = point.x >= geometry->low.x && point.x <= geometry->high.x;
  const char *origin = origin_of (plate, id, x_fits ? "y" : "x");

  if (pl_geometry_contains (geometry, point))
    return TRUE;
  if (pl_geometry_is_in_hole (geometry, point))
    return PL_REFUSE (error, origin, _ ("[%s] is in the hole; move it onto the plate"), id);
  if (pl_shape_get (plate->shape) == &pl_shape_outline)
    {
      g_autofree char *place = pl_point_show (point, pl_geometry_get_extent (geometry));

      return PL_REFUSE (error, origin, _ ("[%s] is off the plate, at %s"), id, place);
    }
  if (geometry->low.x < 0)
    return PL_REFUSE (error, origin, _ ("[%s] is off the plate; x and y count from its centre"), id);
  return PL_REFUSE (error, origin, _ ("[%s] is off the plate; x and y count from its lower left corner"), id);
}

/* The plate feels the size of a spot through its logarithm, so it cannot be taken as a point. */
static gboolean
check_spot (const PlPlate *plate, const char *id, PlVec2 point, double radius, GError **error)
{
  double extent = pl_geometry_get_extent (plate->geometry);

  if (radius == 0 || (radius * SLACK >= MIN_SPOT_RATIO * extent && radius <= SLACK * extent))
    return check_point (plate, id, point, error);

  g_autofree char *min = pl_quantity_show (MIN_SPOT_RATIO * extent, PL_LENGTH, NULL, 4);
  g_autofree char *max = pl_quantity_show (extent, PL_LENGTH, NULL, 4);

  return PL_REFUSE (error, origin_of (plate, id, "radius"),
                    _ ("on this plate the radius of [%s] must be from %s to %s"), id, min, max);
}

static gboolean
check_scheme (const PlPlate *plate, GError **error)
{
  if (plate->scheme == PL_SCHEME_LAGRANGE && plate->order > PL_MAX_LAGRANGE_ORDER)
    return PL_REFUSE (error, origin_of (plate, "mesh", "order"),
                      _ ("the lagrange scheme has orders 1 and 2"));
  if ((plate->scheme == PL_SCHEME_LAGRANGE || plate->form == PL_FORM_VELOCITY)
      && (pl_shape_get (plate->shape) == &pl_shape_outline
          || plate->n_holes + plate->n_local_supports + plate->n_masses > 0))
    return plate->form == PL_FORM_VELOCITY
               ? PL_REFUSE (error, origin_of (plate, "mesh", "form"),
                            _ ("the velocity form is for rectangles with no hole, no [support] and no "
                               "[mass]; use the force form"))
               : PL_REFUSE (error, origin_of (plate, "mesh", "scheme"),
                            _ ("the paper’s scheme does not apply to an outline, a hole, a [support] or a "
                               "[mass]; use the spectral scheme"));
  if (plate->n_absorbers > 0 && (plate->scheme == PL_SCHEME_LAGRANGE || plate->form == PL_FORM_VELOCITY))
    return PL_REFUSE (error, origin_of (plate, "mesh", plate->form == PL_FORM_VELOCITY ? "form" : "scheme"),
                      _ ("an absorber needs the spectral scheme in its force form"));
  if (plate->form != PL_FORM_VELOCITY)
    return TRUE;
  if (pl_shape_get (plate->shape) != &pl_shape_rectangle)
    return PL_REFUSE (error, origin_of (plate, "mesh", "form"),
                      _ ("the velocity form is for rectangles only; use the force form"));
  if (plate->n_regions > 0)
    return PL_REFUSE (
        error, origin_of (plate, "mesh", "form"),
        _ ("the velocity form needs smooth stresses, which jump at a [region]; use the force form"));
  if (plate->scheme != PL_SCHEME_SPECTRAL)
    return PL_REFUSE (
        error, origin_of (plate, "mesh", "form"),
        _ ("the velocity form needs the spectral scheme, since equal orders give it spurious modes"));
  if (plate->order > PL_MAX_VELOCITY_ORDER)
    return PL_REFUSE (error, origin_of (plate, "mesh", "order"), _ ("the velocity form has orders up to %d"),
                      PL_MAX_VELOCITY_ORDER);
  return TRUE;
}

/* Whether any part of an edge has `dof` held, or else any part has it free. */
static gboolean
has_part (const PlPlate *plate, int edge, PlDof dof, gboolean is_held)
{
  for (const PlCurve *curve = plate->geometry->curves;
       curve < plate->geometry->curves + plate->geometry->n_curves; curve++)
    if (curve->tag == edge && pl_plate_constrains (plate, curve->support, dof) == is_held)
      return TRUE;
  return FALSE;
}

static gboolean
check_prescribed_motions (const PlPlate *plate, GError **error)
{
  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    {
      const PlLoadKind *kind = pl_load_kind_get (load->type);

      if (kind->is_prescribed && !has_part (plate, load->edge, kind->dof, TRUE))
        return PL_REFUSE (error, origin_of (plate, load->id, "edge"),
                          kind->dof == PL_DEFLECTION
                              ? _ ("[%s] moves a support, so its edge must be clamped or simply supported")
                              : _ ("[%s] turns a support, so its edge must be clamped or guided"),
                          load->id);
    }
  return TRUE;
}

static gboolean
violates_supports (const PlPlate *plate)
{
  const PlGeometry *geometry = plate->geometry;
  g_autoptr (PlFormula) formula =
      pl_formula_new_for_plate (plate->displacement, PL_FORMULA_POSITION, plate, NULL);
  g_autoptr (GArray) points = pl_geometry_spread_points (geometry, N_SAMPLES);
  double max_interior = 0, max_on_supports = 0;

  for (int k = 0; k < N_SAMPLES; k++)
    {
      PlVec2 unit = { (k + 0.5) / N_SAMPLES, fmod (k * G_SQRT2, 1) };
      PlVec2 point = pl_plate_is_mapped (plate)
                         ? pl_block_structure_map (&plate->blocks, k % plate->blocks.n_patches, unit)
                         : g_array_index (points, PlVec2, k % points->len);

      max_interior = fmax (max_interior, fabs (pl_formula_at_point (formula, point)));
      for (const PlCurve *curve = geometry->curves;
           curve < geometry->curves + geometry->n_curves + geometry->n_walls; curve++)
        if (pl_plate_constrains (plate, curve->support, PL_DEFLECTION))
          max_on_supports = fmax (max_on_supports,
                                  fabs (pl_formula_at_point (formula, pl_curve_get_point (curve, unit.x))));
    }
  for (const PlLocalSupport *post = plate->local_supports;
       post < plate->local_supports + plate->n_local_supports; post++)
    if (post->place == PL_SUPPORT_POST && pl_plate_constrains (plate, post->tag, PL_DEFLECTION))
      max_on_supports = fmax (max_on_supports, fabs (pl_formula_at_point (formula, post->point)));
  return max_on_supports > SUPPORT_TOLERANCE * max_interior;
}

static void
collect_warnings (PlPlate *plate)
{
  pl_plate_warn_of_materials (plate);
  if (pl_document_get (plate->document, "edges", "all") != NULL && pl_plate_names_every_edge (plate))
    pl_plate_warn (plate, "edges", "all",
                   _ ("“all” changes nothing, since every edge has a line of its own"));
  if (pl_plate_get_thicknesses (plate).most > plate->geometry->narrowest / 3 * SLACK)
    pl_plate_warn (plate, "plate", "thickness",
                   _ ("the plate is thicker than a third of its span, where plate theory is rough"));

  if (plate->scheme == PL_SCHEME_LAGRANGE && plate->order == 1)
    pl_plate_warn (
        plate, "mesh", "order",
        _ ("P1 triangles are too stiff on a thin plate, and some of their higher modes are spurious"));
  if (plate->scheme == PL_SCHEME_LAGRANGE && !pl_plate_is_mapped (plate)
      && !pl_plate_has_square_steps (plate))
    pl_plate_warn (plate, "mesh", "scheme",
                   _ ("these regions make the paper’s triangles irregular, so on a thin plate they are too "
                      "stiff and their stresses are rough; compare with the spectral scheme"));

  for (int i = 0; i < plate->n_loads; i++)
    {
      const PlLoad *load = &plate->loads[i];
      const PlLoadKind *kind = pl_load_kind_get (load->type);

      if (kind->place == PL_ON_EDGE && !kind->is_prescribed
          && !has_part (plate, load->edge, kind->dof, FALSE))
        pl_plate_warn (plate, load->id, "edge",
                       _ ("the loaded edge is held, so its support takes the whole load"));
      if (load->overhangs)
        pl_plate_warn (plate, load->id, load->extent == PL_EXTENT_PATH ? "path" : "x",
                       _ ("a part of [%s] is off the plate, and is left out"), load->id);
    }
  for (const PlDamper *damper = plate->dampers; damper < plate->dampers + plate->n_dampers; damper++)
    if (!has_part (plate, damper->edge, PL_DEFLECTION, FALSE))
      pl_plate_warn (plate, damper->id, "edge",
                     _ ("the damped edge is held, so the damper has nothing to resist"));
  if (pl_document_get (plate->document, "initial", "displacement") != NULL && violates_supports (plate))
    pl_plate_warn (
        plate, "initial", "displacement",
        _ ("the starting deflection is not zero at a support, so the plate starts with a kink there"));
}

gboolean
pl_plate_check (PlPlate *plate, GError **error)
{
  if (!check_proportions (plate, error))
    return FALSE;
  if (!check_scheme (plate, error) || !check_prescribed_motions (plate, error)
      || !pl_plate_read_paths (plate, error))
    return FALSE;
  if (plate->amplitude != 0 && plate->initial_mode == 0)
    return PL_REFUSE (error, origin_of (plate, "initial", "amplitude"),
                      _ ("an amplitude needs a line “mode = …”"));

  for (int i = 0; i < plate->n_loads; i++)
    if (pl_load_kind_get (plate->loads[i].type)->place == PL_AT_POINT
        && !check_point (plate, plate->loads[i].id, plate->loads[i].point, error))
      return FALSE;

  for (int i = 0; i < plate->n_probes; i++)
    if (!check_point (plate, plate->probes[i].id, plate->probes[i].point, error))
      return FALSE;

  for (int i = 0; i < plate->n_masses; i++)
    if (!check_spot (plate, plate->masses[i].id, plate->masses[i].point, plate->masses[i].radius, error))
      return FALSE;
  for (const PlLocalSupport *post = plate->local_supports;
       post < plate->local_supports + plate->n_local_supports; post++)
    if (post->place == PL_SUPPORT_POST && !check_spot (plate, post->id, post->point, post->radius, error))
      return FALSE;
  for (int i = 0; i < pl_plate_count_devices (plate); i++)
    {
      const PlDevice *device = pl_plate_get_device (plate, i);

      if (!check_spot (plate, device->id, device->point, device->radius, error))
        return FALSE;
    }
  collect_warnings (plate);
  return pl_plate_check_devices (plate, error);
}
