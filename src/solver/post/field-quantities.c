#include "post/field-quantities.h"

#define GETTER(name, member)                                                                                 \
  static double name (const PlFieldValues *values) { return values->member; }

GETTER (get_w, displacement.w)
GETTER (get_theta_x, displacement.theta.x)
GETTER (get_theta_y, displacement.theta.y)
GETTER (get_velocity, velocity.w)
GETTER (get_theta_x_rate, velocity.theta.x)
GETTER (get_theta_y_rate, velocity.theta.y)
GETTER (get_m_xx, resultants.m_xx)
GETTER (get_m_yy, resultants.m_yy)
GETTER (get_m_xy, resultants.m_xy)
GETTER (get_q_x, resultants.q.x)
GETTER (get_q_y, resultants.q.y)

static double
get_stress (const PlFieldValues *values)
{
  const PlResultants *r = &values->resultants;

  return pl_section_get_principal_stress (values->section, (double[]){ r->m_xx, r->m_yy, r->m_xy });
}

static double
get_von_mises (const PlFieldValues *values)
{
  const PlResultants *r = &values->resultants;

  return pl_section_get_von_mises_stress (values->section, (double[]){ r->m_xx, r->m_yy, r->m_xy });
}

PlVec2
pl_field_values_get_shear_strain (const PlFieldValues *self)
{
  return pl_section_get_shear_strain (self->section, self->resultants.q);
}

static double
get_shear_angle (const PlFieldValues *values)
{
  return pl_vec2_norm (pl_field_values_get_shear_strain (values));
}

static double
get_gamma_x (const PlFieldValues *values)
{
  return pl_field_values_get_shear_strain (values).x;
}

static double
get_gamma_y (const PlFieldValues *values)
{
  return pl_field_values_get_shear_strain (values).y;
}

static double
get_curvature (const PlFieldValues *values, int index)
{
  const PlResultants *r = &values->resultants;
  double curvatures[3];

  pl_section_get_curvatures (values->section, (double[]){ r->m_xx, r->m_yy, r->m_xy }, curvatures);
  return curvatures[index];
}

static double
get_kappa_xx (const PlFieldValues *values)
{
  return get_curvature (values, 0);
}

static double
get_kappa_yy (const PlFieldValues *values)
{
  return get_curvature (values, 1);
}

/* A section's third curvature is the engineering one, twice that of the tensor. */
static double
get_kappa_xy (const PlFieldValues *values)
{
  return get_curvature (values, 2) / 2;
}

static double
get_magnitude (const PlFieldValues *values)
{
  return fabs (values->displacement.w);
}

PlVec2
pl_field_values_get_energy_flow (const PlFieldValues *self)
{
  const PlResultants *r = &self->resultants;
  const PlDisplacement *v = &self->velocity;

  return (PlVec2){ -(r->q.x * v->w + r->m_xx * v->theta.x + r->m_xy * v->theta.y),
                   -(r->q.y * v->w + r->m_xy * v->theta.x + r->m_yy * v->theta.y) };
}

/* The density of the Hamiltonian: ½ (ρh ẇ² + ρh³/12 |θ̇|² + M : κ + q · γ). */
static double
get_energy (const PlFieldValues *values)
{
  const PlSection *section = values->section;
  const PlResultants *r = &values->resultants;
  const PlDisplacement *v = &values->velocity;
  double kinetic =
      (section->mass * v->w * v->w + section->rotary_inertia * pl_vec2_dot (v->theta, v->theta)) / 2;

  return kinetic + pl_section_get_bending_energy (section, (double[]){ r->m_xx, r->m_yy, r->m_xy })
         + pl_vec2_dot (r->q, pl_field_values_get_shear_strain (values)) / 2;
}

static const PlFieldQuantity quantities[] = {
  [PL_FIELD_W] = { "w", "m", "m", TRUE, get_w },
  [PL_FIELD_M_XX] = { "Mxx", "N·m/m", "N*m/m", TRUE, get_m_xx },
  [PL_FIELD_M_YY] = { "Myy", "N·m/m", "N*m/m", TRUE, get_m_yy },
  [PL_FIELD_M_XY] = { "Mxy", "N·m/m", "N*m/m", TRUE, get_m_xy },
  [PL_FIELD_Q_X] = { "qx", "N/m", "N/m", TRUE, get_q_x },
  [PL_FIELD_Q_Y] = { "qy", "N/m", "N/m", TRUE, get_q_y },
  [PL_FIELD_STRESS] = { "σ", "Pa", "Pa", FALSE, get_stress },
  [PL_FIELD_VON_MISES] = { "σv", "Pa", "Pa", FALSE, get_von_mises },
  [PL_FIELD_THETA_X] = { "θx", "rad", "rad", TRUE, get_theta_x },
  [PL_FIELD_THETA_Y] = { "θy", "rad", "rad", TRUE, get_theta_y },
  [PL_FIELD_SHEAR_ANGLE] = { "γ", "rad", "rad", FALSE, get_shear_angle },
  [PL_FIELD_ENERGY] = { "e", "J/m²", "J/m2", FALSE, get_energy },
  [PL_FIELD_VELOCITY] = { "v", "m/s", "m/s", TRUE, get_velocity },
  [PL_FIELD_THETA_X_RATE] = { "∂θx/∂t", "rad/s", "rad/s", TRUE, get_theta_x_rate },
  [PL_FIELD_THETA_Y_RATE] = { "∂θy/∂t", "rad/s", "rad/s", TRUE, get_theta_y_rate },
  [PL_FIELD_KAPPA_XX] = { "κxx", "rad/m", "rad/m", TRUE, get_kappa_xx },
  [PL_FIELD_KAPPA_YY] = { "κyy", "rad/m", "rad/m", TRUE, get_kappa_yy },
  [PL_FIELD_KAPPA_XY] = { "κxy", "rad/m", "rad/m", TRUE, get_kappa_xy },
  [PL_FIELD_GAMMA_X] = { "γx", "rad", "rad", TRUE, get_gamma_x },
  [PL_FIELD_GAMMA_Y] = { "γy", "rad", "rad", TRUE, get_gamma_y },
  [PL_FIELD_CONTROLLABILITY] = { "|w|", "m", "m", FALSE, get_magnitude },
};

const PlFieldQuantity *
pl_field_quantity_get (int kind)
{
  return &quantities[kind];
}

gboolean
pl_field_is_rate (int kind)
{
  return kind >= PL_FIELD_VELOCITY && kind <= PL_FIELD_THETA_Y_RATE;
}

char *
pl_field_quantity_get_column (int kind)
{
  return g_strdelimit (g_strdup (pl_field_keyword (kind)->name), "-", '_');
}
