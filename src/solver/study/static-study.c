#include "study/static-study.h"

#include "error.h"
#include "model/edit/edit.h"
#include "model/file/plate-read.h"
#include "model/file/sections.h"
#include "post/singular-corners.h"
#include "study/load-warnings.h"
#include "study/static-refinement.h"

#include <glib/gi18n.h>

#define ROUND_OFF 1e-7 /* of the largest moment per unit length */

#define CELL_FRACTION 0.25 /* of a cell, within which a peak belongs to a singularity */
#define MIN_JUMP 0.1       /* of the largest shear force; the overshoot of a smaller jump is negligible */

static gboolean
bends_plate (const PlLoad *load, const PlPlate *plate)
{
  return !pl_load_acts_on_support (load, plate);
}

static PlPeakKind
classify_peak (const PlStaticStudy *self, const PlLoadSurvey *survey, int quantity)
{
  const PlPlate *plate = self->plate;
  PlExtremum peak = self->extrema[quantity];
  gboolean is_shear =
      quantity == PL_FIELD_Q_X || quantity == PL_FIELD_Q_Y || quantity == PL_FIELD_SHEAR_ANGLE;
  gboolean is_moment = quantity > PL_FIELD_W && quantity < PL_N_TABULATED_FIELDS;
  double reach = CELL_FRACTION * pl_static_solutions_get_cell_width (self->solutions, peak.point), intensity;

  if (peak.value != 0 && pl_plate_is_singular_at (plate, quantity, peak.point))
    return PL_PEAK_AT_CORNER;
  if (pl_plate_is_beam (plate) || pl_static_study_get_largest (self, quantity) == 0)
    return PL_PEAK_REGULAR;
  for (const PlLoadEnd *end = (PlLoadEnd *) survey->ends->data;
       end < (PlLoadEnd *) survey->ends->data + survey->ends->len; end++)
    if ((is_shear || (is_moment && end->is_moment)) && pl_vec2_distance (end->point, peak.point) < reach)
      return PL_PEAK_AT_LOAD_END;
  if (is_shear && quantity < PL_N_TABULATED_FIELDS
      && pl_load_samples_find_oblique_line (survey->samples, peak.point, reach, &intensity) != NULL
      && intensity > MIN_JUMP * fabs (peak.value))
    return PL_PEAK_AT_OBLIQUE_LINE;
  return PL_PEAK_REGULAR;
}

static gboolean
solve (PlStaticStudy *self, PlMeshPurpose purpose, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlLoadSurvey) survey = pl_load_survey_new (self->plate, self->period, bends_plate);
  g_autoptr (GArray) zones = pl_load_survey_list_zones (survey, self->probes, self->n_probes);
  PlStaticProblem problem = { self->plate, purpose, survey, self->period, cancellable };
  PlStaticSolution *first = pl_static_solution_new (&problem, zones, FALSE, error);

  if (first == NULL)
    return FALSE;
  g_ptr_array_add (self->solutions, first);
  if (first->inaccurate_load >= 0)
    survey->statuses[first->inaccurate_load] = PL_LOAD_INACCURATE;
  pl_load_survey_add_warnings (survey, FALSE, self->warnings);
  if (!pl_static_solutions_refine (self->solutions, &problem, self->probes, self->n_probes, self->warnings,
                                   error))
    return FALSE;

  self->snapshot = first->snapshot;
  self->reactions = first->reactions;
  for (int k = 0; k < PL_N_FIELDS; k++)
    self->extrema[k] = pl_static_solutions_find_extremum (self->solutions, k);
  for (int k = 0; k < PL_N_FIELDS; k++)
    self->peaks[k] = classify_peak (self, survey, k);
  return TRUE;
}

static PlStaticStudy *
static_study_new (const PlPlate *plate)
{
  PlStaticStudy *self = g_atomic_rc_box_new0 (PlStaticStudy);

  self->plate = pl_plate_ref (plate);
  self->solutions = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_static_solution_free);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  return self;
}

