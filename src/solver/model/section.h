/* The cross-section of a plate: its stiffness and its inertia for each unit of area. No other file knows a
 * material law.
 *
 *     (Mxx, Myy, Mxy) = bending · (κxx, κyy, 2 κxy)        (qx, qy) = shear · (γx, γy) */
#pragma once

#include "geometry/vec2.h"
#include "model/materials.h"

typedef struct
{
  double bending[3][3], shear[2][2]; /* symmetric and positive definite */
  double mass, rotary_inertia;       /* ρh and ρh³/12 */
  double thickness;

  /* The upper triangular Cholesky factors U of the two matrices, which are UᵀU. */
  double bending_root[3][3], shear_root[2][2];
} PlSection;

/* Fills in the two factors from the matrices. */
void pl_section_factorise (PlSection *self);

/* A homogeneous isotropic plate, in plane stress. */
PlSection pl_section_of_plate (const PlMaterial *material, double thickness);

/* A unit width of a beam, in uniaxial stress, since its sides are free to contract: the bending rigidity is E
 * h³/12. */
PlSection pl_section_of_beam (const PlMaterial *material, double thickness);

/* The bending rigidity D and the shear rigidity kGh, along the more flexible of the two axes. */
double pl_section_get_bending_rigidity (const PlSection *self);
double pl_section_get_shear_rigidity (const PlSection *self);

/* The distance over which the boundary layer at an edge decays by a factor e. */
double pl_section_get_layer_width (const PlSection *self);

/* The stress in a face of the plate under the moment M: 6 M / h². */
double pl_section_get_surface_stress (const PlSection *self, double moment);

/* γ for the shear forces q. */
PlVec2 pl_section_get_shear_strain (const PlSection *self, PlVec2 q);

/* ½ M : κ for the moments (Mxx, Myy, Mxy). */
double pl_section_get_bending_energy (const PlSection *self, const double moments[3]);

/* Fills in a factor U of the shear matrix whose second row is perpendicular to the unit vector `axis`. */
void pl_section_get_shear_root_along (const PlSection *self, PlVec2 axis, double root[2][2]);
