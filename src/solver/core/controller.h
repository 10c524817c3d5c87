/* A controller: a small system that is joined to a larger one through a port. It takes the velocity y = bᵀv
 * of that port, or a sensor's reading, and puts the force b u on it. */
#pragma once

#include <glib.h>

typedef enum
{
  PL_LAW_VELOCITY, /* u = −gain × y: damping injection */
  PL_LAW_POSITION, /* u = −gain × ∫ y dt: energy shaping */
  PL_LAW_LQR,      /* state feedback, which lqr.h designs */
  PL_LAW_ABSORBER, /* a mass on a spring and a dashpot */
} PlControlLaw;

#define PL_AUTO_RATIO (-1)

typedef struct
{
  PlControlLaw law;
  double gain;
  gboolean is_collocated; /* it reads its own port */

  /* Of an absorber, with its base held still. Tuning replaces an ω of 0 and PL_AUTO_RATIO. */
  double mass, omega, ratio;
  int mode; /* that it is tuned to, from 0 */
} PlController;

/* Whether it can only store and dissipate energy. A passive system then stays passive. */
static inline gboolean
pl_controller_is_passive (const PlController *self)
{
  return self->law == PL_LAW_ABSORBER
         || (self->law != PL_LAW_LQR && (self->gain == 0 || (self->is_collocated && self->gain > 0)));
}

/* Whether it acts as a spring to the ground, whose energy is ½ gain (∫ y dt)². */
static inline gboolean
pl_controller_is_spring (const PlController *self)
{
  return self->law == PL_LAW_POSITION && pl_controller_is_passive (self);
}
