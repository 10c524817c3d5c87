#include "model/region-layout.h"

#include "error.h"
#include "geometry/tangencies.h"
#include "model/devices.h"
#include "model/outline.h"
#include "model/regions.h"

#include <glib/gi18n.h>

#define N_AROUND 8 /* the points at which the thickness around a spot is looked up */

static const char *
get_origin (const PlPlate *plate, const PlRegion *region)
{
  return pl_document_locate (plate->document, region->id, region->path_data != NULL ? "path" : "x");
}

/* Returns the index of the first section that is equal. Takes ownership of the layers. */
static int
add_section (PlPlate *plate, PlLaminate laminate)
{
  PlSection section = pl_laminate_get_section (&laminate);

  g_ptr_array_add (plate->storage, laminate.layers);
  if (pl_shape_get (plate->shape) == &pl_shape_beam)
    section = pl_section_of_beam (&section);
  for (int k = 0; k < plate->n_sections; k++)
    if (pl_section_equal (&plate->sections[k], &section))
      return k;
  plate->laminates[plate->n_sections] = laminate;
  plate->sections[plate->n_sections] = section;
  return plate->n_sections++;
}

/* With the plate's material it has the plate's lay-up and core. Any other is one solid layer. */
static gboolean
stack_region (PlPlate *plate, PlRegion *region, GError **error)
{
  const PlMaterial *core = plate->core_thickness > 0 && region->choice == 0 ? &plate->core : NULL;
  double thickness = region->thickness > 0 ? region->thickness : plate->thickness;

  region->has_own_angle = !isnan (region->angle);
  region->angle = region->has_own_angle ? region->angle : plate->material.angle;
  region->material = region->choice == 0 ? plate->material : pl_material_from_name (region->choice - 1);
  region->material.angle = region->angle;
  if (region->choice != 0 && plate->laminates->n_layers == 1)
    region->material.shear_factor = plate->material.shear_factor;
  if (core != NULL && thickness <= plate->core_thickness * (1 + 2 * PL_MIN_FACE_RATIO))
    return PL_REFUSE (
        error, pl_document_locate (plate->document, region->id, "thickness"),
        _ ("[%s] leaves no room for faces on the core; make it thicker, or give it a material of its own"),
        region->id);
  region->section =
      add_section (plate, pl_laminate_stack (&region->material, thickness, core, plate->core_thickness));
  return TRUE;
}

static gpointer
allocate (PlPlate *plate, gsize count, gsize size)
{
  gpointer block = g_malloc0_n (count, size);

  g_ptr_array_add (plate->storage, block);
  return block;
}

gboolean
pl_plate_stack_sections (PlPlate *plate, GError **error)
{
  if (plate->n_regions > PL_MAX_REGIONS)
    return PL_REFUSE (error, get_origin (plate, &plate->regions[PL_MAX_REGIONS]),
                      _ ("a plate may have at most %d regions"), PL_MAX_REGIONS);
  plate->sections = allocate (plate, plate->n_regions + 1, sizeof (PlSection));
  plate->laminates = allocate (plate, plate->n_regions + 1, sizeof (PlLaminate));
  plate->section_areas = allocate (plate, plate->n_regions + 1, sizeof (double));
  add_section (plate,
               pl_laminate_stack (&plate->material, plate->thickness,
                                  plate->core_thickness > 0 ? &plate->core : NULL, plate->core_thickness));

  int n_curves = plate->outline->n_curves;

  for (PlRegion *region = plate->regions; region < plate->regions + plate->n_regions; region++)
    {
      region->path = pl_plate_read_region_loop (plate, region, error);
      if (region->path == NULL || !stack_region (plate, region, error))
        return FALSE;
      n_curves += region->path->n_curves;
      if (n_curves > PL_MAX_CURVES)
        return PL_REFUSE (error, get_origin (plate, region),
                          _ ("the outline, the holes and the regions may have at most %d segments together"),
                          PL_MAX_CURVES);
    }
  return TRUE;
}

void
pl_plate_add_region_borders (PlPlate *plate, GArray *curves)
{
  for (PlRegion *region = plate->regions; region < plate->regions + plate->n_regions; region++)
    {
      g_autoptr (GArray) others = g_array_copy (curves);
      g_autoptr (PlPath) given = region->path;

      g_array_append_vals (others, plate->outline->curves, plate->outline->n_curves);
      for (const PlRegion *later = region + 1; later < plate->regions + plate->n_regions; later++)
        g_array_append_vals (others, later->path->curves, later->path->n_curves);
      region->path = pl_path_blunt_tangencies (given, (const PlCurve *) others->data, (int) others->len,
                                               pl_geometry_get_extent (plate->outline));
      g_array_append_vals (curves, region->path->curves, region->path->n_curves);
    }
}

/* By Green's theorem, over the curves around each section. It also notes which regions are on the plate, and
 * which of those show. */
