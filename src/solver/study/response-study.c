#include "study/response-study.h"

#include "error.h"
#include "mesh/dispersion.h"
#include "mesh/mapped-mesher.h"
#include "model/locale.h"

#include <glib/gi18n.h>

#define LEAST_MODES 8
#define MARGIN 1.2 /* the modes reach this far past the band */

static gboolean
refuse_band (const PlPlate *plate, double to, GError **error)
{
  g_autofree char *top = pl_quantity_show (to, PL_FREQUENCY, NULL, 4);

  return PL_REFUSE (
      error, plate->document->origin,
      _ ("the plate has more than %d modes up to about %s; end the response at a lower frequency"),
      PL_MAX_MODES, top);
}

/* A guess at the number of modes below `omega`, which stops just past the limit. */
static int
count_modes (const PlPlate *plate, double omega)
{
  double wave_number = pl_wave_number_at_frequency (plate, omega);
  int count = LEAST_MODES;

  while (count <= PL_MAX_MODES && pl_wave_number_at_mode (plate, count) < wave_number)
    count++;
  return count;
}

/* A thick plate has more modes than its bending waves alone account for. */
static gboolean
find_spectrum (PlResponseStudy *self, int count, GCancellable *cancellable, GError **error)
{
  int most = self->system->n_velocities - self->system->n_rigid;

  for (;; count = MIN (count * 3 / 2, PL_MAX_MODES))
    {
      g_clear_pointer (&self->spectrum, pl_modes_free);
      self->spectrum = pl_modes_solve (self->system, MIN (count, most), cancellable, error);
      if (self->spectrum == NULL)
        return FALSE;
      if (count >= most || self->spectrum->omegas[self->spectrum->count - 1] > 2 * G_PI * self->to)
        return TRUE;
      if (count == PL_MAX_MODES)
        return refuse_band (self->system->plate, self->to, error);
    }
}

static void
add_lift (PlResponseStudy *self, const PlPrescribedMotion *drives)
{
  int n_loads = self->system->plate->n_loads;
  g_autofree double *ones = pl_dense_new (n_loads, 1);

  for (int k = 0; k < n_loads; k++)
    ones[k] = 1;
  self->space = pl_dof_map_ref (drives != NULL ? drives->whole->space : self->system->space);
  self->lift = drives != NULL ? pl_prescribed_motion_combine (drives, ones)
                              : pl_dense_new (self->space->n_unknowns, 1);
  self->lift_stresses = pl_dense_new (self->system->n_stresses, 1);
  if (drives != NULL)
    pl_dense_apply (self->system->n_stresses, n_loads, drives->rates, ones, self->lift_stresses);
}

static void
read_probes (PlResponseStudy *self)
{
  int n = self->system->n_velocities, m = self->subspace->count;

  self->readings = pl_dense_new (m + 1, self->n_probes);
  for (int i = 0; i < self->n_probes; i++)
    {
      g_autoptr (PlSampler) sampler = pl_sampler_new (self->system->space, &self->probes[i].point, 1);
      g_autofree double *row = pl_dense_new (n, 1);
      double *readings = PL_COLUMN (self->readings, m + 1, i);

      pl_sampler_add_force (sampler, 0, 1, row);
      pl_dense_apply_transposed (n, m, &g_array_index (self->subspace->vectors, double, 0), row, readings);
      readings[m] = pl_sample_deflection (self->space, self->lift, self->probes[i].point);
    }
}

static gboolean
reduce (PlResponseStudy *self, int count, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = self->system;

  if (self->from == 0 && (system->n_rigid > 0 || pl_plate_count_loads (system->plate, TRUE) > 0))
    return PL_REFUSE (
        error, system->plate->document->origin,
        _ ("a plate that is not held, or whose support is driven, moves without bound at 0 Hz; begin "
           "the response at a higher frequency"));

  g_autoptr (PlPorts) ports = pl_ports_new (system, 1, error);

  if (ports == NULL || !find_spectrum (self, count, cancellable, error))
    return FALSE;
  add_lift (self, pl_ports_get_drives (ports));
  self->subspace = pl_reduced_basis_new (system, ports, self->spectrum, 2 * G_PI * self->from,
                                         2 * G_PI * self->to, cancellable, error);
  return self->subspace != NULL;
}

gboolean
pl_response_study_check_band (const PlPlate *plate, double to, GError **error)
{
  return count_modes (plate, MARGIN * 2 * G_PI * to) <= PL_MAX_MODES
         || refuse_band (plate, MARGIN * to, error);
}

