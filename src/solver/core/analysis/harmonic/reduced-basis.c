#include "analysis/harmonic/reduced-basis.h"

#include "analysis/static/statics.h"
#include "error.h"
#include "system/dynamic-stiffness.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MAX_ADDED 400 /* residual vectors; a basis that needs more has not converged */

/* The energy of the residual, over that of the solution. */
#define TOLERANCE 1e-12

/* The weight of the kinetic energy in that norm. It is small, so that the rigid motion of a free plate does
 * not hide the error of its bending. */
#define KINETIC_WEIGHT 1e-6

/* A new vector is round-off if orthogonalisation leaves less than this fraction of its norm. */
#define MIN_INDEPENDENCE 1e-9

/* The residual is tested at the ends of the band, between its modes, and at this many equal intervals. */
#define UNIFORM_INTERVALS 6

typedef struct
{
  PlReducedBasis *basis;
  const PlSystem *system;
  PlDynamicStiffness *stiffness; /* the preconditioner, which turns a residual into a correction */
  double *f, *g;
  const PlFeedbackLoop *loop; /* nullable */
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
  double *column = PL_COLUMN (matrix, self->capacity, last);

  pl_dense_apply_transposed (n, self->count, get_vectors (self), product, column);
  for (int j = 0; j < last; j++)
    PL_COLUMN (matrix, self->capacity, j)[last] = column[j];
}

/* `vector` is M-orthonormal to those before it. */
static void
append (const Builder *builder, const double *vector)
{
  PlReducedBasis *self = builder->basis;
  const PlSystem *system = builder->system;
  int n = system->n_velocities, index = self->count++;
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);
  g_autofree double *product = pl_dense_new (n, 1);

  g_array_append_vals (self->vectors, vector, n);
  pl_system_apply_damping (system, 1, vector, product);
  project (self, n, product, self->c);
  self->f[index] = pl_vector_dot (n, vector, builder->f);
  for (int j = 0; self->loop != NULL && j < PL_N_LOOP_COLUMNS * self->loop->count; j++)
    PL_COLUMN (self->loop->columns, self->capacity, j)
  [index] = pl_vector_dot (n, vector, PL_COLUMN (builder->loop->columns, n, j));
  if (index < system->n_rigid)
    return;

  pl_system_apply_gradient (system, -1, vector, s);
  pl_system_apply_divergence (system, s, product);
  project (self, n, product, self->k);
  for (int j = 0; j < system->n_rigid; j++)
    PL_COLUMN (self->k, self->capacity, j)[index] = PL_COLUMN (self->k, self->capacity, index)[j] = 0;
  self->g[index] = pl_vector_dot (n, vector, builder->g);
}

/* Gram–Schmidt with reorthogonalisation. Returns whether the vector was independent of the basis. */
static gboolean
extend (const Builder *builder, double *vector)
{
  const PlReducedBasis *self = builder->basis;
  const PlSystem *system = builder->system;
  int n = system->n_velocities;
  double before = sqrt (pl_system_dot (system, vector, vector));
  g_autofree double *work = pl_dense_new (n, 1);
  g_autofree double *coefficients = pl_dense_new (self->count, 1);

  for (int pass = 0; pass < 2; pass++)
    {
      pl_system_apply_mass (system, vector, work);
      pl_dense_apply_transposed (n, self->count, get_vectors (self), work, coefficients);
      pl_reduced_basis_expand (self, n, coefficients, work);
      pl_vector_add (n, -1, work, vector);
    }

  double after = sqrt (pl_system_dot (system, vector, vector));

  if (!(after > MIN_INDEPENDENCE * before) || self->count == self->capacity)
    return FALSE;
  pl_vector_scale (n, 1 / after, vector);
  append (builder, vector);
  return TRUE;
}

static int
count_loops (const PlReducedBasis *self)
{
  return self->loop != NULL ? self->loop->count : 0;
}

