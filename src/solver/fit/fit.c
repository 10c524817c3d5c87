#include "fit/fit.h"

#include "error.h"
#include "fit/fit-warnings.h"
#include "fit/pairing-check.h"
#include "fit/uncertainty.h"
#include "model/devices.h"
#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

#define DIGITS 7 /* of the constants in the fitted plate */

/* The modes above the highest that was measured, which may come down among those. */
#define COARSE_MARGIN 10
#define ACCURATE_MARGIN 3

/* The regularisation on each mesh is near its error, so that the error does not drive a weak constant. */
#define COARSE_ERROR 3e-3
#define ACCURATE_REGULARISATION 1e-6
#define COARSE_TOLERANCE 5e-3
#define ACCURATE_TOLERANCE 2e-3

#define MAX_RIVALS 3 /* the minima of the coarse mesh that are solved accurately */
#define REMESH_DISTANCE 0.3

/* In units of σ²: the excess of misfit up to which two minima are a tie, and up to which both are plausible.
 */
#define TIE 1
#define PLAUSIBLE 4

typedef struct
{
  PlFitProblem problem;
  PlPlate *body;
  GArray *paired;
  PlPlateModes *preview; /* of the starting plate */
  PlFitMesh coarse;
  PlCoordinates anchor;    /* the start, or else the fit of the shapes */
  gboolean follows_shapes; /* so it looks for no other minimum, which would pair them otherwise */
  GPtrArray *minima;       /* on accurate meshes */
} Fitter;

