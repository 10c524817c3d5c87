#include "analysis/measures.h"

#include <glib/gi18n.h>

#define GETTER(name, member)                                                                                 \
  static double name (G_GNUC_UNUSED const PlPlate *plate, const PlReading *reading)                          \
  {                                                                                                          \
    return reading->member;                                                                                  \
  }

GETTER (get_w, displacement.w)
GETTER (get_m_xx, resultants.m_xx)
GETTER (get_m_yy, resultants.m_yy)
GETTER (get_m_xy, resultants.m_xy)
GETTER (get_q_x, resultants.q.x)
GETTER (get_q_y, resultants.q.y)

/* The faces carry the stresses ∓6 M / h², so the larger principal one is in tension on one of them. */
static double
get_stress (const PlPlate *plate, const PlReading *reading)
{
  const PlResultants *r = &reading->resultants;

  return 6 * (fabs (r->m_xx + r->m_yy) / 2 + hypot ((r->m_xx - r->m_yy) / 2, r->m_xy))
         / pow (plate->thickness, 2);
}

static double
get_von_mises (const PlPlate *plate, const PlReading *reading)
{
  const PlResultants *r = &reading->resultants;

  return 6 * hypot ((r->m_xx + r->m_yy) / 2, sqrt (3) * hypot ((r->m_xx - r->m_yy) / 2, r->m_xy))
         / pow (plate->thickness, 2);
}

static const PlMeasure measures[] = {
  [PL_MEASURE_W] = { { "w", N_ ("Deflection") }, "w", "m", "m", TRUE, get_w },
  [PL_MEASURE_M_XX] = { { "mxx", N_ ("Bending moment") }, "Mxx", "N·m/m", "N*m/m", TRUE, get_m_xx },
  [PL_MEASURE_M_YY] = { { "myy", N_ ("Bending moment") }, "Myy", "N·m/m", "N*m/m", TRUE, get_m_yy },
  [PL_MEASURE_M_XY] = { { "mxy", N_ ("Twisting moment") }, "Mxy", "N·m/m", "N*m/m", TRUE, get_m_xy },
  [PL_MEASURE_Q_X] = { { "qx", N_ ("Shear force") }, "qx", "N/m", "N/m", TRUE, get_q_x },
  [PL_MEASURE_Q_Y] = { { "qy", N_ ("Shear force") }, "qy", "N/m", "N/m", TRUE, get_q_y },
  [PL_MEASURE_STRESS] = { { "stress", N_ ("Surface stress") }, "σ", "Pa", "Pa", FALSE, get_stress },
  [PL_MEASURE_VON_MISES] = { { "von_mises", N_ ("Von Mises stress") },
                             "σv",
                             "Pa",
                             "Pa",
                             FALSE,
                             get_von_mises },
};

const PlMeasure *
pl_measure_get (int kind)
{
  return &measures[kind];
}
