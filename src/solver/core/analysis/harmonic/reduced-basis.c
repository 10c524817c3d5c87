#include "analysis/harmonic/reduced-basis.h"

#include "error.h"
#include "mesh/dispersion.h"
#include "system/dynamic-stiffness.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_ADDED 400

/* The energy of the residual, over that of the solution. */
#define TOLERANCE 1e-12

/* The kinetic energy counts for this little, so that a free plate's bending is good beside its rigid motion.
 */
#define RIGID_SHARE 1e-6

/* What is left of a new vector must be this share of it, or it is round-off. */
#define NOVELTY 1e-9

/* The band is tried at its ends, between its modes, and at this many even intervals. */
#define EVEN_TRIALS 6

typedef struct
{
  PlReducedBasis *space;
  const PlSystem *system;
  PlDynamicStiffness *stiffness; /* near enough to the true one to turn a residual into a correction */
  double *f, *g;
} Builder;

static const double *
get_vectors (const PlReducedBasis *self)
{
  return &g_array_index (self->vectors, double, 0);
}

/* Sets the last row and column of a projected matrix, from its product with the last vector. */
static void
project (const PlReducedBasis *self, int n, const double *product, double *matrix)
{
  int last = self->count - 1;
  double *column = PL_COLUMN (matrix, self->room, last);

  pl_dense_apply_transposed (n, self->count, get_vectors (self), product, column);
  for (int j = 0; j < last; j++)
    PL_COLUMN (matrix, self->room, j)[last] = column[j];
}

/* `vector` is M-orthonormal to those before it. */
static void
append (const Builder *builder, const double *vector)
{
  PlReducedBasis *self = builder->space;
  const PlSystem *system = builder->system;
  int n = system->n_velocities, index = self->count++;
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);
  g_autofree double *product = pl_dense_new (n, 1);

  g_array_append_vals (self->vectors, vector, n);
  pl_system_apply_damping (system, 1, vector, product);
  project (self, n, product, self->c);
  self->f[index] = pl_vector_dot (n, vector, builder->f);
  if (index < system->n_rigid)
    return;

  pl_system_apply_gradient (system, -1, vector, s);
  pl_system_apply_divergence (system, s, product);
  project (self, n, product, self->k);
  for (int j = 0; j < system->n_rigid; j++)
    PL_COLUMN (self->k, self->room, j)[index] = PL_COLUMN (self->k, self->room, index)[j] = 0;
  self->g[index] = pl_vector_dot (n, vector, builder->g);
}

/* Gram–Schmidt, twice over. Returns whether anything was new. */
static gboolean
extend (const Builder *builder, double *vector)
{
  const PlReducedBasis *self = builder->space;
  const PlSystem *system = builder->system;
  int n = system->n_velocities;
  double before = sqrt (pl_system_dot (system, vector, vector));
  g_autofree double *work = pl_dense_new (n, 1);
  g_autofree double *shares = pl_dense_new (self->count, 1);

  for (int pass = 0; pass < 2; pass++)
    {
      pl_system_apply_mass (system, vector, work);
      pl_dense_apply_transposed (n, self->count, get_vectors (self), work, shares);
      pl_dense_apply (n, self->count, get_vectors (self), shares, work);
      pl_vector_add (n, -1, work, vector);
    }

  double after = sqrt (pl_system_dot (system, vector, vector));

  if (!(after > NOVELTY * before) || self->count == self->room)
    return FALSE;
  pl_vector_scale (n, 1 / after, vector);
  append (builder, vector);
  return TRUE;
}

/* A mode that is held back only by the least loss would make the residual seem large, so no trial is at one.
 * Fills in the real and the imaginary part of the residual, and returns the solution's energy. */
