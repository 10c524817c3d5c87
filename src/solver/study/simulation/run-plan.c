#include "study/simulation/run-plan.h"

#include "analysis/control/poles.h"
#include "analysis/modal/eigenproblem.h"
#include "analysis/modal/modal-damping.h"
#include "analysis/modal/modal-system.h"
#include "mesh/dispersion.h"
#include "model/devices.h"
#include "model/file/plate-read.h"
#include "study/simulation/basis-choice.h"
#include "study/simulation/run-mesh.h"
#include "study/simulation/time-grid.h"

/* A modal basis is chosen again, from its own spectrum, if that puts its error this far above the target. */
#define REPLANNING_ERROR 1.8
#define MAX_PLANS 3
#define MESH_GROWTH 1.12 /* of the wave number, for a full basis that misses its plan */

/* A reference run aims at this fraction of the error, and its mesh resolves waves shorter by this factor. */
#define REFERENCE_ERROR 0.25
#define REFERENCE_REFINEMENT 1.3
#define REFERENCE_EXTRA_MODES 3 /* past an initial mode, which may be a repeated one */

/* A static vector begins with little motion, so its logarithm may outgrow that of the modes by this much. */
#define MAX_SPURIOUS_GROWTH 3
#define MAX_FEEDBACK_MODES 200 /* up to which a basis is doubled against that */

typedef struct
{
  PlBasisNeeds needs;
  PlTimeGrid *grid;
  const PlTimeGrid *coarser; /* nullable */
  GCancellable *cancellable;
  int min_modes; /* of a modal basis */
} Planner;

PlPlate *
pl_plate_new_with_automatic_numerics (const PlPlate *plate, GError **error)
{
  static const char *const keys[][2] = {
    { "mesh", "scheme" }, { "mesh", "form" }, { "mesh", "order" },      { "mesh", "divisions" },
    { "time", "basis" },  { "time", "step" }, { "time", "integrator" },
  };
  PlDocument *document = pl_document_copy (plate->document);

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    pl_document_set (document, keys[i][0], keys[i][1], NULL);
  return pl_plate_new (document, error);
}

static PlRunModel *
make_model (const Planner *self, const PlPlate *plate, PlBasisChoice choice, GError **error)
{
  g_autoptr (PlMesh) mesh =
      pl_run_mesh_new (plate, choice.request, self->needs.loads, choice.local_size, error);
  g_autoptr (PlRunModel) model = mesh != NULL
                                     ? pl_run_model_new (plate, mesh, choice.n_modes, self->needs.modes,
                                                         self->grid, self->cancellable, error)
                                     : NULL;

  if (model == NULL)
    return NULL;
  model->local_size = choice.local_size;
  model->narrow_radius = self->needs.loads->narrow_radius;
  if (choice.is_modal && !pl_run_model_reduce (model, self->grid, self->cancellable, error))
    return NULL;
  return g_steal_pointer (&model);
}

/* The least full basis with its response spectrum, on the automatic mesh. */
static PlRunModel *
make_survey (const Planner *self, GError **error)
{
  const PlPlate *plate = self->needs.plate;
  g_autoptr (PlPlate) automatic = pl_plate_has_own_mesh (plate)
                                      ? pl_plate_new_with_automatic_numerics (plate, error)
                                      : pl_plate_ref (plate);
  PlBasisChoice choice = pl_basis_choice_get_least (plate, self->needs.modes, FALSE);

  choice.is_modal = TRUE;
  choice.local_size = 2 * self->needs.loads->narrow_radius;
  return automatic != NULL ? make_model (self, automatic, choice, error) : NULL;
}

/* Applies a change to the request if the limits allow. */
static gboolean
try_request (const PlPlate *plate, PlBasisChoice *choice, PlMeshRequest request)
{
  if (!pl_mesher_check (plate, request, NULL))
    return FALSE;
  choice->request = request;
  return TRUE;
}

