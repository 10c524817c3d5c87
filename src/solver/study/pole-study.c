#include "study/pole-study.h"

#include "analysis/control/den-hartog.h"
#include "analysis/modal/eigenproblem.h"
#include "analysis/modal/modal-system.h"
#include "analysis/modal/static-vectors.h"
#include "fem/device-ports.h"
#include "linalg/dense.h"
#include "mesh/dispersion.h"
#include "model/devices.h"
#include "model/file/body.h"
#include "study/control-warnings.h"
#include "study/controller-design.h"
#include "system/interconnection.h"

#include <glib/gi18n.h>

/* The basis has this many modes for each pair of poles, and some more. */
#define MODES_PER_POLE 2
#define EXTRA_MODES 16

#define RESOLVED_FRACTION 0.6 /* of the basis, for which the mesh is sized */
#define MIN_CAPPED_RATIO 1e-4 /* the damping ratio that a capped damper changes by about 1% */

struct PlPoleSolver
{
  PlDiscretisation *discretisation; /* without the absorbers */
  int count;
  PlModes *modes;
  PlStaticVectors *vectors;
  int n_damper_vectors;
};

/* The modes that the tuning and the regulator work on are in the basis too. */
static int
count_modes (const PlPlate *plate, int count)
{
  int n_modes = MODES_PER_POLE * count;

  for (int k = 0; k < plate->n_absorbers; k++)
    n_modes = MAX (n_modes, plate->absorbers[k].mode);
  if (pl_plate_has_law (plate, PL_LAW_LQR))
    n_modes = MAX (n_modes, plate->lqr_modes);
  return MIN (MAX (n_modes, pl_plate_get_watched_mode (plate) + 1) + EXTRA_MODES, PL_MAX_MODES);
}

static gboolean
includes_no_load (G_GNUC_UNUSED const PlLoad *load, G_GNUC_UNUSED const PlPlate *plate)
{
  return FALSE;
}

static PlMesh *
make_mesh (const PlPlate *plate, int n_modes, GError **error)
{
  int resolved = (int) (RESOLVED_FRACTION * n_modes);
  PlMeshRequest request = { PL_MESH_MODES, resolved, pl_wave_number_at_mode (plate, resolved), TRUE };
  g_autoptr (PlLoadSurvey) survey = pl_load_survey_new (plate, 1, includes_no_load);

  return pl_mesher_build_for_loads (plate, request, &(PlRefinement){ survey, survey->clusters, FALSE },
                                    error);
}

PlPoleSolver *
pl_pole_solver_new (const PlPlate *plate, int count, GCancellable *cancellable, GError **error)
{
  int n_modes = count_modes (plate, count);
  g_autoptr (PlMesh) mesh = make_mesh (plate, n_modes, error);
  g_autoptr (PlPoleSolver) self = g_new0 (PlPoleSolver, 1);

  if (mesh == NULL)
    return NULL;
  self->count = count;
  self->discretisation = pl_discretisation_new_without_absorbers (plate, mesh);

  const PlSystem *system = self->discretisation->system;

  self->modes = pl_eigenproblem_solve (
      system, MIN (n_modes, pl_system_count_modes (system) - system->n_rigid), cancellable, error);
  if (self->modes == NULL)
    return NULL;
  self->vectors = pl_static_vectors_new (self->modes);
  if (!pl_static_vectors_add_dampers (self->vectors, cancellable, error))
    return NULL;
  self->n_damper_vectors = pl_static_vectors_get_count (self->vectors);
  return g_steal_pointer (&self);
}

void
pl_pole_solver_free (PlPoleSolver *self)
{
  g_clear_pointer (&self->vectors, pl_static_vectors_free);
  g_clear_pointer (&self->modes, pl_modes_free);
  g_clear_pointer (&self->discretisation, pl_discretisation_unref);
  g_free (self);
}

gboolean
pl_pole_solver_accepts (const PlPoleSolver *self, const PlPlate *plate)
{
  const PlPlate *own = self->discretisation->plate;
  const PlFileSection *kind;

  for (int i = 0; (kind = pl_file_section_get (i)) != NULL; i++)
    if ((kind->role == PL_ROLE_BODY ? !g_str_equal (kind->keyword, "absorber")
                                    : g_str_has_prefix (kind->keyword, "damp"))
        && !pl_plate_same_sections (own, plate, kind))
      return FALSE;
  return count_modes (plate, self->count) <= count_modes (own, self->count);
}