static void
fitter_clear (Fitter *self)
{
  g_clear_pointer (&self->body, pl_plate_unref);
  g_clear_pointer (&self->paired, g_array_unref);
  g_clear_pointer (&self->preview, pl_plate_modes_unref);
  g_clear_pointer (&self->minima, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fitter, fitter_clear)

static gboolean
check_counts (const PlFitRequest *request, const GArray *paired, GError **error)
{
  int n_used = pl_measurements_count_used (paired), n_constants = (int) request->parameters->len;

  for (const PlDevice *absorber = request->plate->absorbers;
       absorber < request->plate->absorbers + request->plate->n_absorbers; absorber++)
    if (pl_device_is_automatic (absorber))
      return PL_REFUSE (
          error, NULL,
          _ ("[%s] would be tuned anew to each trial; give the frequency and the damping ratio that it has"),
          absorber->id);
  if (n_constants == 0)
    return PL_REFUSE (error, NULL, _ ("choose a constant to fit"));
  if (n_used == 0)
    return PL_REFUSE (error, request->origin, _ ("there is no measured frequency of an elastic mode to fit"));
  if (n_used < n_constants)
    return PL_REFUSE (error, request->origin,
                      ngettext ("%d frequency cannot determine %d constants; measure more modes, or vary "
                                "fewer constants",
                                "%d frequencies cannot determine %d constants; measure more modes, or vary "
                                "fewer constants",
                                n_used),
                      n_used, n_constants);
  return TRUE;
}

static gboolean
solve_preview (Fitter *self, int count, GError **error)
{
  g_clear_pointer (&self->preview, pl_plate_modes_unref);
  self->preview = pl_plate_preview_modes (self->body, count, self->problem.cancellable, error);
  if (self->preview != NULL)
    self->coarse = (PlFitMesh){ pl_plate_modes_get_discretisation (self->preview), count, COARSE_TOLERANCE };
  return self->preview != NULL;
}

static gboolean
set_up (Fitter *self, const PlFitRequest *request, GError **error)
{
  PlFitProblem *problem = &self->problem;

  problem->plate = self->body = pl_plate_new (pl_document_copy_body (request->plate->document), error);
  if (self->body == NULL || !solve_preview (self, 1, error))
    return FALSE;
  problem->measurements = self->paired = pl_measurements_pair (
      request->measurements, pl_plate_modes_count_rigid (self->preview), request->origin, error);
  if (self->paired == NULL || !check_counts (request, self->paired, error))
    return FALSE;

  problem->parameters = request->parameters;
  problem->start = pl_parameters_locate (problem->parameters, self->body);
  problem->regularisation = COARSE_ERROR;
  for (guint j = 0; j < problem->parameters->len; j++)
    {
      double limits[2];

      pl_parameter_get_limits (pl_parameters_get (problem->parameters, j), problem->start.x[j], limits);
      problem->low.x[j] = limits[0];
      problem->high.x[j] = limits[1];
    }
  return solve_preview (self, pl_measurements_get_highest_mode (self->paired) + COARSE_MARGIN, error)
         && pl_fit_problem_check_scale (problem, self->preview, request->origin, error);
}

/* A pairing that is out of order can only mean the shapes of the starting plate. This fits those shapes, and
 * numbers them as they then stand. */
static gboolean
renumber_by_shape (Fitter *self, GError **error)
{
  PlCoordinates *anchor = &self->anchor;
  g_autoptr (PlReducedModel) model = pl_fit_problem_reduce (&self->problem, self->coarse, anchor, error);

  if (model == NULL)
    return FALSE;

  g_autoptr (PlReducedModel) uncoupled = pl_reduced_model_uncouple (model);
  g_autofree double *logarithms = g_new (double, model->size);

  *anchor = pl_least_squares_solve (&self->problem, uncoupled, anchor, 1);
  pl_reduced_model_evaluate (uncoupled, anchor, logarithms, NULL);
  for (guint i = 0; i < self->paired->len; i++)
    {
      PlMeasurement *measurement = pl_measurements_get (self->paired, i);
      int own = measurement->mode - model->n_rigid - 1, mode = model->n_rigid + 1;

      if (measurement->mode == PL_MODE_NONE)
        continue;
      for (int k = 0; k < model->size; k++)
        mode += logarithms[k] < logarithms[own] || (logarithms[k] == logarithms[own] && k < own);
      self->follows_shapes |= mode != measurement->mode;
      measurement->mode = mode;
    }
  return TRUE;
}

static PlFitProblem
get_accurate_problem (const Fitter *self)
{
  PlFitProblem problem = self->problem;

  problem.regularisation = ACCURATE_REGULARISATION;
  return problem;
}

static double
get_misfit (const Fitter *self, const PlMinimum *minimum)
{
  return pl_fit_problem_get_misfit (&self->problem, minimum->model, &minimum->point);
}

/* The accurate modes of the plate with the constants at `point`, on a mesh of its own. */
static PlPlateModes *
solve_accurately (const Fitter *self, const PlCoordinates *point, GError **error)
{
  g_autoptr (PlPlate) plate =
      pl_parameters_apply (self->problem.parameters, self->body, point, PL_TRIAL_DIGITS, error);
  int count = pl_measurements_get_highest_mode (self->paired) + ACCURATE_MARGIN;

  return plate != NULL ? pl_plate_solve_modes (plate, count, self->problem.cancellable, error) : NULL;
}

static gboolean
hold_undetermined (Fitter *self, const PlReducedModel *model)
{
  PlFitProblem problem = get_accurate_problem (self);
  PlCoordinates next = pl_least_squares_solve (&problem, model, &model->centre, 1);

  return pl_fit_problem_hold_undetermined (&self->problem, model,
                                           pl_fit_problem_get_misfit (&problem, model, &next));
}

static gboolean
add_with_twin (Fitter *self, PlFitMesh mesh, PlMinimum *minimum, GError **error)
{
  PlFitProblem problem = get_accurate_problem (self);
  double variance = pow (pl_fit_problem_get_scatter (&problem, minimum->cost), 2);
  PlMinimum *twin;

  g_ptr_array_add (self->minima, minimum);
  if (self->follows_shapes)
    return TRUE;
  if (!pl_fit_problem_find_twin (&problem, mesh, minimum, minimum->cost + PLAUSIBLE * variance, &twin, error))
    return FALSE;
  if (twin != NULL)
    g_ptr_array_add (self->minima, twin);
  return TRUE;
}

/* Adds the accurate minimum near `point`; on a second mesh, if it is far from there. The first of a search
 * may find constants to hold, and then adds nothing. */
static gboolean
refine (Fitter *self, PlCoordinates point, GError **error)
{
  PlFitProblem problem = get_accurate_problem (self);

  for (guint j = 0; j < problem.parameters->len; j++)
    point.x[j] = CLAMP (point.x[j], problem.low.x[j], problem.high.x[j]);
  for (int pass = 0;; pass++)
    {
      g_autoptr (PlPlateModes) modes = solve_accurately (self, &point, error);
      g_autoptr (PlReducedModel) model =
          modes != NULL ? pl_reduced_model_new (modes, problem.parameters, &point, problem.cancellable, error)
                        : NULL;

      if (model == NULL || (self->minima->len == 0 && hold_undetermined (self, model)))
        return model != NULL;

      PlFitMesh mesh = { pl_plate_modes_get_discretisation (modes), model->n_rigid + model->size,
                         ACCURATE_TOLERANCE };
      g_autoptr (PlMinimum) minimum = pl_fit_problem_descend (&problem, mesh, model, error);

      if (minimum == NULL)
        return FALSE;
      if (pass > 0 || pl_fit_problem_get_distance (&problem, &point, &minimum->point) < REMESH_DISTANCE)
        return add_with_twin (self, mesh, g_steal_pointer (&minimum), error);
      point = minimum->point;
    }
}

/* Each constant that is held starts the search again. */
static gboolean
find_minima (Fitter *self, GError **error)
{
  double slack = COARSE_ERROR * sqrt (pl_measurements_count_used (self->paired));

  self->minima = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_minimum_free);
  while (self->follows_shapes && self->minima->len == 0)
    if (!refine (self, self->anchor, error))
      return FALSE;
  while (self->minima->len == 0)
    {
      g_autoptr (GPtrArray) coarse = pl_fit_problem_search (&self->problem, self->coarse, error);

      if (coarse == NULL)
        return FALSE;
      for (guint i = 0; i < MIN (coarse->len, MAX_RIVALS) && (i == 0 || self->minima->len > 0); i++)
        {
          const PlMinimum *best = coarse->pdata[0], *candidate = coarse->pdata[i];
          double scatter = pl_fit_problem_get_scatter (&self->problem, best->cost);

          if (sqrt (candidate->cost) <= sqrt (best->cost + PLAUSIBLE * scatter * scatter) + slack
              && !refine (self, candidate->point, error))
            return FALSE;
        }
    }
  return TRUE;
}

