#include "model/corners.h"

#define MAX_MISALIGNMENT (56 * G_PI / 180)
#define MIN_CELL_SIZE 3e-9 /* of the largest coordinate */

/* The strengths: between like supports, between unlike ones, and between two that each hold one rotation. */
#define LIKE_STRENGTH 0.04
#define MIXED_STRENGTH 0.2
#define HARD_STRENGTH 0.3

/* With π / angle below this a corner is nearly a crack, whose two terms are both strong. */
#define CRACK_RATIO 0.6

/* With it above this, the moments between like supports vanish at the tip. */
#define CONVEX_RATIO 1.3
#define CONVEX_STRENGTH 0.004

/* What is left of a corrected term, over δ², while the cells are larger than the thickness. */
#define UNCORRECTED_STRENGTH 0.02

typedef struct
{
  double exponent, strength;
} Singularity;

/* A ray along a curve, which has the plate on its left if it `departs`, and else on its right. */
typedef struct
{
  PlVec2 point, direction;
  const PlCurve *curve;
  gboolean departs;
} Ray;

static gboolean
holds_one_rotation (unsigned dofs)
{
  return ((dofs & PL_NORMAL_ROTATION) != 0) != ((dofs & PL_TANGENT_ROTATION) != 0);
}

static double
get_misalignment (double angle, const unsigned dofs[2])
{
  return remainder ((((dofs[0] ^ dofs[1]) & PL_NORMAL_ROTATION) != 0 ? G_PI_2 : 0) - angle, G_PI);
}

/* A term with a whole exponent is a polynomial, and one near that is nearly one. */
static Singularity
take_stronger (Singularity so_far, double exponent, double strength)
{
  Singularity term = { exponent, strength * (exponent < 0.5 ? 1 : pow (sin (G_PI * exponent), 2)) };

  return term.strength > 1e-9
                 && term.strength * pow (1e-5, term.exponent) > so_far.strength * pow (1e-5, so_far.exponent)
             ? term
             : so_far;
}

/* The rotations are a plane elastic field, with Williams's exponents. Those of a clamped or a free side are
 * fitted by powers of π / angle; the others are exact. */
static Singularity
add_rotation_terms (Singularity found, double angle, const unsigned dofs[2], gboolean is_corrected)
{
  unsigned first = dofs[0] & ~PL_DEFLECTION, second = dofs[1] & ~PL_DEFLECTION;
  double ratio = G_PI / angle, misalignment = fabs (get_misalignment (angle, dofs));

  if (holds_one_rotation (first) && holds_one_rotation (second))
    {
      if (!is_corrected && misalignment > PL_MAX_SMOOTH_ANGLE)
        found = take_stronger (found, misalignment / angle, HARD_STRENGTH * fmin (3 * misalignment, 1));
      return take_stronger (found, (G_PI - misalignment) / angle, HARD_STRENGTH);
    }
  if (first == second)
    return take_stronger (found, fmax (pow (ratio, ratio < 1 || first != 0 ? 1.5 : 0.6), 0.5),
                          ratio < CRACK_RATIO    ? MIXED_STRENGTH
                          : ratio > CONVEX_RATIO ? CONVEX_STRENGTH
                                                 : LIKE_STRENGTH);
  if (holds_one_rotation (first) || holds_one_rotation (second))
    return take_stronger (
        found, ratio > 1 ? fmin (0.5 * pow (ratio, 1.5), fmax (ratio / 2, 0.75)) : ratio / 2, MIXED_STRENGTH);
  return take_stronger (found, 0.5 * pow (ratio, ratio > 1 ? 0.6 : 1), MIXED_STRENGTH);
}

/* In Mindlin's theory w is harmonic near the tip. In Kirchhoff's, θ·s is held wherever w is. */
static Singularity
add_terms (Singularity found, double angle, const unsigned dofs[2], gboolean is_thin, gboolean is_corrected)
{
  unsigned held[2];

  for (int k = 0; k < 2; k++)
    held[k] = dofs[k] | (is_thin && (dofs[k] & PL_DEFLECTION) != 0 ? PL_TANGENT_ROTATION : 0);
  if (!is_thin)
    found = take_stronger (found, G_PI / angle / (((dofs[0] ^ dofs[1]) & PL_DEFLECTION) != 0 ? 2 : 1),
                           LIKE_STRENGTH);
  return add_rotation_terms (found, angle, held, is_corrected);
}

/* What a curve holds. A spring lies between holding and not, and to one wedge a wall may be as a clamp, so
 * those have a second `variant`. */
static unsigned
get_held_dofs (const PlPlate *plate, const PlCurve *curve, int variant)
{
  const PlSupport *support = &plate->supports[curve->support];
  unsigned dofs = 0;

  for (unsigned dof = 1; dof < PL_ALL_DOFS; dof *= 2)
    dofs |= (variant == 0 ? pl_support_holds (support, dof) : pl_support_resists (support, dof)) ? dof : 0;
  return variant == 1 && curve->tag == PL_NO_TAG && (dofs & PL_DEFLECTION) != 0 ? PL_ALL_DOFS : dofs;
}