PlResponseStudy *
pl_response_study_solve (const PlPlate *plate, const PlPlateModes *modes, double from, double to,
                         GCancellable *cancellable, GError **error)
{
  if (!pl_response_study_check_band (plate, to, error))
    return NULL;

  int count = count_modes (plate, MARGIN * 2 * G_PI * to);
  double wave_number =
      fmax (pl_wave_number_at_frequency (plate, 2 * G_PI * to), pl_wave_number_at_mode (plate, LEAST_MODES));
  g_autoptr (PlMesh) mesh =
      pl_mesher_build (plate, (PlMeshRequest){ PL_MESH_MODES, count, wave_number, TRUE }, error);

  if (mesh == NULL)
    return NULL;

  g_autoptr (PlResponseStudy) self = g_atomic_rc_box_new0 (PlResponseStudy);

  self->system = pl_system_new (plate, mesh);
  self->from = from;
  self->to = to;
  if (!reduce (self, count, cancellable, error))
    return NULL;

  self->probes = pl_plate_modes_list_probes (modes, plate, &self->n_probes);
  read_probes (self);
  self->gauge = pl_field_sampler_new (self->system, self->space);
  return g_steal_pointer (&self);
}

PlResponseStudy *
pl_response_study_ref (const PlResponseStudy *self)
{
  return g_atomic_rc_box_acquire ((PlResponseStudy *) self);
}

static void
response_clear (gpointer data)
{
  PlResponseStudy *self = data;

  pl_system_unref (self->system);
  g_clear_pointer (&self->spectrum, pl_modes_free);
  g_clear_pointer (&self->subspace, pl_reduced_basis_free);
  g_clear_pointer (&self->space, pl_dof_map_unref);
  g_clear_pointer (&self->gauge, pl_field_sampler_free);
  g_free (self->lift_stresses);
  g_free (self->probes);
  g_free (self->readings);
  g_free (self->lift);
}

void
pl_response_study_unref (PlResponseStudy *self)
{
  g_atomic_rc_box_release_full (self, response_clear);
}

/* A new array of the shares of the subspace's vectors, and last the stroke 1 / iω of the supports. */
static double complex *
solve (const PlResponseStudy *self, double frequency, gboolean *resonant)
{
  double complex *shares = g_new0 (double complex, self->subspace->count + 1);

  *resonant = pl_reduced_basis_solve (self->subspace, 2 * G_PI * frequency, shares);
  shares[self->subspace->count] = frequency > 0 ? -I / (2 * G_PI * frequency) : 0;
  return shares;
}

gboolean
pl_response_study_evaluate (const PlResponseStudy *self, double frequency, double complex *deflections)
{
  int m = self->subspace->count;
  gboolean resonant;
  g_autofree double complex *shares = solve (self, frequency, &resonant);

  for (int i = 0; i < self->n_probes; i++)
    {
      deflections[i] = 0;
      for (int j = 0; j <= m; j++)
        deflections[i] += PL_COLUMN (self->readings, m + 1, i)[j] * shares[j];
    }
  return resonant;
}

gboolean
pl_response_study_capture (const PlResponseStudy *self, double frequency, PlFieldSnapshot *parts[2])
{
  const PlSystem *system = self->system;
  int m = self->subspace->count;
  gboolean resonant;
  g_autofree double complex *shares = solve (self, frequency, &resonant);
  g_autofree double *part = pl_dense_new (m + 1, 1);
  g_autofree double *own = pl_dense_new (system->n_velocities, 1);

  for (int side = 0; side < 2; side++)
    {
      for (int j = system->n_rigid; j <= m; j++)
        part[j] = side == 0 ? creal (shares[j]) : cimag (shares[j]);
      pl_dense_apply (system->n_velocities, m, &g_array_index (self->subspace->vectors, double, 0), part,
                      own);

      g_autofree double *whole = pl_dof_map_transfer (system->space, own, self->space);

      g_autofree double *s = pl_dense_new (system->n_stresses, 1);

      pl_vector_add (self->space->n_unknowns, part[m], self->lift, whole);
      pl_system_apply_gradient (system, 1, own, s);
      pl_vector_add (system->n_stresses, part[m], self->lift_stresses, s);
      parts[side] = pl_field_sampler_sample (self->gauge, whole, NULL, s);
    }
  return resonant;
}