/* A reference differs from its run in any case. If no finer mesh fits, a coarser one overestimates. */
static void
refine_for_reference (const Planner *self, PlBasisChoice *choice)
{
  const PlPlate *plate = self->needs.plate;
  PlMeshRequest finer = pl_mesh_request_refine (choice->request, plate, REFERENCE_REFINEMENT);

  if (choice->is_modal)
    {
      choice->n_modes = MAX (choice->n_modes, MIN (2 * self->coarser->n_modes, PL_MAX_MODES));
      finer.count = MAX (finer.count, choice->n_modes / 2);
    }
  if (!try_request (plate, choice, finer) && !choice->is_modal && self->coarser->n_modes == 0
      && choice->error.deflection > self->coarser->error.deflection / 2)
    choice->request.wave_number /= sqrt (REFERENCE_REFINEMENT);
}

/* The choice knew only the mean size of the cells, and the waves see the largest. */
static void
fit_cells (const Planner *self, PlBasisChoice *choice)
{
  const PlPlate *plate = self->needs.plate;

  for (int i = 0; i < MAX_PLANS; i++)
    {
      g_autoptr (PlMesh) mesh =
          pl_run_mesh_new (plate, choice->request, self->needs.loads, choice->local_size, NULL);
      PlMeshRequest finer = pl_mesh_request_refine (choice->request, plate, MESH_GROWTH);

      if (mesh == NULL)
        return;

      PlResolution resolution =
          pl_resolution_of_cells (plate, mesh->basis.order, pl_run_mesh_get_cell_size (mesh, plate));
      double error = pl_resolution_predict_error (&resolution, plate, self->needs.spectrum, NULL).deflection;

      if (!(error > fmax (self->needs.target.deflection, REPLANNING_ERROR * choice->error.deflection))
          || !try_request (plate, choice, finer))
        return;
    }
}

static PlBasisChoice
choose (const Planner *self)
{
  PlBasisChoice choice = pl_basis_choose (&self->needs);

  if (!choice.is_modal)
    fit_cells (self, &choice);
  else if (choice.n_modes < self->min_modes
           && try_request (self->needs.plate, &choice,
                           pl_mesh_request_refine (choice.request, self->needs.plate,
                                                   sqrt ((double) self->min_modes / choice.n_modes))))
    choice.n_modes = self->min_modes;
  if (self->coarser != NULL)
    refine_for_reference (self, &choice);
  return choice;
}

static PlResolution
get_resolution (const PlPlate *plate, const PlRunModel *model)
{
  const PlMesh *mesh = model->discretisation->mesh;
  const PlResponseSpectrum *spectrum = model->spectrum;
  double last_omega = spectrum->lines[spectrum->n_modes - 1].omega;
  PlResolution resolution =
      pl_resolution_of_cells (plate, mesh->basis.order, pl_run_mesh_get_cell_size (mesh, plate));

  double local_size = pl_mesher_follows_loads (plate, PL_MESH_MODES) ? model->local_size : INFINITY;

  for (int i = 0; i < plate->n_loads; i++)
    if (pl_load_travels (&plate->loads[i], plate))
      local_size = INFINITY;
  resolution.static_omega = pl_get_static_omega (plate, mesh->basis.order,
                                                 fmin (local_size, pl_run_mesh_get_local_size (mesh, plate)));
  resolution.has_layers = model->basis != NULL;
  if (model->basis != NULL)
    resolution.omega = last_omega;
  if (pl_plate_has_own_numerics (plate))
    resolution.own_omega = last_omega;
  return resolution;
}

static gboolean
misses_target (const Planner *self, const PlRunModel *model)
{
  PlResolution resolution = get_resolution (self->needs.plate, model);
  PlRunError error = pl_resolution_predict_error (&resolution, self->needs.plate, model->spectrum, NULL);

  return error.deflection > REPLANNING_ERROR * self->needs.target.deflection
         || error.energy > REPLANNING_ERROR * self->needs.target.energy;
}