static void
measure (PlPlate *plate, gboolean *is_on_plate)
{
  const PlGeometry *geometry = plate->geometry;

  for (int k = 0; k < 2 * pl_geometry_count_all_curves (geometry); k++)
    {
      const PlCurve *curve = &geometry->curves[k / 2];
      PlVec2 point = pl_plate_get_point_beside (plate, curve, k % 2);
      const PlRegion *top = pl_plate_find_region (plate, point);

      if (k % 2 == 1 && k / 2 < geometry->n_curves)
        continue;
      plate->section_areas[top != NULL ? top->section : 0] +=
          (k % 2 == 0 ? 1 : -1) * pl_curve_get_area_term (curve);
      if (top != NULL)
        plate->regions[top - plate->regions].is_exposed = TRUE;
      for (int i = 0; i < plate->n_regions; i++)
        is_on_plate[i] = is_on_plate[i] || pl_region_contains (&plate->regions[i], point);
    }
  for (int k = 0; k < plate->n_sections; k++)
    if (plate->section_areas[k] < pow (PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (geometry), 2))
      plate->section_areas[k] = 0;
}

/* The geometry with no interface between like sections, and with the boundary `loops`. */
static PlGeometry *
keep_interfaces (const PlPlate *plate, const PlGeometry *loops)
{
  const PlGeometry *all = plate->geometry;
  const PlCurve *first = pl_geometry_get_interfaces (all);
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (PlCurve));

  g_array_append_vals (kept, all->curves + all->n_curves, all->n_walls);
  for (const PlCurve *curve = first; curve < first + all->n_interfaces; curve++)
    if (pl_plate_get_section_beside (plate, curve, FALSE) != pl_plate_get_section_beside (plate, curve, TRUE))
      g_array_append_vals (kept, curve, 1);
  return pl_geometry_new_divided (loops, (const PlCurve *) kept->data, all->n_walls,
                                  (int) kept->len - all->n_walls);
}

static gboolean
check_steps_of_beam (const PlPlate *plate, GError **error)
{
  const PlCurve *first = pl_geometry_get_interfaces (plate->geometry);

  for (const PlCurve *curve = first; curve < first + plate->geometry->n_interfaces; curve++)
    if (curve->kind != PL_CURVE_LINE || fabs (curve->to.x - curve->from.x) > 1e-9 * plate->sizes.length)
      {
        const PlRegion *left = pl_plate_find_region (plate, pl_plate_get_point_beside (plate, curve, FALSE));
        const PlRegion *region = left != NULL ? left : plate->regions;

        return PL_REFUSE (error, get_origin (plate, region),
                          _ ("a beam is uniform across its width, so [%s] must cross it squarely from side "
                             "to side; or make the beam a rectangle"),
                          region->id);
      }
  return TRUE;
}

gboolean
pl_plate_find_interfaces (PlPlate *plate, GError **error)
{
  gboolean is_beam = pl_shape_get (plate->shape) == &pl_shape_beam;
  g_autofree gboolean *is_on_plate = g_new0 (gboolean, plate->n_regions);

  if (plate->n_regions == 0)
    {
      plate->section_areas[0] = plate->geometry->area;
      plate->section = plate->sections[0];
      return TRUE;
    }
  measure (plate, is_on_plate);
  for (int k = 0; k < plate->n_regions; k++)
    if (!is_on_plate[k])
      return PL_REFUSE (error, get_origin (plate, &plate->regions[k]),
                        plate->regions[k].path_data != NULL ? _ (
                            "[%s] is off the plate; the numbers of its path are in %s, as [plate] unit says")
                                                            : _ ("[%s] is off the plate"),
                        plate->regions[k].id, plate->unit_name);

  /* A beam's blocks refer to the four curves of its shape. */
  PlGeometry *geometry = keep_interfaces (plate, is_beam ? plate->outline : plate->geometry);
  int largest = 0;

  pl_geometry_unref (plate->geometry);
  plate->geometry = geometry;
  for (int k = 0; k < plate->n_sections; k++)
    largest = plate->section_areas[k] > plate->section_areas[largest] ? k : largest;
  plate->section = plate->sections[largest];
  return !is_beam || check_steps_of_beam (plate, error);
}

static void
size_spot (const PlPlate *plate, PlVec2 point, double *radius)
{
  if (*radius != 0 || plate->n_regions == 0)
    return;

  /* On an edge or an interface it takes the thickest part that it touches. */
  double step = 5 * PL_BOUNDARY_TOLERANCE * pl_geometry_get_extent (plate->outline), thickness = 0;

  for (int k = 0; k < N_AROUND; k++)
    {
      PlVec2 beside = pl_vec2_add (point, pl_vec2_polar (step, (k + 0.5) * 2 * G_PI / N_AROUND));

      if (pl_geometry_contains (plate->outline, beside))
        thickness = fmax (thickness, pl_plate_get_section_at (plate, beside)->thickness);
    }
  *radius = thickness != plate->thickness ? thickness / 2 : 0;
}

void
pl_plate_size_spots (PlPlate *plate)
{
  for (PlLocalSupport *post = plate->local_supports; post < plate->local_supports + plate->n_local_supports;
       post++)
    if (post->place == PL_SUPPORT_POST)
      size_spot (plate, post->point, &post->radius);
  for (PlMass *mass = plate->masses; mass < plate->masses + plate->n_masses; mass++)
    size_spot (plate, mass->point, &mass->radius);
  for (int k = 0; k < pl_plate_count_devices (plate); k++)
    {
      PlDevice *device = (PlDevice *) pl_plate_get_device (plate, k);

      size_spot (plate, device->point, &device->radius);
    }
  for (PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (pl_load_kind_get (load->type)->place == PL_AT_POINT)
      size_spot (plate, load->point, &load->radius);
}