static void
find_exponents (PlCorner *self, const PlPlate *plate, gboolean is_alone)
{
  unsigned dofs[] = { get_held_dofs (plate, self->curves[0], 0), get_held_dofs (plate, self->curves[1], 0) };
  double misalignment = get_misalignment (self->angle, dofs);
  Singularity found[] = { { INFINITY, 0 }, { INFINITY, 0 } };

  if (is_alone && holds_one_rotation (dofs[0]) && holds_one_rotation (dofs[1])
      && fabs (misalignment) > PL_MAX_SMOOTH_ANGLE
      && fabs (misalignment) < fmin (MAX_MISALIGNMENT, 0.7 * self->angle))
    self->misalignment = misalignment;
  for (int k = 0; k < 8; k++)
    {
      dofs[0] = get_held_dofs (plate, self->curves[0], k & 1);
      dofs[1] = get_held_dofs (plate, self->curves[1], (k & 2) != 0);
      found[k / 4] = add_terms (found[k / 4], self->angle, dofs, k / 4, self->misalignment != 0);
    }
  self->exponent = found[0].exponent;
  self->thin_exponent = found[1].exponent;
  /* A term that is no gradient changes its form at about a thickness, and so feeds all the others. */
  if (self->misalignment < 0)
    self->thin_exponent = -self->misalignment / self->angle;
  self->strength = fmax (found[0].strength, found[1].strength);
}

static GArray *
list_rays (const PlGeometry *geometry)
{
  GArray *rays = g_array_new (FALSE, FALSE, sizeof (Ray));

  for (const PlCurve *curve = geometry->curves;
       curve < geometry->curves + geometry->n_curves + geometry->n_walls; curve++)
    for (int k = 0; k < (curve->tag == PL_NO_TAG ? 4 : 2); k++)
      g_array_append_vals (rays,
                           &(Ray){ k % 2 == 0 ? curve->from : curve->to,
                                   pl_vec2_scale (pl_curve_get_tangent (curve, k % 2), k % 2 == 0 ? 1 : -1),
                                   curve, k == 0 || k == 3 },
                           1);
  return rays;
}

/* The wedge from a ray to the next one anticlockwise. Returns how many wedges the vertex has. */
static int
close_wedge (const GArray *rays, const Ray *first, PlCorner *corner)
{
  int count = 0;

  *corner =
      (PlCorner){ first->point, { first->direction }, { first->curve, first->curve }, .angle = INFINITY };
  for (const Ray *ray = (const Ray *) rays->data; ray < (const Ray *) rays->data + rays->len; ray++)
    if (!ray->departs && ray->point.x == first->point.x && ray->point.y == first->point.y)
      {
        double angle = pl_vec2_angle (first->direction, ray->direction);

        angle += angle <= 0 ? 2 * G_PI : 0;
        count++;
        if (angle >= corner->angle)
          continue;
        corner->angle = angle;
        corner->rays[1] = ray->direction;
        corner->curves[1] = ray->curve;
      }
  return count;
}

GArray *
pl_plate_list_corners (const PlPlate *plate)
{
  GArray *corners = g_array_new (FALSE, FALSE, sizeof (PlCorner));
  g_autoptr (GArray) rays = list_rays (plate->geometry);

  for (guint k = 0; k < rays->len && !pl_plate_is_beam (plate); k++)
    {
      PlCorner corner;
      int count = g_array_index (rays, Ray, k).departs
                      ? close_wedge (rays, &g_array_index (rays, Ray, k), &corner)
                      : 0;

      if (count == 0)
        continue;
      if (fabs (corner.angle - G_PI) <= PL_MAX_SMOOTH_ANGLE)
        corner.angle = G_PI;
      corner.length = fmin (corner.curves[0]->length, corner.curves[1]->length);
      find_exponents (&corner, plate, count == 1 && corner.curves[0]->tag != PL_NO_TAG);
      if (corner.strength > 0 || corner.misalignment != 0)
        g_array_append_val (corners, corner);
    }
  return corners;
}

/* The energy within a radius r goes as r^2λ, and cells of order p resolve it down to about 1 / p² of their
 * size. */
double
pl_corner_estimate_error (const PlCorner *self, const PlPlate *plate, double wave_number, double size,
                          int order)
{
  double length = fmin (1 / wave_number, self->length), radius = size / (order * order);
  double border = fmin (plate->thickness / 4, length),
         error = self->strength
                 * pow (fmin (fmax (radius, border) / length, 1), 2 * fmin (self->thin_exponent, 1.5));
  int tag = self->curves[0]->support;

  if (radius < border)
    error *= pow (radius / border, 2 * fmin (self->exponent, 1.5));
  if (self->misalignment != 0)
    error += UNCORRECTED_STRENGTH * pow (self->misalignment, 2) * fmin (pow (size / (4 * border), 4), 1)
             * pow (fmin (radius / length, 1), 2 * fabs (self->misalignment) / self->angle);
  if (tag == self->curves[1]->support && tag >= plate->n_shape_edges && tag < plate->n_edges
      && pl_plate_get_support (plate, tag) == PL_FREE)
    error *= fmin (pow (wave_number * pl_geometry_get_edge_length (plate->outline, tag) / 4, 2), 1);
  return error;
}

double
pl_plate_get_min_cell_size (const PlPlate *plate)
{
  return MIN_CELL_SIZE * fmax (pl_vec2_norm (plate->geometry->low), pl_vec2_norm (plate->geometry->high));
}
