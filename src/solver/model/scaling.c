#include "model/scaling.h"

#include "model/corners.h"
#include "model/edit/lengths.h"
#include "model/file/plate-read.h"
#include "model/plate-check.h"
#include "model/regions.h"

/* The thickness of the thin-plate limit, over the narrowest span. Round-off dominates below it, except at a
 * re-entrant corner, so any other body is made as thin as a plate may be. */
#define THIN_RATIO 2e-4

#define SOLID_SHEAR 3.5 /* kGh over D / h² in a solid plate */

static void
set_number (PlDocument *document, const char *id, const char *key, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (value > 0)
    pl_document_set (document, id, key, g_ascii_dtostr (text, sizeof text, value));
}

void
pl_document_scale_thickness (PlDocument *self, const PlPlate *plate, double thickness)
{
  double ratio = thickness / plate->thickness;

  set_number (self, "plate", "thickness", thickness);
  set_number (self, "core", "thickness", plate->core_thickness * ratio);
  for (const PlRegion *region = plate->regions; region < plate->regions + plate->n_regions; region++)
    set_number (self, region->id, "thickness", region->thickness * ratio);
}

static gboolean
is_plain (const PlPlate *plate)
{
  return pl_plate_is_mapped (plate) && !pl_plate_has_lumped_elements (plate) && plate->n_regions == 0
         && plate->section.is_solid;
}

/* Thin-plate theory has no soft support. */
static void
harden (PlDocument *document, const char *id, const char *key, int type)
{
  if (type == PL_SUPPORTED_SOFT)
    pl_document_set (document, id, key, pl_support_keyword (PL_SUPPORTED_HARD)->name);
}

/* Thin-plate frequencies are proportional to the thickness if the masses are too, the springs go as its cube,
 * and the spots stay as they are. */
static void
make_thin (PlDocument *document, const PlPlate *plate, double thickness)
{
  double ratio = thickness / plate->thickness;

  pl_document_scale_thickness (document, plate, thickness);
  for (int e = 0; e < plate->n_shape_edges; e++)
    harden (document, "edges", pl_plate_get_edge (plate, e)->name, pl_plate_get_support (plate, e));
  for (const PlHole *hole = plate->holes; hole < plate->holes + plate->n_holes; hole++)
    harden (document, hole->id, "support", hole->support);
  for (const PlLocalSupport *support = plate->local_supports;
       support < plate->local_supports + plate->n_local_supports; support++)
    {
      harden (document, support->id, "type", support->type);
      set_number (document, support->id, "stiffness", support->stiffness * pow (ratio, 3));
      set_number (document, support->id, "rotation-stiffness", support->rotation_stiffness * pow (ratio, 3));
      if (support->place == PL_SUPPORT_POST)
        set_number (document, support->id, "radius", pl_plate_get_spot_radius (plate, support->radius));
    }
  for (const PlMass *mass = plate->masses; mass < plate->masses + plate->n_masses; mass++)
    {
      set_number (document, mass->id, "mass", mass->mass * ratio);
      set_number (document, mass->id, "radius", pl_plate_get_spot_radius (plate, mass->radius));
    }
  for (const PlDevice *absorber = plate->absorbers; absorber < plate->absorbers + plate->n_absorbers;
       absorber++)
    {
      set_number (document, absorber->id, "mass", absorber->mass * ratio);
      set_number (document, absorber->id, "frequency", absorber->frequency * ratio);
      set_number (document, absorber->id, "radius", pl_plate_get_spot_radius (plate, absorber->radius));
    }
}

/* A soft core would still shear at that thickness, so each section gets the shear rigidity of a solid one. */
static void
stiffen_shear (PlPlate *plate)
{
  for (int k = 0; k <= plate->n_sections; k++)
    {
      PlSection *section = k < plate->n_sections ? &plate->sections[k] : &plate->section;

      if (section->is_solid)
        continue;
      section->shear[0][0] = section->shear[1][1] =
          SOLID_SHEAR * sqrt (section->bending_rigidity.least * section->bending_rigidity.most)
          / pow (section->thickness, 2);
      section->shear[0][1] = section->shear[1][0] = 0;
      pl_section_factorise (section);
    }
  g_array_unref (plate->corners);
  pl_plate_find_corners (plate);
}

PlPlate *
pl_plate_new_thin (const PlPlate *plate, PlDocument *body, GError **error)
{
  double least = plate->thickness;

  for (int k = 0; k < plate->n_sections; k++)
    least = fmin (least, plate->sections[k].thickness);

  double thickness =
      fmax (pl_plate_is_mapped (plate) ? THIN_RATIO * plate->geometry->narrowest * plate->thickness
                                             / pl_plate_get_thicknesses (plate).most
                                       : 0,
            2 * PL_MIN_THICKNESS_RATIO * pl_geometry_get_extent (plate->geometry) * plate->thickness / least);

  if (!is_plain (plate))
    make_thin (body, plate, fmin (thickness, plate->thickness));
  else if (thickness < plate->thickness)
    pl_document_set_length (body, "plate", "thickness", thickness, 3);

  PlPlate *thin = pl_plate_new (body, error);

  if (thin == NULL || is_plain (plate))
    return thin;

  /* The two are compared on one display grid. */
  thin->blocks = plate->blocks;
  stiffen_shear (thin);
  return thin;
}
