#include "study/static-study.h"

#include "error.h"
#include "fem/loads.h"
#include "linalg/dense.h"
#include "mesh/dispersion.h"
#include "mesh/mapped-mesher.h"
#include "model/file/sections.h"
#include "post/compass-search.h"
#include "post/field-sampler.h"
#include "system/dynamic-stiffness.h"

#include <glib/gi18n.h>
#include <string.h>

#define RESOLVED_MODES 16
#define NOISE 1e-7
#define CORNER_REACH 0.02 /* of the span, or else one thickness */

/* The preconditioner is K + z²M, with z this share of a typical frequency. */
#define SHIFT 0.3

/* The energy of the error, over that of the solution: what is sought, and what will do. */
#define GOAL 1e-32
#define TOLERANCE 1e-18
#define MOST_ITERATIONS 200
#define MOST_SETBACKS 3

/* Conjugate gradients on K a = f. The stresses are summed on their own and give the residual, so they balance
 * the load to round-off even where a thin plate's K has lost digits. */
static gboolean
balance (const PlSystem *system, PlDynamicStiffness *stiffness, const double *f, double *a, double *s,
         GError **error)
{
  int n = system->n_velocities, m = system->n_stresses;
  g_autofree double *residual = pl_dense_new (n, 1);
  g_autofree double *step = pl_dense_new (n, 2);
  double *next = step + n;
  g_autofree double *stress = pl_dense_new (m, 2);
  double *next_stress = stress + m;
  double least = INFINITY, square = 0;

  for (int i = 0, setbacks = 0; i < MOST_ITERATIONS && setbacks < MOST_SETBACKS; i++)
    {
      pl_system_apply_divergence (system, s, residual);
      pl_vector_add (n, 1, f, residual);
      memcpy (next, residual, sizeof (double) * n);
      if (!pl_dynamic_stiffness_solve (stiffness, next, error))
        return FALSE;

      double energy = fabs (pl_vector_dot (n, residual, next)), size = pl_vector_dot (m, s, s);

      if (energy <= GOAL * size)
        return TRUE;
      setbacks += energy > least / 2 && energy <= TOLERANCE * size;
      least = fmin (least, energy);

      memset (next_stress, 0, sizeof (double) * m);
      pl_system_apply_gradient (system, 1, next, next_stress);

      double share = i > 0 ? -pl_vector_dot (m, next_stress, stress) / square : 0;

      pl_vector_scale (n, share, step);
      pl_vector_add (n, 1, next, step);
      pl_vector_scale (m, share, stress);
      pl_vector_add (m, 1, next_stress, stress);
      square = pl_vector_dot (m, stress, stress);

      double length = pl_vector_dot (n, residual, step) / square;

      pl_vector_add (n, length, step, a);
      pl_vector_add (m, length, stress, s);
    }
  if (least <= TOLERANCE * pl_vector_dot (m, s, s) && isfinite (square))
    return TRUE;
  g_set_error_literal (
      error, PL_ERROR, PL_ERROR_FAILED,
      _ ("the static solution did not converge; check the size of the loads, or change the mesh"));
  return FALSE;
}

static gboolean
check_held (const PlSystem *system, GError **error)
{
  if (system->n_rigid == 0)
    return TRUE;
  return PL_REFUSE (
      error, pl_document_locate (system->plate->document, "edges", "left"),
      system->n_rigid == 1
          ? _ ("the plate is not held: its supports still let it slide or tip as a rigid body, so it has no "
               "static deflection; clamp an edge, or support another")
          : _ ("the plate is not held: it is free to move as a rigid body, so it has no static "
               "deflection; clamp or support its edges"));
}

static gboolean
deflect (PlStaticStudy *self, GCancellable *cancellable, GError **error)
{
  const PlSystem *system = self->system;
  const PlPlate *plate = system->plate;
  g_autofree double *f = pl_dense_new (system->n_velocities, 1);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);

  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (!pl_support_reactions_bypass (plate, load) && !pl_load_fill_column (load, system, f, error))
      return FALSE;

  g_autoptr (PlDynamicStiffness) stiffness =
      pl_dynamic_stiffness_new (system, SHIFT * pl_typical_omega (plate), FALSE, cancellable, error);

  self->a = pl_dense_new (system->n_velocities, 1);
  if (stiffness == NULL || !balance (system, stiffness, f, self->a, s, error)
      || g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  g_autoptr (PlFieldSampler) gauge = pl_field_sampler_new (system, system->space);

  self->frame = pl_field_sampler_sample (gauge, self->a, NULL, s);
  self->stations = pl_resultants_new (system, s);
  return pl_support_reactions_find (&self->reactions, system, s, error);
}

/* Keeps the measures at a point if they are the largest yet. */
static void
note (PlStaticStudy *self, PlVec2 point, PlDisplacement displacement, PlResultants resultants)
{
  PlFieldValues reading = { .displacement = displacement, .resultants = resultants };

  for (int k = 0; k < PL_N_FIELDS; k++)
    {
      double value = pl_field_quantity_get (k)->get (self->system->plate, &reading);

      if (fabs (value) > fabs (self->extremes[k].value) * (1 + 1e-9))
        self->extremes[k] = (PlExtremum){ point, value };
    }
}

typedef struct
{
  const PlStaticStudy *statics;
  int measure;
} Slope;

static double
get_size (gconstpointer data, PlVec2 point)
{
  const Slope *slope = data;

  return fabs (pl_static_study_evaluate (slope->statics, slope->measure, point));
}

