#include "analysis/motion.h"

#include "linalg/dense.h"

#include <string.h>

struct PlMotion
{
  PlSystem *system;
  PlPorts *ports;
  double dt;
  gint64 steps;

  double *v, *s;
  double *a;     /* the displacement, ∫ v dt */
  double *force; /* −M⁻¹Dᵀσ */
  double *load;  /* M⁻¹B u */

  /* For each port: the input that holds over this step, the next one, and Bᵀa when the input last changed. */
  double *u, *next_u, *mark;
  double supplied; /* up to those marks */
  double initial_hamiltonian;
};

static double
total (PlEnergies parts)
{
  return parts.translation + parts.rotation + parts.bending + parts.shear;
}

/* Bᵀa: the time integral of a port's output y. */
static double
port_travel (const PlMotion *self, int port)
{
  return pl_vector_dot (self->system->n_velocities, pl_ports_get_column (self->ports, port), self->a);
}

static gboolean
is_gravity (const PlMotion *self, int port)
{
  return self->system->plate->loads[port].type == PL_LOAD_GRAVITY;
}

/* Takes the inputs at the middle of the step, so that a load which switches between two steps is exact.
 * While an input holds, its work ∫ u y dt is u times the travel. Gravity's work is in the potential
 * −u Bᵀa instead, and only a change in its signal supplies energy. */
static gboolean
update_inputs (PlMotion *self, GError **error)
{
  int n = self->system->n_velocities, n_ports = self->system->plate->n_loads;

  if (!pl_ports_evaluate (self->ports, ((double) self->steps + 0.5) * self->dt, self->next_u, error))
    return FALSE;
  if (memcmp (self->u, self->next_u, sizeof (double) * n_ports) == 0)
    return TRUE;

  memset (self->load, 0, sizeof (double) * n);
  for (int k = 0; k < n_ports; k++)
    {
      double travel = port_travel (self, k);

      self->supplied += is_gravity (self, k) ? (self->u[k] - self->next_u[k]) * travel
                                             : self->u[k] * (travel - self->mark[k]);
      self->mark[k] = travel;
      self->u[k] = self->next_u[k];
      pl_vector_add (n, self->u[k], pl_ports_get_column (self->ports, k), self->load);
    }
  pl_definite_solve (self->system->mass, self->load);
  return TRUE;
}

static void
update_force (PlMotion *self)
{
  pl_system_get_force (self->system, self->s, self->force);
  pl_definite_solve (self->system->mass, self->force);
}

PlMotion *
pl_motion_new (const PlSystem *system, PlPorts *ports, double step, const double *displacement,
               const double *velocity)
{
  PlMotion *self = g_new0 (PlMotion, 1);
  int n = system->n_velocities, n_ports = system->plate->n_loads;

  self->system = pl_system_ref (system);
  self->ports = ports;
  self->dt = step;
  self->v = velocity != NULL ? g_memdup2 (velocity, sizeof (double) * n) : pl_dense_new (n, 1);
  self->a = displacement != NULL ? g_memdup2 (displacement, sizeof (double) * n) : pl_dense_new (n, 1);
  self->s = pl_dense_new (system->n_stresses, 1);
  self->force = pl_dense_new (n, 1);
  self->load = pl_dense_new (n, 1);
  self->u = pl_dense_new (n_ports, 1);
  self->next_u = pl_dense_new (n_ports, 1);
  self->mark = pl_dense_new (n_ports, 1);

  pl_system_add_stress (system, 1, self->a, self->s);
  update_force (self);
  self->initial_hamiltonian = total (pl_system_get_energies (system, self->v, self->s));

  /* So that the first ledger has gravity's potential. The first step reports a bad signal. */
  update_inputs (self, NULL);
  return self;
}

void
pl_motion_free (PlMotion *self)
{
  pl_system_unref (self->system);
  g_free (self->v);
  g_free (self->s);
  g_free (self->a);
  g_free (self->force);
  g_free (self->load);
  g_free (self->u);
  g_free (self->next_u);
  g_free (self->mark);
  g_free (self);
}

static void
kick (PlMotion *self, double dt)
{
  for (int i = 0; i < self->system->n_velocities; i++)
    self->v[i] += dt * (self->load[i] + self->force[i]);
}

static void
drift (PlMotion *self, double dt)
{
  pl_vector_add (self->system->n_velocities, dt, self->v, self->a);
  pl_system_add_stress (self->system, dt, self->v, self->s);
  update_force (self);
}

/* Störmer–Verlet: symplectic, second order, stable for dt < 2 / omega_max. */
gboolean
pl_motion_step (PlMotion *self, GError **error)
{
  if (!update_inputs (self, error))
    return FALSE;

  kick (self, self->dt / 2); /* M dv = (B u − Dᵀσ) dt */
  drift (self, self->dt);    /* M_s dσ = D v dt */
  kick (self, self->dt / 2);
  self->steps++;
  return TRUE;
}

gint64
pl_motion_get_steps (const PlMotion *self)
{
  return self->steps;
}

PlLedger
pl_motion_get_ledger (const PlMotion *self)
{
  PlLedger ledger = { .parts = pl_system_get_energies (self->system, self->v, self->s),
                      .supplied = self->supplied };

  for (int k = 0; k < self->system->plate->n_loads; k++)
    if (is_gravity (self, k))
      ledger.potential -= self->u[k] * port_travel (self, k);
    else
      ledger.supplied += self->u[k] * (port_travel (self, k) - self->mark[k]);

  ledger.hamiltonian = total (ledger.parts);
  ledger.balance =
      ledger.hamiltonian + ledger.potential - ledger.supplied + ledger.dissipated - self->initial_hamiltonian;
  return ledger;
}

const double *
pl_motion_get_displacement (const PlMotion *self)
{
  return self->a;
}

void
pl_motion_look_ahead (const PlMotion *self, double ahead, double *displacement)
{
  for (int i = 0; i < self->system->n_velocities; i++)
    displacement[i] = self->a[i] + ahead * (self->v[i] + ahead / 2 * (self->load[i] + self->force[i]));
}
