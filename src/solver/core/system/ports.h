/* The ports of a system: the inputs u through which power enters it, each with its column of B. Immutable, so
 * threads may share it. */
#pragma once

#include "system/feedback-loop.h"
#include "system/prescribed-motion.h"

typedef enum
{
  PL_PORT_FORCE,     /* the force B u, whose work is supplied from outside */
  PL_PORT_POTENTIAL, /* the force B u of the potential −uᵀBᵀa, such as a weight */
  PL_PORT_VELOCITY,  /* the prescribed velocity of a support */
} PlPortKind;

typedef struct
{
  PlSystem *system;
  int count;
  PlPortKind *kinds;
  double *columns; /* B; that of a velocity port is the damping force −ZᵀC L */

  /* NULL unless it was made with constraints. */
  PlConstraints *constraints;
  double *unconstrained_columns; /* zero for a velocity port */

  PlPrescribedMotion *prescribed; /* NULL if there is no velocity port */
  PlFeedbackLoop *loop;           /* NULL if it has no controller; the builder sets it */
} PlPorts;

/* Takes ownership of `columns`. With `constraints` they are over the unconstrained velocities. A velocity
 * port then has the velocity of the supports for u = 1 as its column. Without them, the caller sets its
 * prescribed motion. */
PlPorts *pl_ports_new (const PlSystem *system, const PlConstraints *constraints, int count,
                       const PlPortKind *kinds, double *columns);

/* The same ports on a system that differs from theirs only in its damping. */
PlPorts *pl_ports_copy_onto (const PlPorts *self, const PlSystem *system);

PlPorts *pl_ports_ref (const PlPorts *self);
void pl_ports_unref (PlPorts *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPorts, pl_ports_unref)

const double *pl_ports_get_column (const PlPorts *self, int index);
int pl_ports_count_controllers (const PlPorts *self);

/* s += factor b u */
void pl_ports_add_stresses (const PlPorts *self, double factor, const double *u, double *s);

/* The column of b, or NULL unless it is a velocity port. */
const double *pl_ports_get_stress_column (const PlPorts *self, int index);

/* The system in whose velocities the total motion is given: the unconstrained one if a support moves, and
 * else its own. */
const PlSystem *pl_ports_get_total_system (const PlPorts *self);

/* A new vector of the total motion Z v + L u. `v` may be NULL for zero. The same goes for displacements. */
double *pl_ports_get_total_motion (const PlPorts *self, const double *v, const double *u);

/* The signals u (t) of some ports. `evaluate` fills in a number for each, or fails. */
typedef struct
{
  gboolean (*evaluate) (gpointer data, double time, double *u, GError **error);
  gpointer data;
} PlInputs;