/* Fills in the real and the imaginary part of the residual, and returns the solution's energy. */
static double
find_residual (const Builder *builder, double omega, double *residual)
{
  const PlReducedBasis *self = builder->basis;
  const PlSystem *system = builder->system;
  int n = system->n_velocities;
  g_autofree double complex *coefficients = g_new0 (double complex, self->count);
  g_autofree double *real = pl_dense_new (self->count, 1);
  g_autofree double *x = pl_dense_new (n, 2);
  double *force = x + n;
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);
  g_autofree double complex *forces = g_new0 (double complex, count_loops (self) + 1);
  double energy = 0;

  pl_reduced_basis_solve (self, omega, coefficients, forces);
  for (int i = 0; i < n; i++)
    {
      residual[i] = builder->f[i];
      residual[n + i] = -omega * builder->g[i];
    }
  for (int k = 0; k < count_loops (self); k++)
    {
      const double *port = pl_feedback_loop_get_column (builder->loop, PL_LOOP_PORT, k);

      pl_vector_add (n, creal (forces[k]), port, residual);
      pl_vector_add (n, cimag (forces[k]), port, residual + n);
    }
  for (int part = 0; part < 2; part++)
    {
      for (int j = 0; j < self->count; j++)
        real[j] = part == 0 ? creal (coefficients[j]) : cimag (coefficients[j]);
      pl_reduced_basis_expand (self, n, real, x);
      pl_system_apply_damping (system, part == 0 ? -omega : omega, x, PL_COLUMN (residual, n, 1 - part));
      pl_system_apply_mass (system, x, force);
      pl_vector_add (n, omega * omega, force, PL_COLUMN (residual, n, part));

      pl_system_remove_rigid (system, x);
      memset (s, 0, sizeof (double) * system->n_stresses);
      pl_system_apply_gradient (system, 1, x, s);
      pl_system_apply_divergence (system, s, force);
      pl_vector_add (n, 1, force, PL_COLUMN (residual, n, part));
      energy += pl_vector_dot (system->n_stresses, s, s)
                + KINETIC_WEIGHT * omega * omega * pl_vector_dot (self->count, real, real);
    }
  return energy;
}

