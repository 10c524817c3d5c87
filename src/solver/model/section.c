#include "model/section.h"

/* The upper triangular factor of an n × n matrix, which is stored by rows. */
static void
cholesky (int n, const double *matrix, double *root)
{
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      {
        double rest = matrix[i * n + j];

        for (int k = 0; k < i; k++)
          rest -= root[k * n + i] * root[k * n + j];
        root[i * n + j] = j < i ? 0 : j == i ? sqrt (rest) : rest / root[i * n + i];
      }
}

void
pl_section_factorise (PlSection *self)
{
  cholesky (3, (const double *) self->bending, (double *) self->bending_root);
  cholesky (2, (const double *) self->shear, (double *) self->shear_root);
}

/* `nu` is the coupling of the two curvatures. */
static PlSection
make_isotropic (const PlMaterial *material, double nu, double h)
{
  double D = material->young * pow (h, 3) / (12 * (1 - nu * nu));
  double kGh = material->shear_factor * pl_material_get_shear_modulus (material) * h;
  PlSection section = {
    .bending = { { D, nu * D, 0 }, { nu * D, D, 0 }, { 0, 0, D * (1 - nu) / 2 } },
    .shear = { { kGh, 0 }, { 0, kGh } },
    .mass = material->density * h,
    .rotary_inertia = material->density * pow (h, 3) / 12,
    .thickness = h,
  };

  pl_section_factorise (&section);
  return section;
}

PlSection
pl_section_of_plate (const PlMaterial *material, double thickness)
{
  return make_isotropic (material, material->poisson, thickness);
}

PlSection
pl_section_of_beam (const PlMaterial *material, double thickness)
{
  return make_isotropic (material, 0, thickness);
}

double
pl_section_get_bending_rigidity (const PlSection *self)
{
  return fmin (self->bending[0][0], self->bending[1][1]);
}

double
pl_section_get_shear_rigidity (const PlSection *self)
{
  return fmin (self->shear[0][0], self->shear[1][1]);
}

/* For an isotropic plate this is h / √(12 k). */
double
pl_section_get_layer_width (const PlSection *self)
{
  return sqrt (self->bending[2][2] / pl_section_get_shear_rigidity (self));
}

double
pl_section_get_surface_stress (const PlSection *self, double moment)
{
  return 6 * moment / (self->thickness * self->thickness);
}

PlVec2
pl_section_get_shear_strain (const PlSection *self, PlVec2 q)
{
  const double (*a)[2] = self->shear;
  double determinant = a[0][0] * a[1][1] - a[0][1] * a[1][0];

  return (PlVec2){ (a[1][1] * q.x - a[0][1] * q.y) / determinant,
                   (a[0][0] * q.y - a[1][0] * q.x) / determinant };
}

/* ½ |U⁻ᵀM|², by forward substitution. */
double
pl_section_get_bending_energy (const PlSection *self, const double moments[3])
{
  const double (*u)[3] = self->bending_root;
  double s0 = moments[0] / u[0][0], s1 = (moments[1] - u[0][1] * s0) / u[1][1];
  double s2 = (moments[2] - u[0][2] * s0 - u[1][2] * s1) / u[2][2];

  return (s0 * s0 + s1 * s1 + s2 * s2) / 2;
}

static PlVec2
apply_shear (const PlSection *self, PlVec2 strain)
{
  return (PlVec2){ self->shear[0][0] * strain.x + self->shear[0][1] * strain.y,
                   self->shear[1][0] * strain.x + self->shear[1][1] * strain.y };
}

/* The Cholesky factor in the frame (e, e⊥), with its rows rotated back to x and y. */
void
pl_section_get_shear_root_along (const PlSection *self, PlVec2 axis, double root[2][2])
{
  PlVec2 q = apply_shear (self, axis), across = pl_vec2_perp (axis);
  double along = pl_vec2_dot (axis, q), coupling = pl_vec2_dot (across, q);
  PlVec2 first = pl_vec2_scale (q, 1 / sqrt (along));
  PlVec2 second = pl_vec2_scale (
      across, sqrt (pl_vec2_dot (across, apply_shear (self, across)) - coupling * coupling / along));

  root[0][0] = first.x;
  root[0][1] = first.y;
  root[1][0] = second.x;
  root[1][1] = second.y;
}
