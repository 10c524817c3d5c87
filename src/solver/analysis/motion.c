#include "analysis/motion.h"

#include "linalg/dense.h"

#include <string.h>

struct PlMotion
{
  PlSystem *system;
  PlPorts *ports;
  const PlDrives *drives; /* nullable */
  double dt;
  gint64 steps;

  double *v, *s;
  double *a;     /* the displacement, ∫ v dt */
  double *force; /* −M⁻¹Dᵀσ */
  double *load;  /* M⁻¹B u */

  /* For each port: the input that holds over this step, the next one, and Bᵀa when the input last changed. */
  double *u, *next_u, *mark;
  double *strokes; /* ∫ u dt, how far a driven support has gone */
  double supplied; /* up to those marks, and all of the drives' work on the stresses */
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
  self->drives = pl_ports_get_drives (ports);
  self->dt = step;
  self->v = velocity != NULL ? g_memdup2 (velocity, sizeof (double) * n) : pl_dense_new (n, 1);
  self->a = displacement != NULL ? g_memdup2 (displacement, sizeof (double) * n) : pl_dense_new (n, 1);
  self->s = pl_dense_new (system->n_stresses, 1);
  self->force = pl_dense_new (n, 1);
  self->load = pl_dense_new (n, 1);
  self->u = pl_dense_new (n_ports, 1);
  self->next_u = pl_dense_new (n_ports, 1);
  self->mark = pl_dense_new (n_ports, 1);
  self->strokes = pl_dense_new (n_ports, 1);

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
  g_free (self->strokes);
  g_free (self);
}

static void
kick (PlMotion *self, double dt)
{
  for (int i = 0; i < self->system->n_velocities; i++)
    self->v[i] += dt * (self->load[i] + self->force[i]);
}

/* ds = b u dt. Its work is what it adds to ½ sᵀs, which is ∫ u bᵀs dt by the trapezoidal rule. */
static void
drive (PlMotion *self, double dt)
{
  int n = self->system->n_stresses;

  for (int k = 0; self->drives != NULL && k < self->system->plate->n_loads; k++)
    if (pl_load_kind_get (self->system->plate->loads[k].type)->drives)
      {
        const double *rate = PL_COLUMN (self->drives->rates, n, k);
        double stroke = dt * self->u[k], before = pl_vector_dot (n, rate, self->s);

        pl_vector_add (n, stroke, rate, self->s);
        self->supplied += stroke * (before + pl_vector_dot (n, rate, self->s)) / 2;
        self->strokes[k] += stroke;
      }
}

static void
drift (PlMotion *self, double dt)
{
  pl_vector_add (self->system->n_velocities, dt, self->v, self->a);
  drive (self, dt / 2);
  pl_system_add_stress (self->system, dt, self->v, self->s);
  drive (self, dt / 2);
  update_force (self);
}

/* Störmer–Verlet: symplectic, second order, stable for dt < 2 / omega_max. */
gboolean
pl_motion_step (PlMotion *self, GError **error)
{
  if (!update_inputs (self, error))
    return FALSE;

  kick (self, self->dt / 2); /* M dv = (B u − Dᵀσ) dt */
  drift (self, self->dt);    /* M_s dσ = (D v + b u) dt */
  kick (self, self->dt / 2);
  self->steps++;
  return TRUE;
}

gint64
pl_motion_get_steps (const PlMotion *self)
{
  return self->steps;
}

/* What moves with the driven supports has a kinetic energy and a weight, and the supports supply both. */
static void
add_driven_parts (const PlMotion *self, PlLedger *ledger)
{
  const PlSystem *whole = self->drives->whole;
  g_autofree double *velocity = pl_drives_combine (self->drives, self->u);
  g_autofree double *displacement = pl_drives_combine (self->drives, self->strokes);
  PlEnergies own = pl_system_get_energies (whole, velocity, self->s);
  double potential = 0;

  for (int k = 0; k < whole->plate->n_loads; k++)
    if (is_gravity (self, k))
      potential -=
          self->u[k]
          * pl_vector_dot (whole->n_velocities, pl_ports_get_whole_column (self->ports, k), displacement);
  ledger->parts.translation += own.translation;
  ledger->parts.rotation += own.rotation;
  ledger->potential += potential;
  ledger->supplied += own.translation + own.rotation + potential;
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

  if (self->drives != NULL && self->steps > 0)
    add_driven_parts (self, &ledger);

  ledger.hamiltonian = total (ledger.parts);
  ledger.balance =
      ledger.hamiltonian + ledger.potential - ledger.supplied + ledger.dissipated - self->initial_hamiltonian;
  return ledger;
}

const PlSpace *
pl_motion_get_space (const PlMotion *self)
{
  return self->drives != NULL ? self->drives->whole->space : self->system->space;
}

double *
pl_motion_get_displacement (const PlMotion *self, double ahead, gboolean with_rigid)
{
  g_autofree double *own = pl_dense_new (self->system->n_velocities, 1);

  for (int i = 0; i < self->system->n_velocities; i++)
    own[i] = self->a[i] + ahead * (self->v[i] + ahead / 2 * (self->load[i] + self->force[i]));
  if (!with_rigid)
    pl_system_remove_rigid (self->system, own);
  if (self->drives == NULL)
    return g_steal_pointer (&own);

  const PlSpace *space = pl_motion_get_space (self);
  g_autofree double *driven = pl_drives_combine (self->drives, self->strokes);
  g_autofree double *velocity = pl_drives_combine (self->drives, self->u);
  double *sum = pl_space_transfer (self->system->space, own, space);

  pl_vector_add (space->n_unknowns, 1, driven, sum);
  pl_vector_add (space->n_unknowns, ahead, velocity, sum);
  return sum;
}