static double
find_residual (const Builder *builder, double omega, double *residual)
{
  const PlReducedBasis *self = builder->space;
  const PlSystem *system = builder->system;
  int n = system->n_velocities;
  g_autofree double complex *shares = g_new0 (double complex, self->count);
  g_autofree double *part = pl_dense_new (self->count, 1);
  g_autofree double *x = pl_dense_new (n, 2);
  double *force = x + n;
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);
  double energy = 0;

  pl_reduced_basis_solve (self, omega, shares);
  for (int i = 0; i < n; i++)
    {
      residual[i] = builder->f[i];
      residual[n + i] = omega > 0 ? -builder->g[i] / omega : 0;
    }
  for (int side = 0; side < 2; side++)
    {
      for (int j = 0; j < self->count; j++)
        part[j] = side == 0 ? creal (shares[j]) : cimag (shares[j]);
      pl_dense_apply (n, self->count, get_vectors (self), part, x);
      pl_system_apply_damping (system, side == 0 ? -omega : omega, x, PL_COLUMN (residual, n, 1 - side));
      pl_system_apply_mass (system, x, force);
      pl_vector_add (n, omega * omega, force, PL_COLUMN (residual, n, side));

      pl_system_remove_rigid (system, x);
      memset (s, 0, sizeof (double) * system->n_stresses);
      pl_system_apply_gradient (system, 1, x, s);
      pl_system_apply_divergence (system, s, force);
      pl_vector_add (n, 1, force, PL_COLUMN (residual, n, side));
      energy += pl_vector_dot (system->n_stresses, s, s)
                + RIGID_SHARE * omega * omega * pl_vector_dot (self->count, part, part);
    }
  return energy;
}

/* Adds corrections until the solution at `omega` is good, or they bring nothing new. */
static gboolean
improve (const Builder *builder, double omega, GCancellable *cancellable, GError **error)
{
  const PlReducedBasis *self = builder->space;
  int n = builder->system->n_velocities;
  g_autofree double *residual = pl_dense_new (n, 2);
  g_autofree double *correction = pl_dense_new (n, 2);

  for (gboolean grown = TRUE; grown;)
    {
      double energy = find_residual (builder, omega, residual);

      memcpy (correction, residual, sizeof (double) * 2 * n);
      if (g_cancellable_set_error_if_cancelled (cancellable, error)
          || !pl_dynamic_stiffness_solve (builder->stiffness, correction, error)
          || !pl_dynamic_stiffness_solve (builder->stiffness, correction + n, error))
        return FALSE;

      const double errors[] = { pl_vector_dot (n, residual, correction),
                                pl_vector_dot (n, residual + n, correction + n) };

      grown = FALSE;
      for (int side = 0; side < 2; side++)
        if (errors[side] > TOLERANCE * energy)
          grown |= extend (builder, PL_COLUMN (correction, n, side));
      if (self->count == self->room || !isfinite (errors[0] + errors[1]))
        {
          g_set_error_literal (
              error, PL_ERROR, PL_ERROR_FAILED,
              _ ("the response did not converge; narrow its range, or if a damper is so strong that it "
                 "holds its edge, use a support instead"));
          return FALSE;
        }
    }
  return TRUE;
}

static GArray *
list_trials (const PlModes *spectrum, double low, double high)
{
  GArray *trials = g_array_new (FALSE, FALSE, sizeof (double));

  for (int i = 0; i <= (high > low ? EVEN_TRIALS : 0); i++)
    g_array_append_vals (trials, &(double){ low + (high - low) * i / EVEN_TRIALS }, 1);
  for (int k = 1; k < spectrum->count; k++)
    {
      double middle = (spectrum->omegas[k - 1] + spectrum->omegas[k]) / 2;

      if (middle > low && middle < high)
        g_array_append_val (trials, middle);
    }

  for (guint i = 0; i < trials->len; i++)
    for (int k = 0; k < spectrum->count; k++)
      if (fabs (g_array_index (trials, double, i) / spectrum->omegas[k] - 1) < 2 * PL_MIN_LOSS_FACTOR)
        g_array_index (trials, double, i) = spectrum->omegas[k] * (1 + 2 * PL_MIN_LOSS_FACTOR);
  return trials;
}