static double
get_squared_distance (const Fitter *self, const PlCoordinates *a, const PlCoordinates *b)
{
  double sum = 0;

  for (guint j = 0; j < self->problem.parameters->len; j++)
    sum += pow (a->x[j] - b->x[j], 2);
  return sum;
}

/* Whether the uncertainties fail to cover another minimum. */
static gboolean
is_distinct (const PlFitOutcome *outcome, const PlMinimum *other)
{
  for (guint j = 0; j < outcome->problem->parameters->len; j++)
    if (fabs (other->point.x[j] - outcome->minimum->point.x[j]) > 2 * outcome->deviations.x[j] + 0.01)
      return TRUE;
  return FALSE;
}

/* Of the minima that tie, it takes the nearest to the start. */
static PlFitOutcome
choose_minimum (const Fitter *self)
{
  PlFitOutcome outcome = { .problem = &self->problem, .minimum = self->minima->pdata[0] };
  double least = INFINITY, nearest = INFINITY;

  for (guint i = 0; i < self->minima->len; i++)
    least = fmin (least, get_misfit (self, self->minima->pdata[i]));

  double variance = pow (pl_fit_problem_get_scatter (&self->problem, least), 2);

  for (guint i = 0; i < self->minima->len; i++)
    {
      const PlMinimum *minimum = self->minima->pdata[i];
      double distance = get_squared_distance (self, &minimum->point, &self->anchor);

      if (get_misfit (self, minimum) <= least + TIE * variance && distance < nearest)
        {
          outcome.minimum = minimum;
          nearest = distance;
        }
    }
  outcome.misfit = get_misfit (self, outcome.minimum);
  outcome.deviations =
      pl_fit_problem_get_deviations (&self->problem, outcome.minimum->model, &outcome.minimum->point,
                                     pl_fit_problem_get_scatter (&self->problem, outcome.misfit));
  for (guint i = self->minima->len; i-- > 0;)
    if (get_misfit (self, self->minima->pdata[i]) <= least + PLAUSIBLE * variance
        && is_distinct (&outcome, self->minima->pdata[i]))
      outcome.rival = self->minima->pdata[i];
  return outcome;
}