/* The mesh's own nodes are looked at too, since they crowd where the fields are steep. */
static void
survey (PlStaticStudy *self)
{
  const PlDofMap *space = self->system->space;
  const PlMesh *grid = self->frame->grid;

  for (int k = 0; k < PL_N_FIELDS; k++)
    self->extremes[k].point = grid->nodes[0];
  for (int i = 0; i < grid->n_nodes; i++)
    note (self, grid->nodes[i], self->frame->values[i], self->frame->resultants[i]);
  for (int i = 0; i < space->mesh->n_nodes; i++)
    note (self, space->mesh->nodes[i], pl_dof_map_get_displacement (space, self->a, i),
          pl_resultants_evaluate (self->system, self->stations, space->mesh->nodes[i]));

  for (int k = 0; k < PL_N_FIELDS; k++)
    {
      PlExtremum *extreme = &self->extremes[k];

      pl_compass_search (&grid->outline, get_size, &(Slope){ self, k }, &extreme->point);
      extreme->value = pl_static_study_evaluate (self, k, extreme->point);
    }
}

PlStaticStudy *
pl_static_study_solve (const PlPlate *plate, const PlPlateModes *modes, GCancellable *cancellable,
                       GError **error)
{
  if (pl_plate_find_record (plate, "probe max") != NULL)
    {
      pl_error_set_input (error, pl_document_locate (plate->document, "probe max", "x"),
                          _ ("the statics keep the name “max” for the largest values; rename [probe max]"));
      return NULL;
    }

  PlMeshRequest request = { PL_MESH_MODES, RESOLVED_MODES, pl_wave_number_at_mode (plate, RESOLVED_MODES),
                            TRUE };
  g_autoptr (PlMesh) mesh = pl_mesher_build (plate, request, error);

  if (mesh == NULL)
    return NULL;

  g_autoptr (PlStaticStudy) self = g_atomic_rc_box_new0 (PlStaticStudy);

  self->system = pl_system_new (plate, mesh);
  if (!check_held (self->system, error) || !deflect (self, cancellable, error))
    return NULL;
  self->probes = pl_plate_modes_list_probes (modes, plate, &self->n_probes);
  survey (self);
  return g_steal_pointer (&self);
}

PlStaticStudy *
pl_static_study_ref (const PlStaticStudy *self)
{
  return g_atomic_rc_box_acquire ((PlStaticStudy *) self);
}

static void
statics_clear (gpointer data)
{
  PlStaticStudy *self = data;

  pl_system_unref (self->system);
  g_free (self->a);
  g_free (self->stations);
  g_free (self->probes);
  g_clear_pointer (&self->frame, pl_field_snapshot_unref);
}

void
pl_static_study_unref (PlStaticStudy *self)
{
  g_atomic_rc_box_release_full (self, statics_clear);
}

double
pl_static_study_evaluate (const PlStaticStudy *self, int measure, PlVec2 point)
{
  g_autoptr (PlSampler) sampler = pl_sampler_new (self->system->space, &point, 1);
  PlFieldValues reading = { .resultants = pl_resultants_evaluate (self->system, self->stations, point) };

  pl_sampler_evaluate (sampler, self->a, &reading.displacement);

  return pl_field_quantity_get (measure)->get (self->system->plate, &reading);
}

/* A moment for each unit of length is itself a force, so the largest one sets the scale. */
double
pl_static_study_drop_noise (const PlStaticStudy *self, double force)
{
  const PlPlate *plate = self->system->plate;
  double moment = self->extremes[PL_FIELD_STRESS].value * pow (plate->thickness, 2) / 6;

  return fabs (force) > NOISE * moment ? force : 0;
}

double
pl_static_study_get_largest (const PlStaticStudy *self, int measure)
{
  double value = self->extremes[measure].value;
  gboolean is_shear = measure == PL_FIELD_Q_X || measure == PL_FIELD_Q_Y;
  double length = is_shear ? self->system->plate->outline.narrowest : 1;

  if (measure == PL_FIELD_W || measure >= PL_FIELD_STRESS)
    return value;
  return pl_static_study_drop_noise (self, value * length) != 0 ? value : 0;
}

/* That is where a clamped edge meets a loose one, and for the shear forces also where a soft support ends. */
gboolean
pl_static_study_is_singular (const PlStaticStudy *self, int measure)
{
  const PlPlate *plate = self->system->plate;
  const PlOutline *outline = &plate->outline;
  double reach = fmax (plate->thickness, CORNER_REACH * outline->narrowest);
  gboolean is_shear = measure == PL_FIELD_Q_X || measure == PL_FIELD_Q_Y || measure == PL_FIELD_SHEAR_ANGLE;
  gboolean is_bounded = measure == PL_FIELD_W || measure == PL_FIELD_THETA_X || measure == PL_FIELD_THETA_Y;

  for (int e = 0; e < outline->n_edges && !is_bounded && pl_shape_get (outline->shape) == &pl_shape_rectangle;
       e++)
    {
      int own = plate->supports[e], next = plate->supports[(e + 1) % outline->n_edges];
      int n_clamped = (own == PL_CLAMPED) + (next == PL_CLAMPED);
      gboolean held =
          pl_support_constrains (own, PL_DEFLECTION) != pl_support_constrains (next, PL_DEFLECTION);

      if (!pl_support_is_symmetry_line (own) && !pl_support_is_symmetry_line (next)
          && (n_clamped == 1 || (is_shear && held))
          && pl_vec2_distance (self->extremes[measure].point, outline->edges[e].to) < reach)
        return self->extremes[measure].value != 0;
    }
  return FALSE;
}