/* Adds corrections until the solution at `omega` has converged, or they are linearly dependent. */
static gboolean
enrich (const Builder *builder, double omega, GCancellable *cancellable, GError **error)
{
  const PlReducedBasis *self = builder->basis;
  int n = builder->system->n_velocities;
  g_autofree double *residual = pl_dense_new (n, 2);
  g_autofree double *correction = pl_dense_new (n, 2);

  for (gboolean has_grown = TRUE; has_grown;)
    {
      double energy = find_residual (builder, omega, residual);

      memcpy (correction, residual, sizeof (double) * 2 * n);
      if (g_cancellable_set_error_if_cancelled (cancellable, error)
          || !pl_dynamic_stiffness_solve (builder->stiffness, correction, error)
          || !pl_dynamic_stiffness_solve (builder->stiffness, correction + n, error))
        return FALSE;

      const double errors[] = { pl_vector_dot (n, residual, correction),
                                pl_vector_dot (n, residual + n, correction + n) };

      has_grown = FALSE;
      for (int part = 0; part < 2; part++)
        if (errors[part] > TOLERANCE * energy)
          has_grown |= extend (builder, PL_COLUMN (correction, n, part));
      if (self->count == self->capacity || !isfinite (errors[0] + errors[1]))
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

/* The test frequencies avoid the natural ones, where the minimum loss factor would inflate the residual. */
static GArray *
list_test_frequencies (const PlModes *modes, double low, double high)
{
  GArray *omegas = g_array_new (FALSE, FALSE, sizeof (double));

  for (int i = 0; i <= (high > low ? UNIFORM_INTERVALS : 0); i++)
    g_array_append_vals (omegas, &(double){ low + (high - low) * i / UNIFORM_INTERVALS }, 1);
  for (int k = modes->system->n_rigid + 1; k < modes->count; k++)
    {
      double middle = (modes->omegas[k - 1] + modes->omegas[k]) / 2;

      if (middle > low && middle < high)
        g_array_append_val (omegas, middle);
    }

  for (guint i = 0; i < omegas->len; i++)
    for (int k = modes->system->n_rigid; k < modes->count; k++)
      if (fabs (g_array_index (omegas, double, i) / modes->omegas[k] - 1) < 2 * PL_MIN_LOSS_FACTOR)
        g_array_index (omegas, double, i) = modes->omegas[k] * (1 + 2 * PL_MIN_LOSS_FACTOR);
  return omegas;
}

static gboolean
sum_loads (const Builder *builder, const PlPorts *ports, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = ports->system;
  PlReducedBasis *self = builder->basis;

  self->static_displacement = pl_dense_new (system->n_velocities, 1);
  self->static_stresses = pl_dense_new (system->n_stresses, 1);
  for (int k = 0; k < ports->count; k++)
    {
      pl_vector_add (system->n_velocities, 1, pl_ports_get_column (ports, k), builder->f);
      if (ports->kinds[k] != PL_PORT_VELOCITY)
        continue;

      g_autofree double *a = pl_dense_new (system->n_velocities, 1);
      g_autofree double *s = pl_dense_new (system->n_stresses, 1);

      if (!pl_statics_solve_for_support (ports, k, a, s, cancellable, error))
        return FALSE;
      pl_vector_add (system->n_velocities, 1, a, self->static_displacement);
      pl_vector_add (system->n_stresses, 1, s, self->static_stresses);
    }
  pl_system_apply_damping (system, -1, self->static_displacement, builder->f);
  pl_system_apply_mass (system, self->static_displacement, builder->g);
  return TRUE;
}

static PlFeedbackLoop *
begin_loop (const PlReducedBasis *self, const PlFeedbackLoop *full)
{
  PlFeedbackLoop *loop = pl_feedback_loop_new_like (full, self->capacity);
  g_autofree double *ones = pl_dense_new (full->n_inputs, 1);

  for (int k = 0; k < full->n_inputs; k++)
    ones[k] = 1;
  loop->n_inputs = 1;
  loop->feedthrough = g_renew (double, loop->feedthrough, (gsize) PL_N_LOOP_COLUMNS * loop->count);
  for (PlLoopColumn kind = 0; kind < PL_N_LOOP_COLUMNS; kind++)
    for (int k = 0; k < loop->count; k++)
      *pl_feedback_loop_get_feedthrough (loop, kind, k) =
          pl_feedback_loop_read (full, kind, k, self->static_displacement, ones);
  return loop;
}

PlReducedBasis *
pl_reduced_basis_new (const PlPorts *ports, const PlModes *modes, double low, double high,
                      GCancellable *cancellable, GError **error)
{
  const PlSystem *system = ports->system;
  int n = system->n_velocities, n_modes = modes->count, capacity = n_modes + MAX_ADDED;
  g_autoptr (PlDynamicStiffness) stiffness = pl_dynamic_stiffness_new (
      system, fmax (high / 2, system->typical_omega / 10), PL_DAMPED, cancellable, error);
  g_autoptr (PlReducedBasis) self = g_new0 (PlReducedBasis, 1);
  g_autoptr (GArray) omegas = list_test_frequencies (modes, low, high);
  g_autofree double *loads = pl_dense_new (n, 2);
  Builder builder = { self, system, stiffness, loads, loads + n, ports->loop };

  *self = (PlReducedBasis){ 0,
                            n_modes,
                            g_array_new (FALSE, FALSE, sizeof (double)),
                            capacity,
                            pl_dense_new (capacity, capacity),
                            pl_dense_new (capacity, capacity),
                            pl_dense_new (capacity, 1),
                            .g = pl_dense_new (capacity, 1) };
  if (stiffness == NULL || !sum_loads (&builder, ports, cancellable, error))
    return NULL;
  if (ports->loop != NULL)
    self->loop = begin_loop (self, ports->loop);

  for (int k = 0; k < n_modes; k++)
    append (&builder, pl_modes_get_shape (modes, k));
  for (guint i = 0; i < omegas->len; i++)
    if (!enrich (&builder, g_array_index (omegas, double, i), cancellable, error))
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
  g_free (self->static_displacement);
  g_free (self->static_stresses);
  g_clear_pointer (&self->loop, pl_feedback_loop_free);
  g_free (self);
}

/* iω d s + k p, for one entry of the two sensors of a loop. */
static double complex
get_impedance (const PlFeedbackLoop *loop, int index, double omega, double velocity, double position)
{
  return I * omega * loop->velocity_gains[index] * velocity + loop->position_gains[index] * position;
}

/* Borders the matrix with the column −b and the row u + (iω d s + k p)ᵀx of each loop. Adds to `diagonal`
 * what the loops would add to that of the matrix. */
static void
add_loops (const PlReducedBasis *self, double omega, double complex *matrix, double complex *rhs,
           double complex *diagonal)
{
  const PlFeedbackLoop *loop = self->loop;
  int m = self->count, size = m + count_loops (self);

  for (int k = 0; loop != NULL && k < loop->count; k++)
    {
      const double *port = pl_feedback_loop_get_column (loop, PL_LOOP_PORT, k);
      const double *velocity = pl_feedback_loop_get_column (loop, PL_LOOP_VELOCITY_SENSOR, k);
      const double *position = pl_feedback_loop_get_column (loop, PL_LOOP_POSITION_SENSOR, k);

      for (int j = 0; j < m; j++)
        {
          double complex impedance = get_impedance (loop, k, omega, velocity[j], position[j]);

          PL_COLUMN (matrix, size, m + k)[j] = -port[j];
          PL_COLUMN (matrix, size, j)[m + k] = impedance;
          diagonal[j] += port[j] * impedance;
        }
      PL_COLUMN (matrix, size, m + k)[m + k] = 1;
      if (omega > 0)
        rhs[m + k] = I / omega
                     * get_impedance (loop, k, omega,
                                      *pl_feedback_loop_get_feedthrough (loop, PL_LOOP_VELOCITY_SENSOR, k),
                                      *pl_feedback_loop_get_feedthrough (loop, PL_LOOP_POSITION_SENSOR, k));
    }
}

gboolean
pl_reduced_basis_solve (const PlReducedBasis *self, double omega, double complex *coefficients,
                        double complex *forces)
{
  int m = self->count, size = m + count_loops (self);
  g_autofree double complex *matrix = g_new0 (double complex, (gsize) size *size);
  g_autofree double complex *x = g_new0 (double complex, size);
  g_autofree double complex *feedback = g_new0 (double complex, m);
  g_autofree gboolean *is_regularised = g_new0 (gboolean, m);
  double resonant = 0, other = 0;

  add_loops (self, omega, matrix, x, feedback);
  for (int j = 0; j < m; j++)
    {
      double complex *column = PL_COLUMN (matrix, size, j);

      for (int i = 0; i < m; i++)
        column[i] =
            PL_COLUMN (self->k, self->capacity, j)[i] + I * omega * PL_COLUMN (self->c, self->capacity, j)[i];
      column[j] -= omega * omega;
      is_regularised[j] =
          j < self->n_modes && cabs (column[j]) + cabs (feedback[j]) < PL_MIN_LOSS_FACTOR * omega * omega;
      if (is_regularised[j])
        column[j] = I * PL_MIN_LOSS_FACTOR * omega * omega;
      x[j] = self->f[j] - I * omega * self->g[j];
    }

  gboolean is_regular = pl_dense_solve_complex (size, matrix, x);

  memcpy (coefficients, x, sizeof (double complex) * m);
  if (forces != NULL)
    memcpy (forces, x + m, sizeof (double complex) * (size - m));
  if (!is_regular)
    return TRUE;

  /* A mode that the loads do not excite has no resonance. */
  for (int j = 0; j < m; j++)
    *(is_regularised[j] ? &resonant : &other) += cabs (coefficients[j]);
  return resonant > other;
}

void
pl_reduced_basis_expand (const PlReducedBasis *self, int n, const double *coefficients, double *x)
{
  pl_dense_apply (n, self->count, get_vectors (self), coefficients, x);
}