gboolean
pl_pole_solver_fits (const PlPoleSolver *self, const PlPlate *plate)
{
  const PlPlate *own = self->discretisation->plate;
  gboolean fits = pl_pole_solver_accepts (self, plate) && own->n_absorbers == plate->n_absorbers
                  && own->n_actuators == plate->n_actuators;

  for (int k = 0; fits && k < pl_plate_count_devices (plate); k++)
    fits = pl_vec2_distance (pl_plate_get_device (own, k)->point, pl_plate_get_device (plate, k)->point) == 0
           && pl_plate_get_device (own, k)->radius == pl_plate_get_device (plate, k)->radius;
  return fits;
}

/* The modes, and two vectors for each spot, which give its flexibility up to the square of the frequency. */
static PlModes *
extend_modes (PlPoleSolver *self, const double *spots, int count, GCancellable *cancellable, GError **error)
{
  pl_static_vectors_truncate (self->vectors, self->n_damper_vectors);
  for (int k = 0; k < count; k++)
    if (!pl_static_vectors_add_force (self->vectors, PL_COLUMN (spots, self->modes->system->n_velocities, k),
                                      cancellable, error))
      return NULL;
  if (!pl_static_vectors_add_inertia (self->vectors, self->n_damper_vectors, cancellable, error))
    return NULL;
  return pl_static_vectors_extend_modes (self->vectors, error);
}

/* The coordinates of some columns on `basis`, with `n_more` rows of zeros below. */
static double *
project (const PlModes *basis, const double *columns, int count, int n_more)
{
  int n = basis->system->n_velocities, m = basis->count + n_more;
  double *projected = pl_dense_new (m, count);

  for (int k = 0; k < count; k++)
    pl_dense_apply_transposed (n, basis->count, basis->shapes, PL_COLUMN (columns, n, k),
                               PL_COLUMN (projected, m, k));
  return projected;
}

/* Keeps the poles up to the last pair that was asked for, but none that rests on the static vectors. */
static void
trim (const PlPoleStudy *self, GArray *poles)
{
  guint end = 0;

  for (int pairs = 0; end < poles->len && pairs < self->count; end++)
    {
      double complex pole = g_array_index (poles, double complex, end);

      if (cabs (pole) > self->checked_omega)
        break;
      pairs += cimag (pole) > 0;
    }
  g_array_set_size (poles, end);
}

/* A real pole is the divergence of a spot, which the static vectors do follow. */
static void
find_unstable (PlPoleStudy *self)
{
  for (guint k = 0; k < self->closed->len; k++)
    {
      double complex pole = g_array_index (self->closed, double complex, k);

      if (creal (pole) > creal (self->unstable) && (cabs (pole) <= self->checked_omega || cimag (pole) == 0))
        self->unstable = pole;
    }
}

/* Solves the open loop, and tunes the absorbers to its modes. */
static gboolean
solve_bare (PlPoleStudy *self, const PlSystem *system, const double *spots, GError **error)
{
  g_autoptr (PlModes) modes = pl_modes_solve_all (system, error);
  g_autoptr (PlPorts) ports = pl_ports_new (system, NULL, 0, NULL, NULL);

  if (modes == NULL || (self->open = pl_poles_solve (ports, modes, error)) == NULL)
    return FALSE;
  trim (self, self->open);
  pl_den_hartog_tune (self->controllers, self->plate->n_absorbers, spots, modes);
  for (int k = 0; k < self->plate->n_absorbers; k++)
    self->tuned_modes[k] = MAX (self->controllers[k].mode, system->n_rigid);
  pl_plate_add_nodal_warnings (self->plate, TRUE, spots, spots, modes, self->warnings);
  return TRUE;
}

static gboolean
design_regulator (PlPoleStudy *self, PlPorts *ports, const PlModes *modes, GError **error)
{
  g_autoptr (GArray) uncontrollable = g_array_new (FALSE, FALSE, sizeof (int));
  PlLqrRequest request = pl_plate_get_lqr_request (self->plate, modes);

  self->lqr_cost = request.cost;
  if (!pl_lqr_design (ports, modes, request, uncontrollable, error))
    return FALSE;
  pl_add_regulator_warning (modes, uncontrollable, self->warnings);
  return TRUE;
}

