#include "analysis/harmonic/frequency-response.h"

#include "analysis/control/poles.h"
#include "analysis/modal/modal-damping.h"

#include <string.h>

/* The modes above the band have the damping ratio within 13%, up to this multiple of the last one in it. */
#define DAMPING_SPAN 3

/* The coefficients of a solution are those of the m basis vectors, and last the displacement 1 / iω of the
 * moving supports. */
struct PlFrequencyResponse
{
  PlPorts *ports;
  PlReducedBasis *basis;
  int n_outputs;
  double *output_matrix; /* [coefficient][output] */
};

/* A new vector of the total displacement for real coefficients. Adds their stresses to `s`. */
static double *
expand (const PlFrequencyResponse *self, const double *coefficients, double *s)
{
  const PlSystem *system = self->ports->system;
  g_autofree double *a = pl_dense_new (system->n_velocities, 1);
  g_autofree double *supports = pl_dense_new (self->ports->count, 1);

  pl_reduced_basis_expand (self->basis, system->n_velocities, coefficients, a);
  for (int k = 0; k < self->ports->count; k++)
    supports[k] = coefficients[self->basis->count];
  pl_system_apply_gradient (system, 1, a, s);
  pl_vector_add (system->n_velocities, coefficients[self->basis->count], self->basis->static_displacement, a);
  pl_vector_add (system->n_stresses, coefficients[self->basis->count], self->basis->static_stresses, s);
  return pl_ports_get_total_motion (self->ports, a, supports);
}

static void
project_outputs (PlFrequencyResponse *self, const PlSparse *outputs)
{
  int m = self->basis->count;

  self->n_outputs = pl_sparse_get_arrays (outputs).n_columns;
  self->output_matrix = pl_dense_new (self->n_outputs, m + 1);
  for (int j = 0; j <= m; j++)
    {
      g_autofree double *total = pl_frequency_response_get_vector (self, j, NULL);

      pl_sparse_apply_transposed (outputs, 1, total, PL_COLUMN (self->output_matrix, self->n_outputs, j));
    }
}

PlFrequencyResponse *
pl_frequency_response_new (const PlPorts *ports, const PlModes *modes, const PlSparse *outputs, double low,
                           double high, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlPorts) damped =
      pl_ports_new_with_modal_damping (ports, modes, DAMPING_SPAN, cancellable, error);
  PlReducedBasis *basis =
      damped != NULL ? pl_reduced_basis_new (damped, modes, low, high, cancellable, error) : NULL;

  if (basis == NULL)
    return NULL;

  PlFrequencyResponse *self = g_new0 (PlFrequencyResponse, 1);

  self->ports = pl_ports_ref (ports);
  self->basis = basis;
  project_outputs (self, outputs);
  return self;
}

void
pl_frequency_response_free (PlFrequencyResponse *self)
{
  pl_ports_unref (self->ports);
  pl_reduced_basis_free (self->basis);
  g_free (self->output_matrix);
  g_free (self);
}

int
pl_frequency_response_count_vectors (const PlFrequencyResponse *self)
{
  return self->basis->count + 1;
}

double *
pl_frequency_response_get_vector (const PlFrequencyResponse *self, int index, double *s)
{
  const PlSystem *system = self->ports->system;
  gboolean is_support = index == self->basis->count;
  const double *a = is_support
                        ? self->basis->static_displacement
                        : &g_array_index (self->basis->vectors, double, (gsize) system->n_velocities *index);
  g_autofree double *supports = pl_dense_new (self->ports->count, 1);

  for (int k = 0; k < self->ports->count; k++)
    supports[k] = is_support;
  if (s != NULL && is_support)
    pl_vector_add (system->n_stresses, 1, self->basis->static_stresses, s);
  else if (s != NULL)
    pl_system_apply_gradient (system, 1, a, s);
  return pl_ports_get_total_motion (self->ports, a, supports);
}

double complex *
pl_frequency_response_solve (const PlFrequencyResponse *self, double omega, gboolean *is_resonant)
{
  double complex *coefficients = g_new0 (double complex, self->basis->count + 1);

  *is_resonant = pl_reduced_basis_solve (self->basis, omega, coefficients, NULL);
  coefficients[self->basis->count] = omega > 0 ? -I / omega : 0;
  return coefficients;
}

void
pl_frequency_response_get_outputs (const PlFrequencyResponse *self, const double complex *coefficients,
                                   double complex *amplitudes)
{
  for (int i = 0; i < self->n_outputs; i++)
    {
      amplitudes[i] = 0;
      for (int j = 0; j <= self->basis->count; j++)
        amplitudes[i] += PL_COLUMN (self->output_matrix, self->n_outputs, j)[i] * coefficients[j];
    }
}

gboolean
pl_frequency_response_evaluate (const PlFrequencyResponse *self, double omega, double complex *amplitudes)
{
  gboolean is_resonant;
  g_autofree double complex *coefficients = pl_frequency_response_solve (self, omega, &is_resonant);

  pl_frequency_response_get_outputs (self, coefficients, amplitudes);
  return is_resonant;
}

void
pl_frequency_response_get_state (const PlFrequencyResponse *self, double omega, double *a[2], double *s[2])
{
  const PlSystem *system = self->ports->system;
  int m = self->basis->count;
  gboolean is_resonant;
  g_autofree double complex *coefficients = pl_frequency_response_solve (self, omega, &is_resonant);
  g_autofree double *elastic = pl_dense_new (m + 1, 1);

  for (int part = 0; part < 2; part++)
    {
      for (int j = system->n_rigid; j <= m; j++)
        elastic[j] = part == 0 ? creal (coefficients[j]) : cimag (coefficients[j]);
      s[part] = pl_dense_new (system->n_stresses, 1);
      a[part] = expand (self, elastic, s[part]);
    }
}

GArray *
pl_frequency_response_find_poles (const PlFrequencyResponse *self, GError **error)
{
  const PlSystem *system = self->ports->system;
  g_autoptr (PlModes) modes = pl_modes_new (system, self->basis->count - system->n_rigid);

  memcpy (modes->shapes, self->basis->vectors->data, sizeof (double) * self->basis->vectors->len);
  return pl_modes_apply_rayleigh_ritz (modes, system->n_rigid, error)
             ? pl_poles_solve (self->ports, modes, error)
             : NULL;
}