/* Takes `*survey` itself if it will do, and replaces it by any modal basis that does not. */
static PlRunModel *
make_automatic_model (Planner *self, PlRunModel **survey, GError **error)
{
  const PlPlate *plate = self->needs.plate;
  PlMeshRequest least = pl_basis_choice_get_least (plate, self->needs.modes, FALSE).request;

  self->needs.n_ports = pl_load_signals_get_ports ((*survey)->signals)->count;
  self->needs.n_unknowns = (*survey)->discretisation->system->n_velocities;
  if (!pl_eigenproblem_find_max_omega ((*survey)->discretisation->system, &self->needs.max_omega,
                                       self->cancellable, error))
    return NULL;

  double wave_number = 0; /* of the last modal basis */

  for (int plan = 1;; plan++)
    {
      self->needs.spectrum = (*survey)->spectrum;

      PlBasisChoice choice = choose (self);

      if (plan > 1 ? choice.is_modal && choice.n_modes <= (*survey)->basis->n_modes
                         && choice.request.wave_number < MESH_GROWTH * wave_number
                   : !choice.is_modal && choice.request.wave_number == least.wave_number
                         && choice.local_size == (*survey)->local_size)
        {
          if (!choice.is_modal)
            g_clear_pointer (&(*survey)->basis, pl_modal_basis_free);
          return g_steal_pointer (survey);
        }

      PlRunModel *model = make_model (self, plate, choice, error);

      if (model == NULL || !choice.is_modal || plan == MAX_PLANS || !misses_target (self, model))
        return model;
      pl_run_model_free (*survey);
      *survey = model;
      wave_number = choice.request.wave_number;
    }
}

/* The file's own mesh, or its own step on the least mesh. */
static PlRunModel *
make_own_model (const Planner *self, GError **error)
{
  return make_model (self, self->needs.plate,
                     pl_basis_choice_get_least (self->needs.plate, self->needs.modes, FALSE), error);
}

/* The full basis takes a damping ratio from its lowest modes. */
static PlPorts *
get_stepped_ports (PlRunModel *model, PlResolution *resolution, GCancellable *cancellable, GError **error)
{
  const PlPorts *ports = pl_load_signals_get_ports (model->signals);

  if (model->basis != NULL)
    return pl_ports_ref (model->basis->reduced);
  if (ports->system->damping_ratio == 0)
    return pl_ports_ref (ports);
  if (!pl_run_model_solve_modes (model, cancellable, error))
    return NULL;

  const PlModes *modes = pl_plate_modes_peek_modes (model->modes);

  resolution->damped_omega = modes->omegas[modes->count - 1];
  return pl_ports_new_with_modal_damping (ports, modes, 0, cancellable, error);
}

/* A start from a mode excites nothing else, so it needs no survey. A full basis takes the survey's spectrum.
 */
static PlRunModel *
choose_model (Planner *self, GError **error)
{
  const PlPlate *plate = self->needs.plate;
  PlBasisKind kind = pl_plate_get_basis (plate);
  g_autoptr (PlRunModel) model = NULL;

  if (kind != PL_BASIS_FULL && plate->initial_mode > 0 && plate->n_loads == 0 && plate->n_dampers == 0
      && pl_plate_count_devices (plate) == 0 && !pl_plate_has_initial_formula (plate))
    {
      PlBasisChoice choice = pl_basis_choice_get_least (plate, self->needs.modes, TRUE);

      /* A reference needs that mode alone, on a mesh of its own. */
      if (self->coarser != NULL)
        {
          double omega = pl_plate_modes_get_omega (self->needs.modes, plate->initial_mode - 1);

          choice.n_modes = plate->initial_mode + REFERENCE_EXTRA_MODES;
          choice.request.wave_number =
              REFERENCE_REFINEMENT
              * fmax (pl_wave_number_at_frequency (plate, omega), pl_wave_number_at_mode (plate, 1));
        }
      return make_model (self, plate, choice, error);
    }
  if (kind == PL_BASIS_FULL && pl_plate_has_own_numerics (plate)
      && (model = make_own_model (self, error)) == NULL)
    return NULL;

  g_autoptr (PlRunModel) survey = make_survey (self, error);

  if (survey == NULL)
    return NULL;
  if (model == NULL)
    model = make_automatic_model (self, &survey, error);
  if (model != NULL && model->spectrum == NULL && survey != NULL)
    model->spectrum = g_steal_pointer (&survey->spectrum);
  return g_steal_pointer (&model);
}