static gboolean
add_warnings (PlFit *self, const Fitter *fitter, const PlFitOutcome *outcome, GError **error)
{
  g_autoptr (PlReducedModel) model =
      pl_fit_problem_reduce (&fitter->problem, fitter->coarse, &outcome->minimum->point, error);
  char *warning = NULL;

  if (model == NULL
      || !pl_fit_problem_check_pairing (&fitter->problem, fitter->coarse, model, outcome->misfit, &warning,
                                        error))
    return FALSE;
  if (warning != NULL)
    g_ptr_array_add (self->warnings, warning);
  if (self->is_renumbered)
    g_ptr_array_add (self->warnings,
                     g_strdup (_ ("modes have changed places, so the pairing has followed their shapes and "
                                  "has new numbers")));
  pl_fit_outcome_add_warnings (outcome, self->warnings);
  return TRUE;
}

static void
fill_in (PlFit *self, const PlFitOutcome *outcome)
{
  const PlReducedModel *model = outcome->minimum->model;
  const PlCoordinates *point = &outcome->minimum->point;
  g_autofree double *logarithms = g_new (double, model->size);

  for (guint j = 0; j < self->parameters->len; j++)
    {
      const PlParameter *parameter = pl_parameters_get (self->parameters, j);

      self->estimates[j] =
          (PlEstimate){ pl_parameter_get_value (parameter, point->x[j]),
                        pl_parameter_get_slope (parameter, point->x[j]) * outcome->deviations.x[j] };
    }
  pl_reduced_model_evaluate (model, point, logarithms, NULL);
  self->computed = g_new (double, self->measurements->len);
  for (guint i = 0; i < self->measurements->len; i++)
    {
      int mode = pl_measurements_get (self->measurements, i)->mode;

      self->computed[i] = mode > 0 ? exp (logarithms[mode - model->n_rigid - 1]) : (double) NAN;
    }
}

PlFit *
pl_fit_new (PlFitRequest request, GCancellable *cancellable, GError **error)
{
  g_auto (Fitter) fitter = { .problem.cancellable = cancellable };
  g_autoptr (PlFit) self = g_new0 (PlFit, 1);

  self->parameters = g_array_copy ((GArray *) request.parameters);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  if (!set_up (&fitter, &request, error))
    return NULL;
  fitter.anchor = fitter.problem.start;
  if ((!pl_measurements_are_in_order (fitter.paired) && !renumber_by_shape (&fitter, error))
      || !find_minima (&fitter, error))
    return NULL;

  PlFitOutcome outcome = choose_minimum (&fitter);

  outcome.uses_labels = request.uses_labels;
  self->measurements = g_array_ref (fitter.paired);
  self->is_renumbered = fitter.follows_shapes;
  self->point = outcome.minimum->point;
  self->plate = pl_fit_apply (self, request.plate, error);
  fill_in (self, &outcome);
  return self->plate != NULL && add_warnings (self, &fitter, &outcome, error) ? g_steal_pointer (&self)
                                                                              : NULL;
}

void
pl_fit_free (PlFit *self)
{
  g_clear_pointer (&self->plate, pl_plate_unref);
  g_clear_pointer (&self->measurements, g_array_unref);
  g_array_unref (self->parameters);
  g_ptr_array_unref (self->warnings);
  g_free (self->computed);
  g_free (self);
}

PlPlate *
pl_fit_apply (const PlFit *self, const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlate) fitted = pl_parameters_apply (self->parameters, plate, &self->point, DIGITS, error);

  if (fitted == NULL || !self->is_renumbered)
    return g_steal_pointer (&fitted);
  return pl_plate_with_measurements (fitted, self->measurements, error);
}