static void
sum_loads (const PlSystem *system, const PlPorts *ports, double *f, double *g)
{
  const PlPrescribedMotion *drives = pl_ports_get_drives (ports);
  g_autofree double *rate = pl_dense_new (system->n_stresses, 1);

  for (int k = 0; k < system->plate->n_loads; k++)
    {
      pl_vector_add (system->n_velocities, 1, pl_ports_get_column (ports, k), f);
      if (drives != NULL)
        pl_vector_add (system->n_stresses, 1, PL_COLUMN (drives->rates, system->n_stresses, k), rate);
    }
  pl_system_apply_divergence (system, rate, g);
}

PlReducedBasis *
pl_reduced_basis_new (const PlSystem *system, const PlPorts *ports, const PlModes *spectrum, double low,
                      double high, GCancellable *cancellable, GError **error)
{
  int n = system->n_velocities, n_modes = system->n_rigid + spectrum->count, room = n_modes + MOST_ADDED;
  g_autoptr (PlDynamicStiffness) stiffness = pl_dynamic_stiffness_new (
      system, fmax (high / 2, pl_typical_omega (system->plate) / 10), TRUE, cancellable, error);
  g_autoptr (PlReducedBasis) self = g_new0 (PlReducedBasis, 1);
  g_autoptr (GArray) trials = list_trials (spectrum, low, high);
  g_autofree double *loads = pl_dense_new (n, 2);
  Builder builder = { self, system, stiffness, loads, loads + n };

  *self = (PlReducedBasis){ 0,
                            n_modes,
                            g_array_new (FALSE, FALSE, sizeof (double)),
                            room,
                            pl_dense_new (room, room),
                            pl_dense_new (room, room),
                            pl_dense_new (room, 1),
                            pl_dense_new (room, 1) };
  if (stiffness == NULL)
    return NULL;

  sum_loads (system, ports, builder.f, builder.g);
  for (int k = 0; k < n_modes; k++)
    append (&builder, k < system->n_rigid ? PL_COLUMN (system->rigid, n, k)
                                          : PL_COLUMN (spectrum->shapes, n, k - system->n_rigid));
  for (guint i = 0; i < trials->len; i++)
    if (!improve (&builder, g_array_index (trials, double, i), cancellable, error))
      return NULL;
  return g_steal_pointer (&self);
}

void
pl_reduced_basis_free (PlReducedBasis *self)
{
  g_array_unref (self->vectors);
  g_free (self->k);
  g_free (self->c);
  g_free (self->f);
  g_free (self->g);
  g_free (self);
}

gboolean
pl_reduced_basis_solve (const PlReducedBasis *self, double omega, double complex *shares)
{
  int m = self->count;
  g_autofree double complex *matrix = g_new0 (double complex, (gsize) m *m);
  g_autofree gboolean *capped = g_new0 (gboolean, m);
  double resonant = 0, other = 0;

  for (int j = 0; j < m; j++)
    {
      double complex *column = PL_COLUMN (matrix, m, j);

      for (int i = 0; i < m; i++)
        column[i] = PL_COLUMN (self->k, self->room, j)[i] + I * omega * PL_COLUMN (self->c, self->room, j)[i];
      column[j] -= omega * omega;
      capped[j] = j < self->n_modes && cabs (column[j]) < PL_MIN_LOSS_FACTOR * omega * omega;
      if (capped[j])
        column[j] = I * PL_MIN_LOSS_FACTOR * omega * omega;
      shares[j] = self->f[j] - (omega > 0 ? I * self->g[j] / omega : 0);
    }
  if (!pl_dense_solve_complex (m, matrix, shares))
    return TRUE;

  /* A mode that the loads do not reach has no resonance. */
  for (int j = 0; j < m; j++)
    *(capped[j] ? &resonant : &other) += cabs (shares[j]);
  return resonant > other;
}