/* An active loop may drive a static vector unstable, which says nothing of the modes that it stands for. */
static gboolean
check_static_vectors (const PlModalBasis *basis, PlTimeGrid *grid, GError **error)
{
  grid->has_spurious_growth = FALSE;
  if (basis == NULL || pl_feedback_loop_is_passive (basis->reduced->loop))
    return TRUE;

  g_autoptr (PlModes) modes = pl_modes_solve_all (basis->reduced->system, error);
  g_autoptr (GArray) poles = modes != NULL ? pl_poles_solve (basis->reduced, modes, error) : NULL;
  double of_modes = 0, of_vectors = 0;

  for (guint k = 0; poles != NULL && k < poles->len; k++)
    {
      double complex pole = g_array_index (poles, double complex, k);
      double *growth = cimag (pole) > basis->omegas[basis->n_modes - 1] ? &of_vectors : &of_modes;

      *growth = fmax (*growth, creal (pole) * grid->end);
    }
  grid->has_spurious_growth = of_vectors > of_modes + MAX_SPURIOUS_GROWTH;
  return poles != NULL;
}

/* More modes leave less of the loop to the static vectors. */
static PlRunModel *
choose_stable_model (Planner *self, GError **error)
{
  for (;;)
    {
      g_autoptr (PlRunModel) model = choose_model (self, error);

      if (model == NULL || !check_static_vectors (model->basis, self->grid, error))
        return NULL;
      if (!self->grid->has_spurious_growth || 2 * model->basis->n_modes <= self->min_modes
          || 2 * model->basis->n_modes > MAX_FEEDBACK_MODES)
        return g_steal_pointer (&model);
      self->min_modes = 2 * model->basis->n_modes;
    }
}

PlRunModel *
pl_plan_run (const PlPlate *plate, const PlPlateModes *modes, const PlTimeGrid *coarser, PlTimeGrid *grid,
             PlPorts **ports, GCancellable *cancellable, GError **error)
{
  if (!pl_time_grid_check (plate, error))
    return NULL;

  g_autoptr (PlLoadZones) loads = pl_load_zones_new (plate);
  Planner planner = { { .plate = plate,
                        .modes = modes,
                        .grid = grid,
                        .loads = loads,
                        .target = pl_plate_get_target_error (plate) },
                      grid,
                      coarser,
                      cancellable,
                      0 };

  pl_time_grid_begin (grid, plate, modes);
  if (coarser != NULL)
    planner.needs.target.deflection *= REFERENCE_ERROR;

  g_autoptr (PlRunModel) model = choose_stable_model (&planner, error);

  if (model == NULL)
    return NULL;

  const PlResponseSpectrum *spectrum = model->spectrum;
  PlResolution resolution = get_resolution (plate, model);

  *ports = get_stepped_ports (model, &resolution, cancellable, error);
  if (*ports == NULL)
    return NULL;
  grid->n_unknowns = (*ports)->system->n_velocities;
  grid->n_modes = model->basis != NULL ? model->basis->n_modes : 0;
  grid->bandwidth = resolution.omega / (2 * G_PI);
  grid->deflection = spectrum->deflection;
  grid->absorber_displacement = spectrum->absorber_displacement;

  PlStepNeeds needs = { plate,
                        *ports,
                        model->signals,
                        spectrum,
                        resolution,
                        planner.needs.target,
                        coarser != NULL ? coarser->step / 2 : INFINITY };

  return pl_time_grid_choose_step (grid, &needs, cancellable, error) ? g_steal_pointer (&model) : NULL;
}
