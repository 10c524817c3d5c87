#include "study/response-study.h"

#include "analysis/modal/eigenproblem.h"
#include "error.h"
#include "fem/loads.h"
#include "mesh/dispersion.h"
#include "model/edit/edit.h"
#include "model/locale.h"
#include "post/stress-amplitude.h"
#include "study/controller-design.h"
#include "study/load-warnings.h"

#include <glib/gi18n.h>

#define MIN_MODES 8 /* no mesh is sized for fewer */
#define MARGIN 1.2  /* the modes reach this far past the band */

const int pl_response_stresses[] = { PL_FIELD_STRESS, PL_FIELD_VON_MISES, PL_FIELD_M_XX, PL_FIELD_M_YY,
                                     PL_FIELD_M_XY };

static gboolean
refuse_band (const PlPlate *plate, double to, GError **error)
{
  g_autofree char *top = pl_quantity_show (to, PL_FREQUENCY, NULL, 4);

  return PL_REFUSE (
      error, plate->document->origin,
      _ ("the plate has more than %d modes up to about %s; end the response at a lower frequency"),
      PL_MAX_MODES, top);
}

/* An estimate of the number of modes below `omega`, which stops just past the limit. */
static int
count_modes (const PlPlate *plate, double omega)
{
  double wave_number = pl_wave_number_at_frequency (plate, omega);
  int count = MIN_MODES;

  while (count <= PL_MAX_MODES && pl_wave_number_at_mode (plate, count) < wave_number)
    count++;
  return count;
}

/* A thick plate has more modes than its bending waves alone account for. */
static gboolean
solve_modes (PlResponseStudy *self, const PlSystem *system, int count, GCancellable *cancellable,
             GError **error)
{
  int n_elastic = pl_system_count_modes (system) - system->n_rigid;

  for (;; count = MIN (count * 3 / 2, PL_MAX_MODES))
    {
      g_clear_pointer (&self->modes, pl_modes_free);
      self->modes = pl_eigenproblem_solve (system, MIN (count, n_elastic), cancellable, error);
      if (self->modes == NULL)
        return FALSE;
      if (count >= n_elastic || self->modes->omegas[self->modes->count - 1] > 2 * G_PI * self->to)
        return TRUE;
      if (count == PL_MAX_MODES)
        return refuse_band (self->plate, self->to, error);
    }
}

static gboolean
find_resonances (PlResponseStudy *self, gboolean has_loop, GError **error)
{
  int n_rigid = self->modes->system->n_rigid;

  self->resonances = g_array_new (FALSE, FALSE, sizeof (double));
  if (!has_loop)
    {
      g_array_append_vals (self->resonances, self->modes->omegas + n_rigid, self->modes->count - n_rigid);
      return TRUE;
    }

  g_autoptr (GArray) poles = pl_frequency_response_find_poles (self->response, error);

  for (guint k = 0; poles != NULL && k < poles->len; k++)
    if (cimag (g_array_index (poles, double complex, k)) > 0)
      g_array_append_vals (self->resonances, &(double){ cabs (g_array_index (poles, double complex, k)) }, 1);
  return poles != NULL;
}

static gboolean
solve (PlResponseStudy *self, const PlDiscretisation *discretisation, int count, double period,
       GCancellable *cancellable, GError **error)
{
  if (self->from == 0
      && (discretisation->system->n_rigid > 0 || pl_plate_count_loads (self->plate, TRUE) > 0))
    return PL_REFUSE (
        error, self->plate->document->origin,
        _ ("a plate that is not held, or whose support is driven, moves without bound at 0 Hz; begin "
           "the response at a higher frequency"));

  g_autoptr (PlPorts) ports = pl_assemble_ports (discretisation, FALSE, period, error);

  if (ports == NULL || !solve_modes (self, discretisation->system, count, cancellable, error)
      || !pl_design_loop (discretisation, ports, self->modes, cancellable, error))
    return FALSE;

  const PlDofMap *dofs = pl_discretisation_get_total_dofs (discretisation, ports);
  g_autoptr (PlSparse) outputs = pl_assemble_probes (dofs, self->probes, self->n_probes);

  self->sampler = pl_field_sampler_new (discretisation, dofs);
  self->response = pl_frequency_response_new (ports, self->modes, outputs, 2 * G_PI * self->from,
                                              2 * G_PI * self->to, cancellable, error);
  if (self->response == NULL)
    return FALSE;
  self->outputs = pl_response_outputs_new (self->response, self->sampler, self->probes, self->n_probes);
  return find_resonances (self, ports->loop != NULL, error);
}

