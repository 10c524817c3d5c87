#include "mesh/dispersion.h"

/* Mindlin's dispersion relation, k⁴ − (R + S) k² + R S − ρh ω² / D = 0. Here D is the bending rigidity, R =
 * ω² ρh³ / 12D, and S is ω² ρh over the shear rigidity. */
double
pl_wave_number_at_frequency (const PlPlate *plate, double omega)
{
  double D = pl_section_get_bending_rigidity (&plate->section), inertia = omega * omega * plate->section.mass;
  double R = omega * omega * plate->section.rotary_inertia / D;
  double S = inertia / pl_section_get_shear_rigidity (&plate->section);

  return sqrt ((R + S) / 2 + sqrt ((R - S) * (R - S) / 4 + inertia / D));
}

/* The same relation as a quadratic in ω², of which this is the lower root. */
double
pl_frequency_at_wave_number (const PlPlate *plate, double wave_number)
{
  double D = pl_section_get_bending_rigidity (&plate->section), k2 = wave_number * wave_number;
  double r = plate->section.rotary_inertia / D;
  double s = plate->section.mass / pl_section_get_shear_rigidity (&plate->section);
  double b = (r + s) * k2 + plate->section.mass / D;

  return k2 * sqrt (2 / (b + sqrt (b * b - 4 * r * s * k2 * k2)));
}

/* Weyl's law: 4π count = area k² − perimeter_term k. A stiff edge removes modes, and a free one adds some. A
 * post removes about one. */
double
pl_wave_number_at_mode (const PlPlate *plate, int count)
{
  static const double edge_term[] = {
    [PL_FREE] = -1.7, [PL_CLAMPED] = 1.8, [PL_SUPPORTED_HARD] = 1, [PL_SUPPORTED_SOFT] = 1, [PL_GUIDED] = -1,
  };
  const PlGeometry *geometry = plate->geometry;
  double perimeter_term = 0;

  count += plate->n_local_supports;
  if (pl_plate_is_beam (plate))
    return G_PI * (count + 0.5) / plate->sizes.length;
  for (const PlCurve *curve = geometry->curves; curve < geometry->curves + geometry->n_curves; curve++)
    perimeter_term += edge_term[pl_plate_get_support (plate, curve->support)] * curve->length;
  for (int k = 0; k < geometry->n_walls; k++)
    perimeter_term += 2 * edge_term[PL_CLAMPED] * geometry->curves[geometry->n_curves + k].length;
  return (perimeter_term + sqrt (perimeter_term * perimeter_term + 16 * G_PI * count * geometry->area))
         / (2 * geometry->area);
}

/* Bending and shear in series, over the whole extent. */
double
pl_typical_omega (const PlPlate *plate)
{
  double k = G_PI / pl_geometry_get_extent (plate->geometry);
  double compliance = 1 / (pl_section_get_bending_rigidity (&plate->section) * pow (k, 4))
                      + 1 / (pl_section_get_shear_rigidity (&plate->section) * k * k);

  return 1 / sqrt (compliance * plate->section.mass);
}
