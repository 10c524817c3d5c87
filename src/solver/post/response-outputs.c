#include "post/response-outputs.h"

#include "post/stress-amplitude.h"

/* The deflection is sampled at about this many nodes of the display grid, and at the vertices of the plate.
 */
#define N_SAMPLES 1000

/* Each array has a column for each vector of the basis. */
struct PlResponseOutputs
{
  int n_vectors, n_probes, n_samples;
  const PlSection **sections; /* at the probes */
  PlResultants *resultants;
  double *deflections;
  double *peaks; /* the largest magnitude in each column of those */
};

/* The first is the middle of a shaken edge, if `is_shaken`. */
static GArray *
list_samples (const PlPlate *plate, const PlMesh *grid, gboolean *is_shaken)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (PlVec2));

  for (int i = 0; i < plate->n_loads && points->len == 0; i++)
    if (plate->loads[i].type == PL_LOAD_EDGE_VELOCITY)
      g_array_append_vals (
          points, (PlVec2[]){ pl_geometry_get_edge_point (plate->geometry, plate->loads[i].edge, 0.5) }, 1);
  *is_shaken = points->len > 0;
  for (int k = 0; k < plate->geometry->n_curves; k++)
    g_array_append_val (points, plate->geometry->curves[k].from);

  /* An irrational stride does not fall into step with the rows of the grid. */
  for (int k = 0; k < N_SAMPLES; k++)
    g_array_append_val (points, grid->nodes[(int) (fmod (k * G_SQRT2, 1) * grid->n_nodes)]);
  return points;
}

PlResponseOutputs *
pl_response_outputs_new (const PlFrequencyResponse *response, const PlFieldSampler *sampler,
                         const PlProbe *probes, int n_probes)
{
  const PlDiscretisation *discretisation = sampler->discretisation;
  const PlStressSpace *space = discretisation->stresses;
  PlResponseOutputs *self = g_new0 (PlResponseOutputs, 1);
  gboolean is_shaken;
  g_autoptr (GArray) samples = list_samples (discretisation->plate, sampler->grid, &is_shaken);
  g_autoptr (PlSampler) at_samples =
      pl_sampler_new (sampler->sampler->dofs, &g_array_index (samples, PlVec2, 0), (int) samples->len);
  g_autofree PlDisplacement *displacements = g_new0 (PlDisplacement, samples->len);
  g_autofree PlVec2 *points = g_new0 (PlVec2, n_probes);

  for (int i = 0; i < n_probes; i++)
    points[i] = probes[i].point;

  g_autoptr (PlInterpolation) at_probes = pl_interpolation_new (space->mesh, points, n_probes);

  self->n_vectors = pl_frequency_response_count_vectors (response);
  self->n_probes = n_probes;
  self->n_samples = (int) samples->len;
  self->sections = g_new0 (const PlSection *, n_probes);
  self->resultants = g_new0 (PlResultants, (gsize) n_probes * self->n_vectors);
  self->deflections = pl_dense_new (self->n_samples, self->n_vectors);
  self->peaks = pl_dense_new (self->n_vectors, 1);
  for (int i = 0; i < n_probes; i++)
    self->sections[i] = pl_mesh_get_section (space->mesh, at_probes->cells[i]);

  for (int j = discretisation->system->n_rigid; j < self->n_vectors; j++)
    {
      g_autofree double *s = pl_dense_new (discretisation->system->n_stresses, 1);
      g_autofree double *a = pl_frequency_response_get_vector (response, j, s);
      g_autofree PlResultants *at_points = pl_resultants_new (discretisation, s);
      double *column = PL_COLUMN (self->deflections, self->n_samples, j);

      for (int i = 0; i < n_probes; i++)
        PL_COLUMN (self->resultants, n_probes, j)[i] = pl_resultants_sample (space, at_points, at_probes, i);
      pl_sampler_evaluate (at_samples, a, displacements);
      for (int i = 0; i < self->n_samples; i++)
        {
          column[i] = displacements[i].w - (is_shaken ? displacements[0].w : 0);
          self->peaks[j] = fmax (self->peaks[j], fabs (column[i]));
        }
    }
  return self;
}

void
pl_response_outputs_free (PlResponseOutputs *self)
{
  g_free (self->sections);
  g_free (self->resultants);
  g_free (self->deflections);
  g_free (self->peaks);
  g_free (self);
}

double
pl_response_outputs_get_stress (const PlResponseOutputs *self, const double complex *coefficients, int probe,
                                int kind)
{
  PlResultants parts[2] = { 0 };

  for (int j = 0; j < self->n_vectors; j++)
    {
      pl_resultants_add (&parts[0], creal (coefficients[j]),
                         PL_COLUMN (self->resultants, self->n_probes, j) + probe);
      pl_resultants_add (&parts[1], cimag (coefficients[j]),
                         PL_COLUMN (self->resultants, self->n_probes, j) + probe);
    }
  return pl_stress_amplitude_get (kind, self->sections[probe], parts);
}

double
pl_response_outputs_get_deflection (const PlResponseOutputs *self, const double complex *coefficients,
                                    double threshold)
{
  double bound = 0, largest = 0;

  for (int j = 0; j < self->n_vectors; j++)
    bound += cabs (coefficients[j]) * self->peaks[j];
  if (bound < threshold)
    return 0;

  g_autofree double complex *w = g_new0 (double complex, self->n_samples);

  for (int j = 0; j < self->n_vectors; j++)
    for (int i = 0; i < self->n_samples; i++)
      w[i] += coefficients[j] * PL_COLUMN (self->deflections, self->n_samples, j)[i];
  for (int i = 0; i < self->n_samples; i++)
    largest = fmax (largest, creal (w[i]) * creal (w[i]) + cimag (w[i]) * cimag (w[i]));
  return sqrt (largest);
}