/* On a mesh that follows the loads, with warnings on those and on what it misses at the probes. */
static PlDiscretisation *
discretise (PlResponseStudy *self, PlMeshRequest request, double period, GCancellable *cancellable,
            GError **error)
{
  g_autoptr (PlLoadSurvey) survey = pl_load_survey_new (self->plate, period, NULL);
  g_autoptr (GArray) zones = pl_load_survey_list_zones (survey, self->probes, self->n_probes);
  g_autoptr (PlMesh) mesh =
      pl_mesher_build_for_loads (self->plate, request, &(PlRefinement){ survey, zones, FALSE }, error);

  if (mesh == NULL)
    return NULL;
  pl_load_survey_add_warnings (survey, FALSE, self->warnings);
  pl_mesh_add_probe_warnings (mesh, survey, self->probes, self->n_probes, self->warnings);
  return pl_discretisation_new (self->plate, mesh, cancellable, error);
}

gboolean
pl_response_study_check_band (const PlPlate *plate, double to, GError **error)
{
  return count_modes (plate, MARGIN * 2 * G_PI * to) <= PL_MAX_MODES
         || refuse_band (plate, MARGIN * to, error);
}

PlResponseStudy *
pl_response_study_solve (const PlPlate *given, const PlPlateModes *modes, double from, double to,
                         GCancellable *cancellable, GError **error)
{
  g_autoptr (PlPlate) plate = pl_plate_without_run_loads (given);

  if (!pl_response_study_check_band (plate, to, error))
    return NULL;

  int count = count_modes (plate, MARGIN * 2 * G_PI * to);
  double wave_number =
      fmax (pl_wave_number_at_frequency (plate, 2 * G_PI * to), pl_wave_number_at_mode (plate, MIN_MODES));
  g_autoptr (PlResponseStudy) self = g_atomic_rc_box_new0 (PlResponseStudy);
  double period;

  self->plate = pl_plate_ref (plate);
  self->from = from;
  self->to = to;
  self->probes = pl_plate_modes_list_probes (modes, plate, &self->n_probes);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  if (!pl_plate_find_profile_period (plate, modes, &period, cancellable, error))
    return NULL;

  g_autoptr (PlDiscretisation) discretisation = discretise (
      self, (PlMeshRequest){ PL_MESH_MODES, count, wave_number, TRUE }, period, cancellable, error);

  return discretisation != NULL && solve (self, discretisation, count, period, cancellable, error)
             ? g_steal_pointer (&self)
             : NULL;
}

PlResponseStudy *
pl_response_study_ref (const PlResponseStudy *self)
{
  return g_atomic_rc_box_acquire ((PlResponseStudy *) self);
}

static void
response_study_clear (gpointer data)
{
  PlResponseStudy *self = data;

  pl_plate_unref (self->plate);
  g_clear_pointer (&self->modes, pl_modes_free);
  g_clear_pointer (&self->resonances, g_array_unref);
  g_free (self->probes);
  g_ptr_array_unref (self->warnings);
  g_clear_pointer (&self->response, pl_frequency_response_free);
  g_clear_pointer (&self->outputs, pl_response_outputs_free);
  g_clear_pointer (&self->sampler, pl_field_sampler_free);
}

void
pl_response_study_unref (PlResponseStudy *self)
{
  g_atomic_rc_box_release_full (self, response_study_clear);
}

gboolean
pl_response_study_evaluate (const PlResponseStudy *self, double frequency, double complex *deflections,
                            double *stresses, double *largest)
{
  gboolean is_resonant;
  g_autofree double complex *coefficients =
      pl_frequency_response_solve (self->response, 2 * G_PI * frequency, &is_resonant);

  pl_frequency_response_get_outputs (self->response, coefficients, deflections);
  for (int i = 0; i < self->n_probes; i++)
    for (int k = 0; k < PL_N_RESPONSE_STRESSES; k++)
      *stresses++ = pl_response_outputs_get_stress (self->outputs, coefficients, i, pl_response_stresses[k]);
  *largest = fmax (*largest, pl_response_outputs_get_deflection (self->outputs, coefficients, *largest));
  return is_resonant;
}

PlExtremum
pl_response_study_capture (const PlResponseStudy *self, double frequency, PlFieldSnapshot *parts[2])
{
  double *a[2], *s[2];

  pl_frequency_response_get_state (self->response, 2 * G_PI * frequency, a, s);
  for (int k = 0; k < 2; k++)
    parts[k] = pl_field_sampler_sample (self->sampler, a[k], NULL, s[k]);

  PlExtremum peak = pl_stress_amplitude_find_peak (self->sampler->discretisation, s, parts);

  for (int k = 0; k < 2; k++)
    {
      g_free (a[k]);
      g_free (s[k]);
    }
  return peak;
}