/* `n_modes` of the modes of `system` are the plate's, and the rest are static vectors. */
static gboolean
solve_closed (PlPoleStudy *self, const PlSystem *system, const double *spots, const double *sensors,
              int n_modes, GError **error)
{
  const PlPlate *plate = self->plate;
  g_autoptr (PlModes) modes = pl_modes_solve_all (system, error);
  g_autoptr (PlPorts) ports = pl_ports_new (system, NULL, 0, NULL, NULL);

  ports->loop = pl_feedback_loop_new (system->n_velocities, 0, self->controllers,
                                      pl_plate_count_devices (plate), spots, sensors);
  if (modes == NULL || (pl_plate_has_law (plate, PL_LAW_LQR) && !design_regulator (self, ports, modes, error))
      || (self->closed = pl_poles_solve (ports, modes, error)) == NULL)
    return FALSE;
  pl_plate_add_nodal_warnings (plate, FALSE, spots, sensors, modes, self->warnings);
  if (!pl_feedback_loop_is_passive (ports->loop))
    find_unstable (self);
  self->may_spill_over = pl_poles_may_spill_over (ports, modes, n_modes);
  if (self->unstable != 0)
    g_ptr_array_insert (self->warnings, 0, pl_explain_instability (self->unstable));
  else if (self->may_spill_over)
    g_ptr_array_add (self->warnings, pl_explain_spillover (self->checked_omega));
  trim (self, self->closed);
  return TRUE;
}

static const char *
explain_capped_damper (const GArray *poles)
{
  for (guint k = 0; k < poles->len; k++)
    if (pl_pole_get_damping_ratio (g_array_index (poles, double complex, k)) < MIN_CAPPED_RATIO)
      /* xgettext:no-c-format */
      return _ ("a damper holds its edge still, so real poles and damping ratios below 0.01% "
                "may be too large");
  return NULL;
}

static PlPoleStudy *
begin_study (const PlPoleSolver *solver, const PlPlate *plate)
{
  PlPoleStudy *self = g_atomic_rc_box_new0 (PlPoleStudy);
  const PlModes *modes = solver->modes;

  self->plate = pl_plate_ref (plate);
  self->count = solver->count;
  self->checked_omega = modes->omegas[modes->count - 1] * (1 + 1e-6);
  self->controllers = pl_plate_list_controllers (plate);
  self->tuned_modes = g_new0 (int, plate->n_absorbers + 1);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  return self;
}

PlPoleStudy *
pl_pole_solver_solve (PlPoleSolver *self, const PlPlate *plate, GCancellable *cancellable, GError **error)
{
  const PlDofMap *dofs = self->discretisation->dofs;
  int count = pl_plate_count_devices (plate);
  g_autofree double *spots = pl_assemble_spots (plate, dofs, count);
  g_autofree double *sensors = pl_assemble_sensors (plate, dofs, spots);
  g_autoptr (PlModes) basis = extend_modes (self, spots, count, cancellable, error);

  if (basis == NULL)
    return NULL;

  g_autoptr (PlPoleStudy) study = begin_study (self, plate);
  gboolean is_capped;
  g_autoptr (PlSystem) bare = pl_modes_project_system (basis, &is_capped);
  g_autofree double *bare_spots = project (basis, spots, count, 0);

  if (!solve_bare (study, bare, bare_spots, error))
    return NULL;
  study->accuracy_warning = is_capped ? explain_capped_damper (study->open) : NULL;
  if (count == 0)
    {
      study->closed = g_array_ref (study->open);
      return g_steal_pointer (&study);
    }

  g_autoptr (PlSystem) joined =
      pl_system_join_absorbers (bare, study->controllers, plate->n_absorbers, bare_spots);
  g_autofree double *joined_spots = project (basis, spots, count, plate->n_absorbers);
  g_autofree double *joined_sensors = project (basis, sensors, count, plate->n_absorbers);

  return solve_closed (study, joined, joined_spots, joined_sensors, self->modes->count, error)
             ? g_steal_pointer (&study)
             : NULL;
}

PlPoleStudy *
pl_pole_study_solve (const PlPlate *plate, int count, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlPoleSolver) solver = pl_pole_solver_new (plate, count, cancellable, error);

  return solver != NULL ? pl_pole_solver_solve (solver, plate, cancellable, error) : NULL;
}

PlPoleStudy *
pl_pole_study_ref (const PlPoleStudy *self)
{
  return g_atomic_rc_box_acquire ((PlPoleStudy *) self);
}

static void
pole_study_clear (gpointer data)
{
  PlPoleStudy *self = data;

  pl_plate_unref (self->plate);
  g_clear_pointer (&self->open, g_array_unref);
  g_clear_pointer (&self->closed, g_array_unref);
  g_free (self->controllers);
  g_free (self->tuned_modes);
  g_ptr_array_unref (self->warnings);
}

void
pl_pole_study_unref (PlPoleStudy *self)
{
  g_atomic_rc_box_release_full (self, pole_study_clear);
}