PlStaticStudy *
pl_static_study_solve (const PlPlate *given, const PlPlateModes *modes, GCancellable *cancellable,
                       GError **error)
{
  g_autoptr (PlPlate) plate = pl_plate_without_run_loads (given);

  if (pl_plate_find_record (plate, "probe max") != NULL)
    {
      pl_error_set_input (error, pl_document_locate (plate->document, "probe max", "x"),
                          _ ("the statics keep the name “max” for the largest values; rename [probe max]"));
      return NULL;
    }

  g_autoptr (PlStaticStudy) self = static_study_new (plate);

  self->probes = pl_plate_modes_list_probes (modes, plate, &self->n_probes);
  if (!pl_plate_find_profile_period (plate, modes, &self->period, cancellable, error)
      || !solve (self, PL_MESH_MODES, cancellable, error))
    return NULL;
  return g_steal_pointer (&self);
}

PlStaticStudy *
pl_static_study_solve_reference (const PlStaticStudy *study, GCancellable *cancellable, GError **error)
{
  PlDocument *document = pl_document_copy (study->plate->document);

  pl_document_set (document, "mesh", "form", NULL);

  g_autoptr (PlPlate) plate = pl_plate_new (document, error);
  g_autoptr (PlStaticStudy) self = plate != NULL ? static_study_new (plate) : NULL;

  if (self == NULL)
    return NULL;
  self->period = study->period;
  self->n_probes = study->n_probes;
  self->probes =
      g_memdup2 (plate->n_probes > 0 ? plate->probes : study->probes, sizeof (PlProbe) * self->n_probes);
  return solve (self, PL_MESH_REFERENCE, cancellable, error) ? g_steal_pointer (&self) : NULL;
}

PlStaticStudy *
pl_static_study_ref (const PlStaticStudy *self)
{
  return g_atomic_rc_box_acquire ((PlStaticStudy *) self);
}

static void
static_study_clear (gpointer data)
{
  PlStaticStudy *self = data;

  pl_plate_unref (self->plate);
  g_ptr_array_unref (self->solutions);
  g_ptr_array_unref (self->warnings);
  g_free (self->probes);
}

void
pl_static_study_unref (PlStaticStudy *self)
{
  g_atomic_rc_box_release_full (self, static_study_clear);
}

double
pl_static_study_evaluate (const PlStaticStudy *self, int quantity, PlVec2 point)
{
  return pl_static_solutions_evaluate (self->solutions, quantity, point);
}

/* A moment for each unit of length is itself a force, so the largest one sets the scale. */
double
pl_static_study_drop_noise (const PlStaticStudy *self, double force)
{
  double moment =
      self->extrema[PL_FIELD_STRESS].value / pl_section_get_surface_stress (&self->plate->section, 1);

  return fabs (force) > ROUND_OFF * moment ? force : 0;
}

double
pl_static_study_get_largest (const PlStaticStudy *self, int quantity)
{
  double value = self->extrema[quantity].value;
  gboolean is_shear = quantity == PL_FIELD_Q_X || quantity == PL_FIELD_Q_Y;
  double length = is_shear ? self->plate->geometry->narrowest : 1;

  if (quantity == PL_FIELD_W || quantity >= PL_FIELD_STRESS)
    return value;
  return pl_static_study_drop_noise (self, value * length) != 0 ? value : 0;
}

gboolean
pl_static_study_is_singular (const PlStaticStudy *self, int quantity)
{
  return self->peaks[quantity] != PL_PEAK_REGULAR;
}

double
pl_static_study_get_change (const PlStaticStudy *self, const PlStaticStudy *before, int quantity)
{
  double old = pl_static_study_get_largest (before, quantity);

  if (old == 0 || pl_static_study_is_singular (self, quantity)
      || pl_static_study_is_singular (before, quantity))
    return NAN;
  return fabs (pl_static_study_get_largest (self, quantity) / old) - 1;
}
